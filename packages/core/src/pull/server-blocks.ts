import { BLOCK_OPENER, parseAttributes } from '../render/block-markup.ts';
import { readBlockTypes } from '../sync/read-only.ts';
import { ignoreRefusal } from '../wordpress/client.ts';
import { readListed, routeOf } from '../wordpress/lists.ts';
import type { Post } from '../wordpress/resources.ts';
import { decodeSlug } from '../wordpress/slugs.ts';
import { PATTERN, readTypes } from '../wordpress/types.ts';
import type { Pull } from './pull-run.ts';

/** Reads what it takes to write the posts' blocks as `::pattern` and `::block`. */
export async function readServerBlocks({ client, context, patterns }: Pull, posts: Post[]): Promise<void> {
  const ids = new Set<number>();
  const names: string[] = [];
  for (const [, name = '', json = '{}', isEmpty] of posts.flatMap(({ content }) => [
    ...content.matchAll(BLOCK_OPENER),
  ])) {
    if (name === 'block') ids.add(Number(parseAttributes(json)?.ref) || 0);
    else if (isEmpty && name !== 'footnotes') names.push(name.includes('/') ? name : `core/${name}`);
  }
  await readBlockTypes(client, context, names);
  if (ids.size === 0 || !(await readTypes(client)).includes(PATTERN)) return;
  const listing = readListed<{ id: number; slug: string }>(
    client,
    routeOf(PATTERN),
    { _fields: 'id,slug' },
    'include',
    [...ids],
  );
  for (const { id, slug } of (await listing.catch(ignoreRefusal)) ?? []) patterns.set(id, decodeSlug(slug));
}
