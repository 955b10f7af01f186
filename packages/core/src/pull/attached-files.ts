import { percentDecode } from '@blog/shared';
import { outsideCode } from '../render/attachments/code-shortcodes.ts';
import { type Client, ignoreRefusal } from '../wordpress/client.ts';
import { readAllPages, readMatching, readPage, routeOf } from '../wordpress/lists.ts';
import { MEDIA_ROUTE } from '../wordpress/media.ts';
import type { Post } from '../wordpress/resources.ts';
import { readTypes } from '../wordpress/types.ts';

// A `[gallery]` or `[playlist]` without `ids` shows the files that are attached to a post, in an order that only the
// library knows. Another site has neither, so the file names them.

/** By the text of such a shortcode, the attachments that it shows and the same shortcode with their IDs. */
export type AttachedLists = ReadonlyMap<string, { ids: number[]; shortcode: string }>;

type Attachment = { id: number; source_url: string; mime_type: string };

/** It also matches code elements, in order to skip them. */
const SHORTCODE = /<(pre|code)[\s>][\s\S]*?<\/\1>|(?<!\[)\[(gallery|playlist)(\s[^[\]]*)?\]/g;
const ATTRIBUTE = /\s+([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))/g;
/** The start of what WordPress shows for either shortcode. */
const SHOWN_LIST = /<div id='gallery-\d+'|<div class="wp-playlist /;
const QUERY = { orderby: 'id', order: 'asc', _fields: 'id,source_url,mime_type' };

/** Whether markup or Markdown has such a shortcode outside code. */
export function hasUnlistedFiles(text: string): boolean {
  return shortcodesIn(text).some(({ values }) => !values.has('ids'));
}

export function withListedFiles(content: string, lists: AttachedLists): string {
  return lists.size === 0 ? content : mapShortcodes(content, (found) => lists.get(found)?.shortcode ?? found);
}

/** Asks the site only if the post has such a shortcode. One that shows nothing gets no entry. */
export async function readAttachedLists(client: Client, post: Post): Promise<AttachedLists> {
  const lists = new Map<string, { ids: number[]; shortcode: string }>();
  if (!hasUnlistedFiles(post.content)) return lists;
  const shown = await readShownLists(client, post);
  for (const [index, { text, name, values }] of shortcodesIn(post.content).entries()) {
    if (values.has('ids')) continue;
    const files = await readFiles(client, post, name, values);
    if (files.length === 0) continue;
    const ordered = inShownOrder(files, shown[index] ?? '');
    const ids = (ordered ?? files).map(({ id }) => id);
    const isOrdered = ordered && values.get('orderby')?.toLowerCase() !== 'rand';
    const replaced = ['id', 'include', 'exclude', ...(isOrdered ? ['order', 'orderby'] : [])];
    const rest = text
      .slice(name.length + 1)
      .replace(ATTRIBUTE, (attribute, key: string) => (replaced.includes(key.toLowerCase()) ? '' : attribute));
    lists.set(text, { ids, shortcode: `[${name} ids="${ids.join()}"${rest}` });
  }
  return lists;
}

function mapShortcodes(content: string, change: (text: string, name: string) => string): string {
  if (!/\[(?:gallery|playlist)/.test(content)) return content;
  return outsideCode(content, (markup) =>
    markup.replace(SHORTCODE, (found, _code, name?: string) => (name ? change(found, name) : found)),
  );
}

function shortcodesIn(content: string): Array<{ text: string; name: string; values: Map<string, string> }> {
  const found: ReturnType<typeof shortcodesIn> = [];
  mapShortcodes(content, (text, name) => {
    const pairs = [...text.matchAll(ATTRIBUTE)].map(
      ([, key = '', ...value]) => [key.toLowerCase(), value.join('')] as const,
    );
    found.push({ text, name, values: new Map(pairs.filter(([, value]) => value)) });
    return text;
  });
  return found;
}

/** The attachments that WordPress selects for a shortcode, by ID. */
async function readFiles(client: Client, post: Post, name: string, values: Map<string, string>): Promise<Attachment[]> {
  const idsIn = (key: string): number[] =>
    values
      .get(key)
      ?.match(/\d{1,15}/g)
      ?.map(Number) ?? [];
  const [included, excluded, [parent = post.id]] = [idsIn('include'), idsIn('exclude'), idsIn('id')];
  const kind = name === 'gallery' ? 'image' : (values.get('type') ?? 'audio') === 'audio' ? 'audio' : 'video';
  const files = await (included.length > 0
    ? readMatching<Attachment>(client, MEDIA_ROUTE, QUERY, 'include', included)
    : readAllPages((page) =>
        readPage<Attachment>(client, MEDIA_ROUTE, { ...QUERY, parent, exclude: excluded.join() || undefined }, page),
      )
  ).catch(ignoreRefusal);
  return (files ?? []).filter(({ mime_type }) => mime_type?.startsWith(`${kind}/`));
}

/** The HTML that readers get for each gallery and playlist. REST does not show the order of attachments in any other way. */
async function readShownLists(client: Client, post: Post): Promise<string[]> {
  const type = (await readTypes(client)).find(({ name }) => name === post.type);
  const query = { context: 'edit', _fields: 'content.rendered' };
  const reply = type && (await client.request({ route: `${routeOf(type)}/${post.id}`, query }).catch(ignoreRefusal));
  const html = (reply?.json as { content?: { rendered?: unknown } } | undefined)?.content?.rendered;
  return typeof html === 'string' ? html.split(SHOWN_LIST).slice(1) : [];
}

/** `undefined` if a file is not found in `html`, as when a plugin draws the gallery. */
function inShownOrder(files: Attachment[], html: string): Attachment[] | undefined {
  // An address without its size and extension is the same for all sizes of an image.
  const stemOf = (url: string): string =>
    percentDecode(url).replace(/^.*?\/\/[^/]*|(?:-scaled|-rotated)?(?:-\d+x\d+)?\.\w+$/g, '');
  const sources = [...html.matchAll(/(?<=\ssrc="|<li><a href=['"])[^"']+/g)].map(([url]) => stemOf(url));
  const placed = files.map((file) => ({ file, at: sources.indexOf(stemOf(file.source_url)) }));
  return placed.some(({ at }) => at === -1) ? undefined : placed.sort((a, b) => a.at - b.at).map(({ file }) => file);
}
