import { RequestError } from '@blog/shared';
import type { Client } from './client.ts';
import { isRecord } from './reply.ts';
import type { Query } from './resources.ts';

// Themes and plugins filter the queries behind every list (`pre_get_posts`, `rest_post_query`, `terms_clauses`), so an
// empty list proves nothing. These reads run no such query.

/** How many IDs are tried before looking whether that was enough. */
const IDS_AT_ONCE = 10;
export const MAX_SCANNED_IDS = 500;

const filtering = new WeakSet<Client>();

/** Whether this run has seen a sign that the site's lists leave something out. */
export function filtersLists(client: Client): boolean {
  return filtering.has(client);
}

export function noteFilteredList(client: Client): void {
  filtering.add(client);
}

/** Reads each item by its own route. An ID that does not exist, or that the user may not read, is left out. */
export async function readEach<Item>(client: Client, route: string, query: Query, ids: number[]): Promise<Item[]> {
  const { context, _fields } = query;
  const read = async (id: number): Promise<Item[]> => {
    try {
      const { json } = await client.request({ route: `${route}/${id}`, query: { context, _fields } });
      return isRecord(json) && json.id === id ? [json as Item] : [];
    } catch (error) {
      if (error instanceof RequestError && error.reply.code && error.status < 500) return [];
      throw error;
    }
  };
  return (await Promise.all(ids.map(read))).flat();
}

/** Whether the site says that there is no such item. One that the user may not read still exists. */
export async function isErased(client: Client, route: string, id: number): Promise<boolean> {
  try {
    await client.request({ route: `${route}/${id}`, query: { _fields: 'id' } });
    return false;
  } catch (error) {
    if (!(error instanceof RequestError)) throw error;
    return error.status === 404;
  }
}

/** Gives `read` up to `count` IDs below `top`, the highest first, until it returns true. */
export async function scanIds(
  { top, count, skip }: { top: number; count: number; skip?: (id: number) => boolean },
  read: (ids: number[]) => Promise<boolean>,
): Promise<void> {
  const ids: number[] = [];
  for (let id = top - 1; id > 0 && ids.length < count; id--) if (!skip?.(id)) ids.push(id);
  while (ids.length > 0) if (await read(ids.splice(0, IDS_AT_ONCE))) return;
}

/** The item with this slug among the IDs below `top`, for when WordPress has shown that the slug is taken. */
export async function scanForSlug(
  client: Client,
  route: string,
  slug: string,
  top: number,
): Promise<number | undefined> {
  noteFilteredList(client);
  let found: number | undefined;
  await scanIds({ top, count: MAX_SCANNED_IDS }, async (ids) => {
    const items = await readEach<{ id: number; slug: string }>(client, route, { _fields: 'id,slug' }, ids);
    found = items.find((item) => item.slug === slug)?.id;
    return !!found;
  });
  return found;
}
