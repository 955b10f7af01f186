import type { BlockChange, FieldChange, PostReport } from '@blog/shared';
import { MASK } from '@blog/shared';
import { decodeHTMLStrict } from 'entities/decode';
import { shownPath } from '../../../source/paths.ts';
import type { Client } from '../../../wordpress/client.ts';
import type { PostWithoutText } from '../../../wordpress/resources.ts';
import { decodeSlug } from '../../../wordpress/slugs.ts';
import { readUsersById } from '../../../wordpress/users.ts';
import { valueAt } from '../../../wordpress/value-paths.ts';
import type { Context } from '../../read/fields/context.ts';
import type { Field } from '../../read/plan/field.ts';
import { compareText, hasConflict, hasSiteEdits, type TextMerge } from '../../read/plan/merge-text.ts';
import type { PostPlan } from '../../read/plan/post-plan.ts';
import { scheduleAfter } from '../../read/plan/schedule.ts';
import { isTextField } from '../../read/plan/text-rule.ts';
import type { TermCache } from '../../read/site/term-cache.ts';
import { readPostText } from '../../read/stamp/post-text.ts';
import { withoutStamp } from '../../read/stamp/stamp-markup.ts';
import type { Job } from './job.ts';

/** The part of a report that shows a plan which was not applied. */
export type PlanReport = Pick<PostReport, 'state' | 'notes' | 'changes' | 'uploads' | 'ads' | 'status' | 'date'>;

export interface OpenPlan {
  job: Job;
  plan: PostPlan;
  post?: PostWithoutText;
}

/** A job's plan, unless the job has failed or has been written. An unchanged post may have lost its text by now. */
export function openPlanOf(job: Job): OpenPlan | undefined {
  const { state, postFile } = job;
  const { found } = postFile.entry;
  return 'plan' in state ? { job, plan: state.plan, post: found?.post } : undefined;
}

/** Describes the plans of the jobs that are in conflict or not yet sent, with names in place of IDs. */
export async function reportPlans(
  client: Client | undefined,
  context: Context,
  jobs: Job[],
): Promise<Map<Job, PlanReport>> {
  const open = jobs.flatMap((job) => (job.state.name === 'unchanged' ? [] : (openPlanOf(job) ?? [])));
  const authors = client ? await readNames(client, context, open, (plan) => plan.changed) : new Map<number, string>();
  const dryRun = context.options.placeholders;
  const blocks = new Map<Job, BlockChange[] | undefined>();
  for (const each of open) {
    const { job, plan, post } = each;
    if (plan.write) {
      // The text of a new post is shown only if it is the only post.
      if (dryRun && (post || jobs.length === 1)) blocks.set(job, await writtenBlocks(each));
    } else if (plan.conflicting.some(isTextField) || dryRun) blocks.set(job, await blockChanges(each));
  }
  const listedAssets = new Set<string>();
  const report = ({ job, plan, post }: OpenPlan): PlanReport => {
    const changed = plan.changed.filter((field) => field.body);
    const changes = changed.map((field): FieldChange => {
      const site = post && shownOnSite(context, post, field, authors);
      const file = field.name === 'content' ? field.shown + shownFootnotes(field.body ?? {}) : field.shown;
      const conflict = plan.conflicting.includes(field);
      return {
        field: field.name,
        site,
        file,
        ...(conflict && { conflict }),
        ...(isTextField(field) && blocks.get(job) && { blocks: blocks.get(job) }),
      };
    });
    if (!plan.write) return { changes };
    // A file that several posts use is uploaded once, with the first of them.
    const uploads = changed
      .flatMap((field) => field.assets ?? [])
      .filter(({ id }) => !listedAssets.has(id) && listedAssets.add(id))
      .map(({ path }) => shownPath(context, path));
    const schedule = scheduleAfter(plan.write.body, post, context.site);
    return { changes, ...(uploads.length > 0 && { uploads }), ads: job.planned.ads, ...schedule };
  };
  return new Map(open.map((each) => [each.job, report(each)]));
}

/** For `blog status`: every field that differs, and who changed it. Without `diff`, the values are left empty. */
export async function reportDifferences(
  client: Client,
  context: Context,
  open: OpenPlan[],
  diff: boolean,
): Promise<Map<Job, PlanReport>> {
  const differing = ({ action, changed, kept }: PostPlan): readonly Field[] =>
    action === 'created' ? [] : [...changed, ...kept];
  const authors = diff ? await readNames(client, context, open, differing) : undefined;
  const reports = new Map<Job, PlanReport>();
  for (const each of open) {
    const { job, plan, post } = each;
    const changes: FieldChange[] = [];
    for (const field of differing(plan)) {
      const isMerged = isTextField(field) && !!plan.merge && hasSiteEdits(plan.merge);
      const conflict = plan.conflicting.includes(field);
      const changedBy = plan.kept.includes(field) ? 'site' : conflict || isMerged ? 'both' : 'file';
      const change: FieldChange = { field: field.name, file: '', changedBy, ...(conflict && { conflict }) };
      if (!authors || !post) changes.push(change);
      else if (isTextField(field)) changes.push({ ...change, blocks: await blockChanges(each) });
      else changes.push({ ...change, file: field.shown, site: shownOnSite(context, post, field, authors) });
    }
    if (changes.length > 0) reports.set(job, { changes });
  }
  return reports;
}

