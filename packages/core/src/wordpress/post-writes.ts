import type { Client } from './client.ts';
import type { Post, PostType, PostWrite, WriteResult } from './contract.ts';
import { routeOf } from './lists.ts';
import { addSlashes } from './plugins/slashes.ts';
import { postFields, readPosts, readPostsById, readPostsBySlug, toPost } from './posts.ts';
import { type Write, writeAll } from './writes.ts';

function readPost(json: Record<string, unknown>): Post | undefined {
  return typeof json.id === 'number' ? toPost(json) : undefined;
}

type SlugLookup = () => Promise<Post[]>;

/** Makes a function that looks up all the created posts by slug. Calls made at the same time share one request. */
function createSlugLookup(client: Client, type: PostType, writes: PostWrite[], fields: string[]): SlugLookup {
  const slugs = writes.flatMap((write) => (write.kind === 'create' ? String(write.body.slug ?? '') : []));
  let pending: Promise<Post[]> | undefined;
  return () => {
    pending ??= readPostsBySlug(client, type, slugs, fields).finally(() => {
      pending = undefined;
    });
    return pending;
  };
}

function toWrite(
  client: Client,
  type: PostType,
  write: PostWrite,
  fields: string[],
  lookUpBySlug: SlugLookup,
): Write<Post> {
  const query = { _fields: postFields(fields) };
  const body = 'body' in write && { ...write.body, acf: addSlashes(write.body.acf) };
  if (write.kind === 'create') {
    // For a post without an excerpt WordPress would render the whole content, only to make one up.
    const _fields = postFields(write.body.excerpt ? fields : [...fields, '-excerpt']);
    const markerSearch = { search: write.marker, status: ['any'], fields };
    return {
      request: { route: routeOf(type), method: 'POST', query: { ...write.query, _fields }, body },
      read: (json) => readPost({ excerpt: '', ...json }),
      // WordPress may have changed the slug, so the last lookup searches for the marker.
      find: async (_, isLastLookup) => {
        const posts = await (isLastLookup ? readPosts(client, type, markerSearch) : lookUpBySlug());
        return posts.find((post) => post.status !== 'trash' && post.content.includes(write.marker));
      },
    };
  }
  const route = `${routeOf(type)}/${write.id}`;
  if (write.kind === 'update') return { request: { route, method: 'POST', query, body }, read: readPost };
  if (write.kind === 'trash') {
    return {
      request: { route, method: 'DELETE', query },
      read: readPost,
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
    request: { route, method: 'DELETE', query: { force: 'true', _fields: 'deleted' } },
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
export async function writePosts(
  client: Client,
  type: PostType,
  writes: PostWrite[],
  fields: string[] = [],
): Promise<WriteResult[]> {
  const results = await saveRevisions(client, type, writes);
  const ready = writes.filter((write) => !results.has(write));
  const lookUpBySlug = createSlugLookup(client, type, ready, fields);
  const outcomes = await writeAll(
    client,
    routeOf(type),
    ready.map((write) => toWrite(client, type, write, fields, lookUpBySlug)),
  );
  for (const [index, outcome] of outcomes.entries()) {
    const result = 'error' in outcome ? outcome : { post: outcome.value, ...(outcome.repeated && { repeated: true }) };
    results.set(ready[index] as PostWrite, result);
  }
  return writes.map((write) => results.get(write) as WriteResult);
}
