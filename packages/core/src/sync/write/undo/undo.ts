import {
  BlogError,
  createReport,
  hasError,
  type Message,
  message,
  type PostReport,
  type Report,
  type Settings,
  withReasons,
} from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { singleSite } from '../../../source/sites.ts';
import { askRight } from '../../../wordpress/ask-rights.ts';
import type { SiteOptions } from '../../../wordpress/connect.ts';
import { withClient } from '../../../wordpress/connect.ts';
import { postFacts } from '../../../wordpress/post-report.ts';
import type { Post, PostBody, PostType, WriteResult } from '../../../wordpress/resources.ts';
import { rightsOf } from '../../../wordpress/rights.ts';
import { readSite } from '../../../wordpress/site.ts';
import { wouldStrip } from '../../read/plan/plan-messages.ts';
import { scheduleAfter } from '../../read/plan/schedule.ts';
import { PostCache } from '../../read/site/post-cache.ts';
import { postValueHash } from '../../read/stamp/post-values.ts';
import { findStamp, withStamp } from '../../read/stamp/stamp-markup.ts';
import { decryptPassword } from '../journal/encrypt-password.ts';
import { Journal, type RunLog } from '../journal/journal.ts';
import { strippedMarkup } from '../send/stripped-markup.ts';
import { restoreComments, trashPosts } from '../send/trash.ts';
import { type Change, credentialOf, type Destination, sendChanges, snapshotPath } from '../send/writer.ts';
import { chooseRun } from './choose-run.ts';
import { neverShown, notTakenBack } from './not-restored.ts';
import { changedSince, changesBack, isReversed, keepingAnnounced, type Reversal, reversalsOf } from './reversal.ts';

export interface UndoOptions extends SiteOptions {
  dryRun?: boolean;
  /** Is shown what the undo would do before anything is written. Unless it answers true, nothing is. */
  confirm?(plan: Report, run: RunLog): Promise<boolean>;
}

interface Undoing {
  post: Post;
  /** What to write back; absent for a post that the run created. */
  body?: PostBody;
  reversal: Reversal;
  report: PostReport;
}

/** Reverses a run, or else the last one that wrote anything and has not been undone. Terms and uploads stay. */
export async function undo(id: string | undefined, settings: Settings, options: UndoOptions = {}): Promise<Report> {
  if (options.site) singleSite(settings, options.site);
  const chosen = chooseRun(settings, id, options.site);
  if (options.confirm && !options.dryRun) {
    const plan = await reverse(chosen, settings, { ...options, dryRun: true });
    // A plan that could not be made whole is not offered, and so is not carried out.
    if (hasError(plan.messages)) return plan;
    if ((plan.summary.updated || plan.summary.trashed) && !(await options.confirm(plan, chosen.run)))
      return createReport([], [message('info', 'not-undone', 'nothing was undone.')]);
  }
  return reverse(chosen, settings, options);
}

async function reverse(
  { run, writes }: ReturnType<typeof chooseRun>,
  settings: Settings,
  options: UndoOptions,
): Promise<Report> {
  const { dryRun = false } = options;
  const shares = [...groupBy(writes, ({ site }) => site.name)].map(([name, sent]) => ({
    target: singleSite(settings, name),
    sent,
  }));
  const journal = new Journal(dryRun ? undefined : settings.root, 'undo', { undoes: run.id, site: options.site });
  const posts: PostReport[] = [];
  const messages = [
    message('info', 'undo', `this ${dryRun ? 'would reverse' : 'reverses'} run ${run.id} (${run.command}).`),
  ];
  for (const { target, sent } of shares) {
    const outcome = await withClient(target, options, async (client) => {
      const site = await readSite(client);
      const other = sent.find((write) => write.site.url !== site.url)?.site.url;
      if (other)
        throw new BlogError(
          'other-site',
          `run ${run.id} went to ${other}, but the settings now name ${site.url}. Undo it with the settings that it had.`,
        );
      for (const reversals of groupBy(reversalsOf(sent), ({ type }) => type.name).values()) {
        await undoType({ client, site, target, journal }, reversals, dryRun, posts);
      }
      return createReport([]);
    });
    messages.push(...outcome.messages);
  }
  return journal.close(createReport(withReasons(posts, messages), messages, dryRun));
}

