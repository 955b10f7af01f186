import { type BlogError, RequestError, type SiteSettings } from '@blog/shared';
import { askRight } from '../../../wordpress/ask-rights.ts';
import type { Client } from '../../../wordpress/client.ts';
import { writePosts } from '../../../wordpress/post-writes.ts';
import type {
  PostBody,
  PostType,
  PostWithoutText,
  PostWrite,
  Site,
  WriteResult,
} from '../../../wordpress/resources.ts';
import { rightsOf } from '../../../wordpress/rights.ts';
import type { Path } from '../../../wordpress/value-paths.ts';
import { bodyAt, mergeBodies, pathsOf, valueAt } from '../../../wordpress/value-paths.ts';
import { withoutAdCode } from '../../read/plan/site-rules/ad-code.ts';
import { awaitsStatus } from '../../read/plan/unfinished.ts';
import { postValueHash } from '../../read/stamp/post-values.ts';
import type { CommentStates } from '../../read/stamp/stamp.ts';
import { findStamp, withoutStamp, withStamp } from '../../read/stamp/stamp-markup.ts';
import { encryptPassword } from '../journal/encrypt-password.ts';
import type { Intent, Journal, Snapshot } from '../journal/journal.ts';
import { withSavedPosts } from './half-saved.ts';

import { createRecheck } from './recheck.ts';

/** A site that is written to. */
export interface Destination {
  client: Client;
  site: Site;
  target: SiteSettings;
  journal: Journal;
}

export interface Change {
  write: PostWrite;
  /** The post before the write; absent for a create. Only a write that sends no text may get it without its text. */
  post?: PostWithoutText;
  file?: string;
  slug: string;
  comments?: CommentStates;
  /** What undo must send, for a plugin that does not accept its values in the form in which it shows them. */
  former?: PostBody;
  /** The names of fields that go with this write and whose former values the site does not show. */
  unreadable?: string[];
}

/** Undo leaves a post alone if any of these has changed since the run, even one that the run did not write. */
const WATCHED = ['title', 'content', 'excerpt', 'slug', 'status', 'categories', 'tags', 'featured_media', 'parent'];

/** Records in the journal what the writes replace, then sends them. Every write of a post goes through here. */
export async function sendChanges(
  to: Destination,
  type: PostType,
  planned: Change[],
  fields?: string[],
): Promise<WriteResult[]> {
  if (planned.length === 0) return [];
  const changes = await Promise.all(planned.map((change) => withoutExposedCode(to, type, change)));
  const first = to.journal.intend(changes.map((change) => intentOf(to, type, change)));
  await sendPrerequisites(to, type, changes);
  const writes = changes.map(({ write, post }) =>
    write.kind === 'update' && post ? { ...write, recheck: createRecheck(post, write.body) } : write,
  );
  const results = await withSavedPosts(
    to.client,
    type,
    writes,
    await writePosts(to.client, type, writes, fields),
    fields,
  );
  to.journal.append(
    results.flatMap((result, index) => {
      const line = { line: 'result', number: first + index } as const;
      const post = 'post' in result ? result.post : result.saved;
      if (post) return { ...line, id: post.id, after: snapshot(post, bodyOf(changes[index] as Change)) };
      // Only a refusal shows that nothing was written.
      return 'error' in result && isRefusal(result.error) ? line : [];
    }),
  );
  return results;
}

/** Whether a failure concerns the whole site and not one post. */
export function endsRun(error: BlogError): boolean {
  return ['SiteError', 'InterruptedError', 'JournalError'].includes(error.name);
}

export function throwIfEnded(results: WriteResult[]): void {
  for (const result of results) if ('error' in result && endsRun(result.error)) throw result.error;
}

export function credentialOf({ connection }: SiteSettings): string {
  return connection?.token ?? connection?.password?.replace(/\s/g, '') ?? '';
}

/** The path for a key of a journal's snapshot: `meta/colour` gives `['meta', 'colour']`. */
export function snapshotPath(name: string): Path {
  const slash = name.indexOf('/');
  return slash < 0 ? [name] : [name.slice(0, slash), name.slice(slash + 1)];
}

