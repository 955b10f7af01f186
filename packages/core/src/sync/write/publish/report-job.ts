import { type Action, type Message, message, type PostReport, type SiteSettings } from '@blog/shared';
import type { Document } from '../../../source/document.ts';
import { postFacts } from '../../../wordpress/post-report.ts';
import { isPulledFrom } from '../../read/match/candidate.ts';
import { secondPost } from '../../read/plan/plan-messages.ts';
import { hiddenPost } from '../../read/site/hidden-posts.ts';
import type { Job } from './job.ts';
import type { PlanReport } from './report-changes.ts';

const LEFT_AS_DRAFT = message(
  'info',
  'drafted',
  'it is stored, and no reader sees it. The next run gives it its status.',
);

/** The report of a file, before anything is known of its post. */
export function fileReport(document: Document, target: SiteSettings, action: Action, messages: Message[]): PostReport {
  const { slug, type, title } = document.fields;
  return { file: document.file, slug, action, messages, site: target.name, type, title };
}

/** `shownPlan` is given for a conflict, and for a write that a dry run did not send. */
export function reportJob(job: Job, target: SiteSettings, dryRun: boolean, shownPlan?: PlanReport): PostReport {
  const { state, planned, history, postFile } = job;
  const { document, entry } = postFile;
  const action = actionOf(job, dryRun);
  const messages = [
    ...document.messages,
    ...planned.problems,
    ...(state.name === 'failed' && state.error ? [state.error] : []),
    ...(state.name === 'drafted' ? [LEFT_AS_DRAFT] : []),
    ...history.messages.filter(({ code }) => code !== 'restored' || entry.found?.post.status !== 'trash'),
    ...('plan' in state ? state.plan.messages : []),
    ...otherPostWarnings(job, action),
  ];
  const { slug, title } = document.fields;
  return {
    ...fileReport(document, target, action, messages),
    ...(planned.terms.length > 0 && { terms: [...planned.terms] }),
    ...(history.uploads.length > 0 && { uploads: [...history.uploads] }),
    ...(!!history.changed?.length && { changed: history.changed }),
    ...(history.ads && { ads: history.ads }),
    ...(entry.found && postFacts(entry.found.post)),
    // A dry run reports the post as it would be.
    ...(dryRun && state.name === 'planned' && { slug, title }),
    ...shownPlan,
  };
}

function actionOf({ state, history }: Job, dryRun: boolean): Action {
  if (state.name === 'failed' || state.name === 'conflict') return state.name;
  if (state.name === 'written' || state.name === 'unchanged') return history.action ?? 'unchanged';
  // Unless it is a dry run, the run ended before this job was done.
  return state.name === 'planned' && dryRun ? state.plan.action : 'failed';
}

function otherPostWarnings({ postFile: { entry, postCache } }: Job, action: Action): Message[] {
  const twins = entry.twins?.filter(({ post }) => postCache.posts.has(post.id) && post.id !== entry.found?.post.id);
  const warnings = (twins ?? []).map(({ post }) => {
    const text = `post ${post.id} carries the same stamp and is left alone. If it is a stray copy, trash it in wp-admin.`;
    return message('warning', 'duplicate-post', text);
  });
  if (entry.found && postCache.isUnlisted(entry.found.post.id)) warnings.push(hiddenPost(entry.found.post.id));
  const origin = action === 'created' && postCache.posts.get(entry.pulled?.id ?? 0);
  const leftOrigin = origin && origin.post.id !== entry.found?.post.id && isPulledFrom(entry, origin);
  return leftOrigin ? [...warnings, secondPost(origin.post.id)] : warnings;
}
