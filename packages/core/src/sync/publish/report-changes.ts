import type { FieldChange, PostReport } from '@blog/shared';
import { decodeHTMLStrict } from 'entities/decode';
import type { Client } from '../../wordpress/client.ts';
import type { Post } from '../../wordpress/contract.ts';
import { readUsersById } from '../../wordpress/users.ts';
import { type Context, currentPost, shownPath } from '../fields/context.ts';
import { type Field, MASK } from '../plan/field.ts';
import type { PostPlan } from '../plan/post-plan.ts';
import { scheduleAfter } from '../plan/schedule.ts';
import type { TermCache } from '../site/term-cache.ts';
import { decodeSlug, valueAt } from '../stamp/post-values.ts';
import { withoutStamp } from '../stamp/stamp-markup.ts';
import type { Job } from './job.ts';

/** The part of a report that shows a plan which was not applied. */
export type PlanReport = Pick<PostReport, 'changes' | 'uploads' | 'ads' | 'status' | 'date'>;

interface OpenPlan {
  job: Job;
  plan: PostPlan;
  post?: Post;
}

/** Describes the plans of the jobs that are in conflict or not yet sent, with names in place of IDs. */
export async function reportPlans(
  client: Client | undefined,
  context: Context,
  jobs: Job[],
): Promise<Map<Job, PlanReport>> {
  const open = jobs.flatMap((job): OpenPlan[] => {
    const { state, postFile } = job;
    const isOpen = state.name === 'planned' || state.name === 'conflict';
    return isOpen ? [{ job, plan: state.plan, post: currentPost(postFile)?.post }] : [];
  });
  const authors = client ? await readNames(client, context, open) : new Map<number, string>();
  const listedAssets = new Set<string>();
  const report = ({ job, plan, post }: OpenPlan): PlanReport => {
    const changed = plan.changed.filter((field) => field.body);
    const changes = changed.map((field): FieldChange => {
      const site = post && shownOnSite(context, post, field, authors);
      const file = field.name === 'content' ? field.shown + shownFootnotes(field.body ?? {}) : field.shown;
      return { field: field.name, site, file, ...(plan.conflicting.includes(field) && { conflict: true }) };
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

/** Reads the terms and attachments that the changed fields have on the site into their caches. Returns the authors. */
async function readNames(client: Client, context: Context, open: OpenPlan[]): Promise<Map<number, string>> {
  const idsOnSite = (wanted: (field: Field) => boolean): number[] =>
    open.flatMap(
      ({ plan, post }) =>
        plan.changed.filter(wanted).flatMap(({ path }) => valueAt(post ?? {}, path) || []) as number[],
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

function shownOnSite(context: Context, post: Post, field: Field, authors: Map<number, string>): string {
  if (field.pluginWrite) return `(${field.pluginWrite.plugin} does not show its value)`;
  const value = valueAt(post, field.path) ?? '';
  const terms = termCacheFor(context, field);
  if (terms) return [...(value as number[])].map((id) => terms.term(id)?.name ?? `#${id}`).join(', ');
  const named = (name: string | undefined): string => name ?? (value ? `#${value}` : '');
  switch (field.name) {
    case 'content':
      return withoutStamp(post.content) + shownFootnotes(post);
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
