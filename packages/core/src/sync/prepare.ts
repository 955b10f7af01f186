import { BlogError, hasError, type Message, message } from '@blog/shared';
import type { Document } from '../source/document.ts';
import type { Client } from '../wordpress/client.ts';
import { referenceStanding } from './fields/content.ts';
import type { Draft } from './fields/source.ts';
import { SOURCES } from './fields/sources.ts';
import { bodyHash } from './hash.ts';
import { planPost, type Step } from './plan.ts';
import { baseOf, can, type Job, linksToPosts, type Run, typeOf } from './run.ts';

/** Reads from the site all that planning these jobs takes. */
export async function lookFor(client: Client, run: Run, jobs: Job[]): Promise<void> {
  for (const job of jobs) {
    for (const { identity } of job.body.pointers.values()) if (identity) run.directory.entryOf(identity);
  }
  const posts = run.site && run.directory.lookUp(client, run.site);
  await Promise.all([posts, ...SOURCES.map((source) => source.look?.(client, run, jobs))]);
}

/** Plans a job from what is known, and notes the plan on it. A job that cannot go on has no step. Offline there is no client. */
export async function prepare(client: Client | undefined, run: Run, job: Job): Promise<void> {
  const draft = await draftOf(run, job);
  if (client && job.body.needsLook) {
    job.body.needsLook = false;
    await lookFor(client, run, [job]);
    return prepare(client, run, job);
  }
  const step = hasError(draft.messages) ? undefined : stepOf(run, job, draft);
  const obstacles = step?.write
    ? [...step.changed.flatMap((field) => field.obstacle ?? []), ...slugClash(run, job, step)]
    : [];
  job.step = obstacles.length > 0 ? undefined : step;
  job.findings = [...draft.messages, ...obstacles];
  if (draft.terms.length > 0)
    job.report.terms = job.step?.write ? draft.terms : draft.terms.filter(({ state }) => state !== 'created');
}

/** Whether a post that the job links to has moved since the job was planned. */
export function isOutdated(run: Run, job: Job): boolean {
  return linksToPosts(job) && job.body.standing !== referenceStanding(run, job);
}

export async function draftOf(run: Run, job: Job): Promise<Draft> {
  const draft: Draft = { fields: [], defaults: [], messages: [], terms: [], fingerprint: '' };
  try {
    for (const source of SOURCES) await source.describe(draft, run, job);
  } catch (error) {
    if (!(error instanceof BlogError)) throw error;
    draft.messages.push(error.toMessage());
  }
  return draft;
}

function stepOf(run: Run, job: Job, { fields, defaults, fingerprint }: Draft): Step {
  const { entry, document, force, overwrite } = job;
  if (entry.foreign) {
    const text = `the site has this ${typeOf(job).name} already, but the user may not edit it. Publish as its author or as an Editor, or give the file another slug.`;
    return {
      action: 'conflict',
      changed: [],
      conflicting: [],
      forcible: false,
      messages: [message('error', 'not-editable', text)],
    };
  }
  const rendered = fields.some((field) => field.name === 'content' && field.body);
  const body = rendered ? bodyHash(document.body) : '';
  const mark = { project: run.project, key: entry.key, fingerprint, body, pulled: entry.pulled?.hash ?? '' };
  const rules = { force, overwrite, draft: !!run.options.draft, filtered: !can(run, 'unfiltered_html') };
  return planPost({
    file: document.file,
    fields,
    defaults,
    mark,
    ...entry.found,
    base: baseOf(job),
    ...rules,
  });
}

/** A new title with a new text may be another article, whose file is not in this run but has the same slug. */
function slugClash(run: Run, job: Job, step: Step): Message[] {
  const replaced = step.changed.filter(({ name }) => name === 'title' || name === 'content').length === 2;
  if (!job.entry.found || !replaced || run.whole || !run.settings.content) return [];
  const other = run.directory.filesOf(job.entry.key).find(({ document }) => document !== job.document)?.document;
  return other ? [duplicateSlug(job.document, [job.document.file, other.file])] : [];
}

export function duplicateSlug({ fields, lines }: Document, files: string[]): Message {
  const text = `${files.join(' and ')} have the same slug, "${fields.slug}". Give each its own \`slug\`.`;
  return message('error', 'duplicate-slug', text, lines.slug);
}
