import { RequestError } from '@blog/shared';
import type { Client } from './client.ts';
import { buildRequest } from './connection/build-request.ts';
import { badReplyError } from './connection/refusals.ts';
import { isRecord } from './reply.ts';
import type { Page, Query, Route } from './resources.ts';
import { rightsOf } from './rights.ts';
import { readSite } from './site.ts';
import { filtersLists, noteFilteredList, readEach } from './unlisted.ts';

const PAGE_SIZE = 100;
const SHORT_URL_BYTES = 2000;
/** The most pages requested together, so that a false page count cannot fill the memory with requests. */
const PAGES_AT_ONCE = 200;

export function routeOf({ namespace, base }: Route): string {
  return `${namespace}/${base}`;
}

function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from + 1) }, (_, index) => from + index);
}

/** Reads one page of a list, in smaller parts if it is too large for one reply. A page past the end is empty. */
export async function readPage<Item>(client: Client, route: string, query: Query, page: number): Promise<Page<Item>> {
  const size = Number(query.per_page ?? PAGE_SIZE);
  const enveloped = client.hostLimits.stripsHeaders;
  try {
    const paged = { ...query, per_page: size, page, _envelope: enveloped ? 1 : undefined };
    const { json, headers, status } = await client.request({ route, query: paged });
    rightsOf(client).noteAllowHeader(route, headers.allow);
    const total = Number(headers['x-wp-total']);
    const pages = Number(headers['x-wp-totalpages']);
    // A plugin that filters a list can leave gaps in its keys, which PHP then writes as an object.
    const items = isRecord(json) ? Object.values(json) : json;
    const isList = Array.isArray(items) && items.every((item) => isRecord(item) && typeof item.id === 'number');
    if (isList && total >= 0 && pages >= 0) return { items, total, pages };
    if (!isList || enveloped) {
      await readSite(client);
      throw client.http.abort(badReplyError(client.address.site, status));
    }
    // We need the totals: WordPress filters posts after paging, so a short page may not be the last one.
    client.hostLimits.stripsHeaders = true;
    return await readPage(client, route, query, page);
  } catch (error) {
    if (!(error instanceof RequestError)) throw error;
    if (page > 1 && error.reply.code?.endsWith('_invalid_page_number')) {
      return { ...(await readPage<Item>(client, route, { ...query, _fields: 'id' }, 1)), items: [] };
    }
    // WordPress cannot page a query that a filter has set to `posts_per_page: -1`, and then shows none of it.
    if (error.reply.code === 'rest_post_invalid_page_number') {
      noteFilteredList(client);
      return { items: [], total: 0, pages: 0 };
    }
    // If the whole site is failing, this throws an error that explains it better.
    await readSite(client);
    if (error.code !== 'reply-too-large' || size % 10 !== 0) throw error;
    const parts: Page<Item>[] = [];
    for (const part of range(page * 10 - 9, page * 10)) {
      if (part > (parts[0]?.pages ?? part)) break;
      parts.push(await readPage(client, route, { ...query, per_page: size / 10 }, part));
    }
    const total = parts[0]?.total ?? 0;
    return { items: parts.flatMap((part) => part.items), total, pages: Math.ceil(total / size) };
  }
}

function distinct<Item extends { id: number }>(items: Item[]): Item[] {
  return [...new Map(items.map((item) => [item.id, item])).values()];
}

/** Reads every page: first page 1, which gives the number of pages, then the others in parallel. */
export async function readAllPages<Item extends { id: number }>(
  read: (page: number) => Promise<Page<Item>>,
  first?: Page<Item>,
): Promise<Item[]> {
  const start = first ?? (await read(1));
  const pages = [start];
  for (let from = 2; from <= start.pages; from += PAGES_AT_ONCE) {
    const loaded = await Promise.all(range(from, Math.min(start.pages, from + PAGES_AT_ONCE - 1)).map(read));
    pages.push(...loaded);
  }
  const items = distinct(pages.flatMap((page) => page.items));
  return start.total === 0 && items.length > 0 ? readUncounted(read, items) : items;
}

/** A filter that sets `no_found_rows` leaves a list without totals, so it is read until a page has nothing new. */
async function readUncounted<Item extends { id: number }>(
  read: (page: number) => Promise<Page<Item>>,
  first: Item[],
): Promise<Item[]> {
  let items = first;
  for (let page = 2; ; page++) {
    const more = distinct([...items, ...(await read(page)).items]);
    if (more.length === items.length) return items;
    items = more;
  }
}

function chunk(values: string[], maxBytes: number, separatorBytes: number): string[][] {
  const chunks: string[][] = [];
  let used = 0;
  for (const value of values) {
    const bytes = new URLSearchParams({ '': value }).toString().replace(/[+*]/g, '%20').length - 1 + separatorBytes;
    const last = chunks.at(-1);
    if (last && last.length < PAGE_SIZE && used + bytes <= maxBytes) last.push(value);
    else {
      chunks.push([value]);
      used = 0;
    }
    used += bytes;
  }
  return chunks;
}

/** Reads the items whose slug or ID is in `wanted`. On a site that is known to filter its lists, no ID is missed. */
export function readMatching<Item extends { id: number }>(
  client: Client,
  route: string,
  query: Query,
  key: 'slug' | 'include',
  wanted: Array<string | number>,
): Promise<Item[]> {
  return key === 'include' && filtersLists(client)
    ? readByIds(client, route, query, wanted.map(Number))
    : readListed(client, route, query, key, wanted);
}

/** Reads the items with these IDs. Each one that the list leaves out is asked for by its own route. */
export async function readByIds<Item extends { id: number }>(
  client: Client,
  route: string,
  query: Query,
  ids: number[],
): Promise<Item[]> {
  const missing = new Set(ids);
  // A filter may also add items, such as sticky posts.
  const listed = (await readListed<Item>(client, route, query, 'include', ids)).filter(({ id }) => missing.delete(id));
  const unlisted = await readEach<Item>(client, route, query, [...missing]);
  if (unlisted.length > 0) noteFilteredList(client);
  return [...listed, ...unlisted];
}

/** A long list of values is split, to keep each URL short enough for the server. */
export async function readListed<Item extends { id: number }>(
  client: Client,
  route: string,
  query: Query,
  key: 'slug' | 'include',
  wanted: Array<string | number>,
): Promise<Item[]> {
  // An empty filter would match everything.
  const values = [...new Set(wanted.map((value) => Buffer.from(String(value)).toString()))].filter((value) =>
    value.trim(),
  );
  if (values.length === 0) return [];
  const limit = client.hostLimits.maxUrlBytes;
  const maxBytes = limit - buildRequest(client.address, { route, query }).url.href.length - 60;
  // WordPress splits a plain list at commas and spaces.
  const plain = !values.some((value) => /[\s,]/.test(value));
  const read = async (part: string[]): Promise<Item[]> => {
    const filtered = { ...query, [key]: plain ? part.join(',') : part };
    try {
      return await readAllPages((page) => readPage<Item>(client, route, filtered, page));
    } catch (error) {
      const tooLong = error instanceof RequestError && /^(?:address-too-long|firewall)$/.test(error.code);
      if (!tooLong || limit <= SHORT_URL_BYTES / 2) throw error;
      client.hostLimits.maxUrlBytes = Math.min(client.hostLimits.maxUrlBytes, limit / 2);
      return readListed(client, route, query, key, part);
    }
  };
  return distinct((await Promise.all(chunk(values, maxBytes, plain ? 3 : key.length + 8).map(read))).flat());
}