/** What a write changes in the post's text, as Markdown. Edits on the site that it keeps are no change. */
async function writtenBlocks({ plan, post }: OpenPlan): Promise<BlockChange[] | undefined> {
  const field = plan.changed.find(isTextField);
  if (!field || plan.write?.body.content === undefined) return undefined;
  const { content, meta } = plan.write.body;
  const written = readPostText({ content, meta: { ...post?.meta, ...Object(meta) } }, field.traits);
  return asMarkdown(compareText(written, readPostText(post ?? {}, field.traits), 'file'));
}

/** The converter is loaded only for this. */
async function asMarkdown(merge: TextMerge | undefined): Promise<BlockChange[] | undefined> {
  return merge && (await import('../../read/plan/markdown-diff.ts')).markdownDiff(merge);
}

/** How the file's text and the site's differ, as Markdown. */
async function blockChanges({ job, plan, post }: OpenPlan): Promise<BlockChange[] | undefined> {
  const field = [...plan.changed, ...plan.kept].find(isTextField);
  if (!field?.text || typeof post?.content !== 'string') return undefined;
  const changedBy = plan.kept.includes(field) ? 'site' : plan.conflicting.includes(field) ? 'conflict' : 'file';
  const isThreeWay = plan.merge && !job.postFile.overwrite && (changedBy === 'file' || hasConflict(plan.merge));
  const merge = isThreeWay ? plan.merge : compareText(field.text, readPostText(post, field.traits), changedBy);
  return asMarkdown(merge);
}

/** Reads the terms and attachments that the fields have on the site into their caches. Returns the authors. */
async function readNames(
  client: Client,
  context: Context,
  open: OpenPlan[],
  fieldsOf: (plan: PostPlan) => readonly Field[],
): Promise<Map<number, string>> {
  const idsOnSite = (wanted: (field: Field) => boolean): number[] =>
    open.flatMap(
      ({ plan, post }) =>
        fieldsOf(plan)
          .filter(wanted)
          .flatMap(({ path }) => valueAt(post ?? {}, path) || []) as number[],
    );
  const authorIds = idsOnSite(({ name }) => name === 'author');
  const imageIds = idsOnSite(({ name }) => name === 'featuredImage');
  const termIds = (cache: TermCache): number[] => idsOnSite((field) => termCacheFor(context, field) === cache);
  const [authors] = await Promise.all([
    authorIds.length > 0 ? readUsersById(client, authorIds) : [],
    context.media.readIds(client, imageIds),
    ...[...context.termCaches.values()].map((cache) => cache.readIds(client, termIds(cache))),
  ]);
  return new Map(authors.map(({ id, name }) => [id, name]));
}

function termCacheFor(context: Context, { path }: Field): TermCache | undefined {
  return [...context.termCaches.values()].find(({ taxonomy }) => path.length === 1 && taxonomy.base === path[0]);
}

function shownOnSite(context: Context, post: PostWithoutText, field: Field, authors: Map<number, string>): string {
  if (field.pluginWrite) return `(${field.pluginWrite.plugin} does not show its value)`;
  const value = valueAt(post, field.path) ?? '';
  const terms = termCacheFor(context, field);
  if (terms) return [...(value as number[])].map((id) => terms.term(id)?.name ?? `#${id}`).join(', ');
  const named = (name: string | undefined): string => name ?? (value ? `#${value}` : '');
  switch (field.name) {
    case 'content':
      return withoutStamp(String(value)) + shownFootnotes(post);
    case 'title':
    case 'excerpt':
      return decodeHTMLStrict(String(value));
    case 'slug':
      return decodeSlug(post.slug);
    case 'date':
      return field.path[0] === 'date' ? post.date : `${post.date_gmt}Z`;
    case 'password':
      return value ? MASK : '';
    case 'author':
      return named(authors.get(Number(value)));
    case 'featuredImage':
      return named(context.media.address(Number(value)));
    case 'parent':
      return named(context.postCaches.get(post.type)?.posts.get(Number(value))?.post.slug);
    default:
      return typeof value === 'string' ? value : JSON.stringify(value);
  }
}

function shownFootnotes(post: Record<string, unknown>): string {
  const json = valueAt(post, ['meta', 'footnotes']);
  return typeof json === 'string' && json.length > 2 ? `\n\nFootnotes:\n${json.replaceAll('},{', '},\n{')}` : '';
}
