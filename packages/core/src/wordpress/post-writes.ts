import { RequestError } from '@blog/shared';
import type { Client } from './client.ts';
import { routeOf } from './lists.ts';
import { addSlashes } from './plugins/slashes.ts';
import { postFields, readPosts, readPostsById, readPostsBySlug, stampSearch, toPost } from './posts.ts';
import { isRecord, isWordPressError } from './reply.ts';
import type { Post, PostType, PostWrite, Recheck, WriteResult } from './resources.ts';
import { rightsOf } from './rights.ts';
import { fittingUtf8mb3 } from './utf8mb3.ts';
import { eraseRequest, type Write, writeAll } from './writes.ts';

function readPost(json: Record<string, unknown>): Post | undefined {
  return typeof json.id === 'number' ? toPost(json) : undefined;
}

/** Only the reply to a write has raw values without being asked for them. A request that became a GET on its way has none. */
function isReplyToWrite({ guid, title, content }: Record<string, unknown>): boolean {
  return [guid, title, content].some((value) => isRecord(value) && 'raw' in value);
}

function isTrashed(json: unknown): boolean {
  return isRecord(json) && json.status === 'trash';
}

/** An update was not sent, because somebody edited the post while the update was waiting. */
export class PostChangedError extends RequestError {
  override name = 'PostChangedError';

  constructor(id: number) {
    const text = `post ${id} was edited on the site while this run waited to write it, and is left alone. Run the command again.`;
    super('changed-meanwhile', text, 409);
  }
}

/** Reads of all the posts in one call of `writePosts`. Calls made at the same time share one request. */
interface Lookups {
  created: () => Promise<Post[]>;
  updated: () => Promise<Post[]>;
  /** What each post's reply said besides the post. A post without an entry was looked up. */
  replies: Map<Post, { revisions?: number }>;
}

function createLookups(client: Client, type: PostType, writes: PostWrite[], fields: string[]): Lookups {
  const shared = (read: () => Promise<Post[]>): (() => Promise<Post[]>) => {
    let pending: Promise<Post[]> | undefined;
    return () => {
      pending ??= read().finally(() => {
        pending = undefined;
      });
      return pending;
    };
  };
  const slugs = writes.flatMap((write) => (write.kind === 'create' ? String(write.body.slug ?? '') : []));
  const ids = writes.flatMap((write) => (write.kind === 'update' ? write.id : []));
  return {
    replies: new Map(),
    created: shared(() => readPostsBySlug(client, type, slugs, fields)),
    updated: shared(() => readPostsById(client, type, ids, fields)),
  };
}

async function recheckUpdate(id: number, recheck: Recheck, lookups: Lookups): Promise<Post | undefined> {
  const current = (await lookups.updated()).find((post) => post.id === id);
  const verdict = current ? recheck(current) : 'changed';
  if (verdict === 'changed') throw new PostChangedError(id);
  return verdict === 'landed' ? current : undefined;
}