async function undoType(to: Destination, reversals: Reversal[], dryRun: boolean, reports: PostReport[]): Promise<void> {
  const { type } = reversals[0] as Reversal;
  const postCache = new PostCache(
    type,
    [...new Set(reversals.flatMap(({ after }) => Object.keys(after).map((name) => snapshotPath(name)[0])))].filter(
      isExtraField,
    ),
  );
  await postCache.readIds(
    to.client,
    reversals.flatMap(({ id }) => id ?? []),
  );
  await postCache.readKeys(
    to.client,
    reversals.flatMap(({ id, key }) => (id ? [] : (key ?? []))),
  );

  const [atRisk] = [...postCache.posts.keys()].filter((id) =>
    wouldStrip(postCache.withText(id)?.post as Post, to.site.blocks),
  );
  if (atRisk) await askRight(to.client, 'unfiltered_html', type, atRisk);

  const undoings = reversals.flatMap((reversal) => {
    const { id, key, file, slug } = reversal;
    const postId = id ?? [...postCache.posts.values()].find(({ stamp }) => stamp?.key === key)?.post.id;
    const post = postCache.withText(postId)?.post;
    const report: PostReport = {
      file,
      slug,
      id,
      ...(post && postFacts(post)),
      site: to.target.name,
      action: 'unchanged',
      messages: [],
    };
    if (post || reversal.before) reports.push(report);
    if (post ? isReversed(reversal, post) : !reversal.before) return [];
    const obstacle = post
      ? obstacleTo(reversal, post, to)
      : message('error', 'changed-since', 'the post no longer exists.');
    if (obstacle) Object.assign(report, { action: 'conflict', messages: [obstacle] });
    if (!post || obstacle) return [];
    return {
      post,
      reversal,
      report,
      body: reversal.before && keepingAnnounced(bodyOf(reversal.before, post, to), post),
    };
  });
  for (const { report, reversal, post, body } of undoings) {
    if (body) report.messages.push(...neverShown(reversal.unreadable));
    const changes = body && changesBack(body, post);
    if (changes) Object.assign(report, dryRun ? { changes } : { changed: changes.map(({ field }) => field) });
    // A post counts as failed until the site has answered, because the run may be cut off before that.
    if (!dryRun) report.action = 'failed';
    else if (goesToTrash(reversal)) Object.assign(report, { action: 'trashed', status: 'trash' });
    else Object.assign(report, { action: 'updated', ...scheduleAfter(body ?? {}, post, to.site) });
  }
  if (!dryRun) await writeBack(to, type, undoings, postCache.fields);
}

