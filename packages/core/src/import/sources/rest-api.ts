import { BlogError, type Message, message, parseJson, RequestError } from '@blog/shared';
import { decodeHTMLStrict } from 'entities/decode';
import * as z from 'zod';
import { type GuardedDownloader, shownAddress } from '../../http/guarded-downloader.ts';
import type { Entry, Item, Source } from '../item.ts';
import { itemKey, ownExcerpt, plainText, readDate, slugOf, termNamed, webAddress } from './values.ts';

const PAGE_SIZE = 100;
/** A server that never runs out of pages must not keep the run going. */
const MAX_PAGES = 1000;
/** Posts with their text in one request. */
const BATCH_SIZE = 20;

const rendered = z.object({ rendered: z.string(), protected: z.boolean().optional() });
const listedSchema = z.object({
  id: z.int(),
  guid: rendered.optional(),
  link: z.string().optional(),
  slug: z.string().optional(),
  date_gmt: z.string().nullish(),
  content: z.object({ protected: z.boolean().optional() }).optional(),
});
/** What a visitor may not see is embedded as an error, which has none of these keys. */
const embedded = z
  .object({ taxonomy: z.string(), name: z.string(), source_url: z.string(), alt_text: z.string() })
  .partial();
const postSchema = listedSchema.extend({
  title: rendered.optional(),
  content: rendered.optional(),
  excerpt: rendered.optional(),
  _embedded: z
    .object({ 'wp:term': z.array(z.array(embedded).catch([])), 'wp:featuredmedia': z.array(embedded) })
    .partial()
    .optional(),
});

/** Reads the posts that another WordPress shows to every visitor. `route` is the address of `wp/v2/posts`. */
export async function openRestApi(route: URL, downloader: GuardedDownloader, search?: string): Promise<Source> {
  const get = async <Post>(
    schema: z.ZodType<Post>,
    query: Record<string, string | number>,
  ): Promise<{ posts: Post[]; pages: number }> => {
    const url = new URL(route);
    for (const [name, value] of Object.entries(query)) url.searchParams.set(name, String(value));
    const { bytes, headers } = await downloader.get(url.href, { accept: 'application/json', maxMegabytes: 64 });
    const { data } = z.array(schema).safeParse(parseList(bytes.toString()));
    if (data) return { posts: data, pages: Number(headers['x-wp-totalpages']) || MAX_PAGES };
    throw new BlogError(
      'not-a-feed',
      `${shownAddress(url.href)} did not answer with WordPress's posts. Name the site's feed.`,
    );
  };

  // The list is light, so a run that finds nothing new reads no text.
  const listed = new Map<number, z.infer<typeof listedSchema>>();
  const query = {
    _fields: 'id,guid,link,slug,date_gmt,content.protected',
    per_page: PAGE_SIZE,
    orderby: 'id',
    order: 'asc',
    ...(search && { search }),
  };
  for (let page = 1; page <= MAX_PAGES; page++) {
    const before = listed.size;
    const { posts, pages } = await get(listedSchema, { ...query, page }).catch((error: unknown) => {
      // Without the header that counts the pages, only WordPress's refusal shows the end.
      if (page > 1 && error instanceof RequestError && error.status === 400) return { posts: [], pages: 0 };
      throw error;
    });
    for (const post of posts) listed.set(post.id, post);
    if (page >= pages || listed.size === before) break;
  }
  const ids = new Map<Entry, number>();
  // A post with a password is no entry, or it would take a place under `--limit` in every run.
  const open = [...listed.values()].filter(({ content }) => !content?.protected);
  for (const { id, guid, link, slug, date_gmt } of open) {
    const key = itemKey(decodeHTMLStrict(guid?.rendered ?? '') || link || String(id), route.host);
    ids.set({ key, type: 'post', slug: slugOf(slug), date: readDate(date_gmt ? `${date_gmt}Z` : '') }, id);
  }

  const messages: Message[] = [];
  async function* read(entries: Entry[]): AsyncIterable<Item> {
    let hidden = listed.size - open.length;
    for (let start = 0; start < entries.length; start += BATCH_SIZE) {
      const batch = entries.slice(start, start + BATCH_SIZE);
      const include = batch.map((entry) => ids.get(entry)).join();
      const { posts } = await get(postSchema, {
        include,
        page: 1,
        per_page: BATCH_SIZE,
        _embed: 'wp:term,wp:featuredmedia',
      });
      for (const entry of batch) {
        const post = posts.find(({ id }) => id === ids.get(entry));
        if (post?.content && !post.content.protected) yield toItem(entry, post, route);
        else hidden++;
      }
    }
    if (hidden > 0)
      messages.push(
        message(
          'info',
          'not-imported',
          `not imported, since a visitor cannot read the text: ${hidden} of the posts. An export has them.`,
        ),
      );
  }
  return { entries: [...ids.keys()], read, messages };
}

/** PHP's warnings or a byte order mark may stand before the JSON. */
function parseList(text: string): unknown {
  return parseJson(text.slice(Math.max(0, text.search(/\[\s*[{\]]/))));
}

function toItem(entry: Entry, post: z.infer<typeof postSchema>, route: URL): Item {
  const source = webAddress(post.link);
  const html = post.content?.rendered ?? '';
  const termsOf = (wanted: string): Item['fields']['tags'] =>
    (post._embedded?.['wp:term'] ?? [])
      .flat()
      .flatMap(({ taxonomy, name }) => (taxonomy === wanted && name !== 'Uncategorized' && plainText(name)) || [])
      .map(termNamed);
  const [media] = post._embedded?.['wp:featuredmedia'] ?? [];
  const cover = webAddress(media?.source_url, route.origin);
  return {
    entry,
    fields: {
      title: plainText(post.title?.rendered) || 'Untitled',
      status: 'draft',
      source,
      excerpt: ownExcerpt(plainText(post.excerpt?.rendered), html),
      categories: termsOf('category'),
      tags: termsOf('post_tag'),
    },
    cover: cover ? { url: cover, alt: plainText(media?.alt_text) } : undefined,
    html,
    base: source ?? route.origin,
    messages: [],
  };
}