function toWrite(client: Client, type: PostType, write: PostWrite, fields: string[], lookups: Lookups): Write<Post> {
  const rights = rightsOf(client);
  const isFirstDraft =
    write.kind === 'create' && write.body.status === 'draft' && rights.answer('unfiltered_html') === undefined;
  const keys = isFirstDraft || (write.kind === 'update' && write.saveRevision) ? [...fields, '_links'] : fields;
  const query = { _fields: postFields(keys) };
  const read = (json: Record<string, unknown>): Post | undefined => {
    const post = readPost(json);
    rights.noteLinks(json);
    const links = json._links as { 'version-history'?: Array<{ count?: number }> } | undefined;
    if (post) lookups.replies.set(post, links ? { revisions: links['version-history']?.[0]?.count ?? 0 } : {});
    return post;
  };
  const body = 'body' in write && { ...write.body, acf: addSlashes(write.body.acf) };
  if (write.kind === 'create') {
    // For a post without an excerpt WordPress would render the whole content, only to make one up.
    const _fields = postFields(write.body.excerpt ? keys : [...keys, '-excerpt']);
    const markerSearch = { search: stampSearch(client, write.marker), status: ['any'], fields };
    return {
      request: { route: routeOf(type), method: 'POST', query: { ...write.query, _fields }, body },
      read: (json) => read({ excerpt: '', ...json }),
      // WordPress may have changed the slug, so the last lookup searches for the marker.
      find: async (_, isLastLookup) => {
        const posts = await (isLastLookup ? readPosts(client, type, markerSearch) : lookups.created());
        return posts.find((post) => post.status !== 'trash' && post.content.includes(write.marker));
      },
    };
  }
  const route = `${routeOf(type)}/${write.id}`;
  if (write.kind === 'update') {
    const { id, recheck } = write;
    return {
      request: { route, method: 'POST', query, body },
      read: (json) => (json.id === id && isReplyToWrite(json) ? read(json) : undefined),
      recheck: recheck && (() => recheckUpdate(id, recheck, lookups)),
    };
  }
  if (write.kind === 'trash') {
    return {
      request: { route, method: 'DELETE', query, methodIgnored: (json) => !isWordPressError(json) && !isTrashed(json) },
      read: (json) => (isTrashed(json) ? read(json) : undefined),
      resultForRefusal: async ({ status }) =>
        status === 410 ? (await readPostsById(client, type, [write.id], fields))[0] : undefined,
    };
  }
  const erased: Post = {
    id: write.id,
    type: type.name,
    slug: '',
    status: 'erased',
    link: '',
    date: '',
    date_gmt: '',
    content: '',
  };
  return {
    request: eraseRequest(route),
    read: (json) => (json.deleted === true ? erased : undefined),
    resultForRefusal: async ({ reply }) => (reply.code === 'rest_post_invalid_id' ? erased : undefined),
  };
}

/** A post made over REST has no revision of its text; an empty update saves one. */
async function saveRevisions(
  client: Client,
  type: PostType,
  writes: PostWrite[],
): Promise<Map<PostWrite, WriteResult>> {
  const updates = writes.filter((write) => write.kind === 'update').filter((write) => write.saveRevision);
  const emptyUpdates = updates.map(
    ({ id }): Write<Post> => ({
      request: { route: `${routeOf(type)}/${id}`, method: 'POST', query: { _fields: 'id' }, body: {} },
      read: readPost,
    }),
  );
  const failures = new Map<PostWrite, WriteResult>();
  for (const [index, outcome] of (await writeAll(client, routeOf(type), emptyUpdates)).entries()) {
    if ('error' in outcome) failures.set(updates[index] as PostWrite, outcome);
  }
  return failures;
}

/**
 * Results are in the order of the writes. Any failure, even a dead site or an interruption, is returned as a result.
 */
export function writePosts(
  client: Client,
  type: PostType,
  writes: PostWrite[],
  fields: string[] = [],
): Promise<WriteResult[]> {
  return fittingUtf8mb3(writes, (some) => sendPosts(client, type, some, fields));
}

async function sendPosts(
  client: Client,
  type: PostType,
  writes: PostWrite[],
  fields: string[],
): Promise<WriteResult[]> {
  const results = await saveRevisions(client, type, writes);
  const ready = writes.filter((write) => !results.has(write));
  const lookups = createLookups(client, type, ready, fields);
  const outcomes = await writeAll(
    client,
    routeOf(type),
    ready.map((write) => toWrite(client, type, write, fields, lookups)),
  );
  for (const [index, outcome] of outcomes.entries()) {
    const result =
      'error' in outcome
        ? outcome
        : {
            post: outcome.value,
            ...(ready[index]?.kind === 'update' && lookups.replies.get(outcome.value)),
            ...('body' in (ready[index] ?? {}) && !lookups.replies.has(outcome.value) && { recovered: true }),
            ...(outcome.repeated && { repeated: true }),
            ...(outcome.readLater && { readLater: true }),
          };
    results.set(ready[index] as PostWrite, result);
  }
  return writes.map((write) => results.get(write) as WriteResult);
}
