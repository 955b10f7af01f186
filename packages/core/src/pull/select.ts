import { BlogError, type Message, message, RequestError, UsageError } from '@blog/shared';
import { parseDate } from '../source/front-matter/date.ts';
import { didYouMean, nearest } from '../source/nearest.ts';
import type { Client } from '../wordpress/client.ts';
import { readEachPost, readPosts } from '../wordpress/posts.ts';
import type { Post, PostQuery, PostType, Taxonomy } from '../wordpress/resources.ts';
import { foldName } from '../wordpress/term-match.ts';
import { CATEGORY, findType, readTaxonomies, readTypes, TAG } from '../wordpress/types.ts';
import { type Names, termPath } from './files/names.ts';
import type { PullOptions } from './options.ts';

export interface Selection {
  posts: Array<{ post: Post; type: PostType }>;
  messages: Message[];
}

/** The date of `--since`, in the form of `parseDate`. */
export function parseSince(since: string): string {
  try {
    return parseDate(since);
  } catch (error) {
    if (!(error instanceof BlogError)) throw error;
    throw new UsageError('bad-date', `--since ${since} is not a date. Write it as 2025-10-28, or with a time.`);
  }
}

/** The last second before `--since`, as WordPress takes it. */
export function sinceParameter(since: string): string {
  const date = parseSince(since);
  const zoned = /(?:Z|[+-]\d\d:\d\d)$/.test(date);
  return new Date(Date.parse(zoned ? date : `${date}Z`) - 1000).toISOString().slice(0, 19) + (zoned ? 'Z' : '');
}

/** The posts that pass every filter, by type and then by ID. */
export async function selectPosts(client: Client, names: Names, options: PullOptions): Promise<Selection> {
  const { id: ids = [], category = [], tag = [], status = ['any'], search, since } = options;
  const [known, taxonomies, categories, tags] = await Promise.all([
    readTypes(client),
    readTaxonomies(client),
    termIds(names, CATEGORY, category),
    termIds(names, TAG, tag),
  ]);
  const named = await Promise.all((options.type ?? []).map(async (name) => (await findType(client, name)).name));
  const wanted = options.type ? named : ids.length > 0 ? known.map(({ name }) => name) : ['post', 'page'];
  const types = known.filter(
    ({ name, taxonomies: own }) =>
      wanted.includes(name) &&
      (category.length === 0 || own.includes(CATEGORY.name)) &&
      (tag.length === 0 || own.includes(TAG.name)),
  );
  const params: PostQuery['params'] = {
    ...(since && { modified_after: sinceParameter(since) }),
    ...(ids.length > 0 && { include: ids }),
    ...(categories.length > 0 && { categories }),
    ...(tags.length > 0 && { tags }),
  };
  const query = { status, search, params, fields: ['lang', 'acf', ...taxonomies.map(({ base }) => base)] };
  const lists = types.map(async (type) => {
    const found = await readPosts(client, type, query).catch((error: unknown) => {
      if (!isForbidden(error)) throw error;
      // An Author may edit no page, which is worth a word only if pages were asked for.
      if (!options.type) return [];
      throw new BlogError(
        'not-allowed',
        `the user's role may not edit a ${type.name}, so it cannot pull one. Use an Editor's account.`,
      );
    });
    return found.map((post) => ({ post, type }));
  });
  const listed = (await Promise.all(lists)).flat();
  // A theme or plugin may hide a post from every list, but not from a read by its ID.
  const isOnlyById = !since && !search && !options.status && category.length + tag.length === 0;
  const unlisted = isOnlyById ? ids.filter((id) => !listed.some(({ post }) => post.id === id)) : [];
  const hidden = await Promise.all(
    types.map(async (type) =>
      (await readEachPost(client, type, unlisted, query.fields)).map((post) => ({ post, type })),
    ),
  );
  const posts = [...listed, ...hidden.flat().filter(({ post }) => post.status !== 'trash')];

  const messages = ids
    .filter((id) => !posts.some(({ post }) => post.id === id))
    .map((id) => {
      const text = `no post has the ID ${id}, or it is in the trash, or the user may not edit it, or another filter leaves it out. \`blog list\` shows the IDs.`;
      return message('error', 'post-not-found', text);
    });
  if (posts.length === 0 && ids.length === 0)
    messages.push(
      message(
        'warning',
        'no-posts',
        'the site lists no such posts that this user may edit. If a theme or plugin hides one, pull it with --id.',
      ),
    );
  return { posts, messages };
}

function isForbidden(error: unknown): boolean {
  if (!(error instanceof RequestError)) return false;
  const { details } = (error.reply.data ?? {}) as { details?: { status?: { code?: string } } };
  return error.reply.code === 'rest_forbidden_context' || details?.status?.code === 'rest_forbidden_status';
}

async function termIds(names: Names, taxonomy: Taxonomy, wanted: string[]): Promise<number[]> {
  const terms = wanted.length > 0 ? await names.terms(taxonomy) : new Map<number, never>();
  const all = [...terms.values()];
  return wanted.flatMap((text) => {
    const byName = all.filter((term) => [term.name, termPath(term, terms)].map(foldName).includes(foldName(text)));
    const found = byName.length > 0 ? byName : all.filter(({ slug }) => slug === text);
    if (found.length > 0) return found.map(({ id }) => id);
    const hint = didYouMean(
      nearest(
        text,
        all.map(({ name }) => name),
      ),
    );
    throw new BlogError(
      'unknown-term',
      `the site's ${taxonomy.base} do not include "${text}".${hint || ' Give a name or a slug.'}`,
    );
  });
}