/** The last guard for ads: whatever a command sends, and however it was forced, their code does not become text. */
async function withoutExposedCode({ client, site }: Destination, type: PostType, change: Change): Promise<Change> {
  const { write } = change;
  if (write.kind !== 'update' || typeof write.body.content !== 'string') return change;
  const content = withoutAdCode(write.body.content);
  if (content === write.body.content) return change;
  await askRight(client, 'unfiltered_html', type, write.id);
  if (rightsOf(client).can(site.user, 'unfiltered_html')) return change;
  return { ...change, write: { ...write, body: { ...write.body, content } } };
}

/**
 * Some values are checked against the post as it is when the write begins: Polylang holds terms and parent to its
 * language, and WordPress keeps a password and stickiness apart. A failure here shows again in the write itself.
 */
async function sendPrerequisites({ client }: Destination, type: PostType, changes: Change[]): Promise<void> {
  const writes = changes.flatMap((change): PostWrite[] => {
    const { lang, sticky, password, content } = bodyOf(change);
    const { post } = change;
    if (!post) return [];
    const body: PostBody = {
      ...(!!lang && !!post.lang && post.lang !== lang && { lang }),
      ...(!!password && !!post.sticky && sticky === false && { sticky }),
    };
    // The old text must never be public, so the new text goes with the removal of the password, under the old stamp.
    if (sticky && post.password && password === '')
      Object.assign(body, { password, content: withStampOf(post, String(content)) });
    if (Object.keys(body).length === 0) return [];
    // WordPress filters the text with any write, also one that does not send it.
    const safe = withoutAdCode(String(post.content));
    const exposesCode = safe !== String(post.content) && rightsOf(client).answer('unfiltered_html') === false;
    return [{ kind: 'update', id: post.id, body: exposesCode ? { content: safe, ...body } : body }];
  });
  if (writes.length > 0) await writePosts(client, type, writes, ['-content', '-excerpt']);
}

function withStampOf(post: PostWithoutText, content: string): string {
  const stamp = findStamp(String(post.content));
  return stamp ? withStamp(content, stamp) : withoutStamp(content);
}

function isRefusal(error: BlogError): boolean {
  return error instanceof RequestError && ((error.status >= 400 && error.status < 500) || error.status === 501);
}

function intentOf({ site, target }: Destination, type: PostType, change: Change): Intent {
  const { post, file, slug, comments, former = {}, unreadable } = change;
  const { lang, ...rest } = bodyOf(change);
  // Polylang's free edition takes a language but never shows it, and no edition takes one away again.
  const body = lang && post?.lang ? { ...rest, lang } : rest;
  const intent = { site: { name: target.name, url: site.url }, type, file, slug, comments, unreadable };
  if (!post) {
    const stamp = findStamp(String(body.content));
    // A post that only starts as a draft has not been changed by anybody when it turns out to be public.
    const expected = awaitsStatus(stamp) ? { ...body, status: undefined } : body;
    return { ...intent, key: stamp?.key, after: snapshot(expected, expected) };
  }
  if (change.write.kind === 'erase') return { ...intent, id: post.id, erases: true, after: {} };
  // Another status may cost a post its slug: WordPress makes it unique, or erases it for a Contributor.
  const replaced = 'status' in body ? { slug, ...body } : body;
  const formerAt = (path: Path): unknown => valueAt(valueAt(former, path) === undefined ? post : former, path) ?? null;
  const before = mergeBodies(pathsOf(replaced).map((path) => bodyAt(path, formerAt(path))));
  if (before.password) before.password = encryptPassword(String(before.password), credentialOf(target));
  return { ...intent, id: post.id, before, after: snapshot(mergeBodies([post, body]), body) };
}

function bodyOf({ write }: Change): PostBody {
  return 'body' in write ? write.body : { status: 'trash' };
}

function snapshot(post: PostBody, written: PostBody): Snapshot {
  const watched = post.status === 'trash' ? ['status'] : WATCHED.filter((key) => post[key] !== undefined);
  const paths = [...watched.map((key): Path => [key]), ...pathsOf(written).filter(([key]) => !WATCHED.includes(key))];
  return Object.fromEntries(paths.map((path) => [path.join('/'), postValueHash(post, path)]));
}