async function writeBack(to: Destination, type: PostType, undoings: Undoing[], fields: string[]): Promise<void> {
  const refused = new Set<Undoing>();
  const take = (undoing: Undoing, result: WriteResult): void => {
    const { report, reversal, body, post } = undoing;
    if ('error' in result) {
      report.messages = [result.error.toMessage()];
      refused.add(undoing);
      return;
    }
    Object.assign(report, postFacts(result.post));
    const trashed = result.post.status === 'trash';
    if (trashed || !goesToTrash(reversal)) report.action = trashed ? 'trashed' : 'updated';
    const stripped = strippedMarkup(trashed ? post : { ...post, ...body }, result.post);
    if (!report.messages.some(({ code }) => code === 'markup-stripped')) report.messages.push(...stripped);
    undoing.post = result.post;
  };
  const updates = undoings.filter(({ body }) => body);
  for (const { post, reversal, report } of updates.filter((undoing) => undoing.post.status === 'trash')) {
    report.messages.push(...(await restoreComments(to.client, post.id, reversal.comments)));
  }
  const send = async (chosen: Undoing[], bodyFor: (undoing: Undoing) => PostBody): Promise<void> => {
    const changes = chosen.map((undoing): Change => {
      const { post, reversal } = undoing;
      return {
        write: { kind: 'update', id: post.id, body: bodyFor(undoing) },
        post,
        file: reversal.file,
        slug: reversal.slug,
      };
    });
    for (const [index, result] of (await sendChanges(to, type, changes, fields)).entries())
      take(chosen[index] as Undoing, result);
  };
  // Writing back an old stamp looks just like an editor's restore of a revision. A first write leaves a mark in the
  // revisions that tells the two apart, and a second puts back the exact content.
  const marked = new Map(updates.map((undoing) => [undoing, withUndoMark(undoing)]));
  await send(updates, (undoing) => marked.get(undoing) ?? undoing.body ?? {});
  await send(
    updates.filter((undoing) => marked.get(undoing) && !refused.has(undoing)),
    ({ body }) => ({ content: body?.content }),
  );
  for (const { report, body = {}, post } of updates.filter((undoing) => undoing.report.action === 'updated'))
    report.messages.push(...notTakenBack(body, post));
  const going = undoings.filter((undoing) => goesToTrash(undoing.reversal) && !refused.has(undoing));
  const results = await trashPosts(
    to,
    type,
    going.map(({ post, reversal }) => ({ post, file: reversal.file })),
    true,
  );
  for (const [index, result] of results.entries()) take(going[index] as Undoing, result);
}

/** The marked stamp is the old one, so a run that is killed after this write leaves the post with its right base. */
function withUndoMark({ post, body }: Undoing): PostBody | undefined {
  const stamp = findStamp(post.content);
  const content = body?.content;
  if (!stamp || typeof content !== 'string') return undefined;
  const old = findStamp(content);
  if (old?.serial === stamp.serial) return undefined;
  const blank = { ...stamp, fields: {}, text: undefined, pulled: '', rendered: '', fingerprint: '', serial: 0 };
  return { ...body, content: withStamp(content, { ...(old ?? blank), undone: true }) };
}

function goesToTrash({ before }: Reversal): boolean {
  return !before || before.status === 'trash';
}

function obstacleTo(reversal: Reversal, post: Post, to: Destination): Message | undefined {
  const changed = changedSince(reversal, post);
  if (changed.length > 0) {
    return message(
      'error',
      'changed-since',
      `left alone, because it has changed since (${changed.join(', ')}). Its revisions in wp-admin have the earlier text.`,
    );
  }
  const objection = goesToTrash(reversal) ? undefined : stripsOnUndo(reversal, post, to);
  if (objection) return objection;
  if (!reversal.before?.password || bodyOf(reversal.before, post, to).password) return undefined;
  return message(
    'error',
    'sealed-password',
    "left alone: the post's former password is sealed with the credential that the run used. Undo it with that one.",
  );
}

/** Markup that the post has now, and had before the run, would be lost for good. */
function stripsOnUndo({ before }: Reversal, post: Post, { client, site }: Destination): Message | undefined {
  if (rightsOf(client).can(site.user, 'unfiltered_html') || !wouldStrip(post, site.blocks)) return undefined;
  return wouldStrip({ ...post, ...before }, site.blocks, 'or restore a revision in wp-admin');
}

/** The body that restores `before`. It cannot put a post back into the trash: that takes a request of its own. */
function bodyOf(before: PostBody, post: Post, { target }: Destination): PostBody {
  const password = before.password ? { password: decryptPassword(String(before.password), credentialOf(target)) } : {};
  // A meta key that the site refused is as it was, and would be refused again.
  const differs = ([key]: [string, unknown]): boolean =>
    postValueHash(before, ['meta', key]) !== postValueHash(post, ['meta', key]);
  const meta = !!before.meta && { meta: Object.fromEntries(Object.entries(before.meta).filter(differs)) };
  return { ...before, ...password, ...meta, ...(before.status === 'trash' && { status: undefined, slug: undefined }) };
}

function isExtraField(key: string): boolean {
  return !['title', 'content', 'excerpt'].includes(key);
}
