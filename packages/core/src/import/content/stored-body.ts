import { type Message, message } from '@blog/shared';
import { type Addresses, mapAddresses } from '../../convert/content/addresses.ts';
import { isClassic } from '../../convert/content/chunks.ts';
import type { RenderTarget } from '../../convert/converter.ts';
import { toMarkdown } from '../../convert/to-markdown.ts';
import { isLocal } from '../../render/address.ts';
import { kindOf } from '../../render/references.ts';
import { readContent } from '../../sync/read-only.ts';
import type { Item, StoredContent } from '../item.ts';
import type { Body, PathOf } from './body.ts';
import { galleryMarkup, mapGalleries } from './galleries.ts';

const SCRIPT = /<script\b|<[a-z][^<>]{0,2000}(?:\son[a-z]+\s*=|=\s*["']?\s*javascript:)/i;
const PLAYLIST = /(?<!\[)\[playlist[\s\]]/;

/** The text of an export's post. It is the user's own, so blocks, shortcodes and HTML stay, as in a pull. */
export function storedBody(item: Item, stored: StoredContent, target: Omit<RenderTarget, 'addresses'>): Body {
  const { html, base, fields, messages } = item;
  // A relative address would be read as a file of the project, and that file would be uploaded.
  const absolute = (url: string): string =>
    (isLocal(url) && !url.startsWith('[')) || url.startsWith('//')
      ? (URL.parse(url, base ?? 'https://example.invalid/')?.href ?? '#')
      : url.replace(/^(?:file:|[a-z]:[\\/])/i, '#$&');
  const mentioned = (value: string, kind: 'url' | 'id'): string =>
    kind === 'id' ? (stored.attachments.get(value)?.url ?? '') : value;

  const images: string[] = [];
  const collect = (written: string, url: string, isShown: boolean): string => {
    // A linked image is most often the large copy of the one that is shown.
    if (/^https?:/i.test(url) && (kindOf(url) ?? (isShown && 'image')) === 'image') images.push(url);
    return written;
  };
  mapAddresses(
    html,
    (url, use) => collect(url, absolute(url), use === 'embed'),
    (value, kind) => collect(value, mentioned(value, kind), false),
  );
  if (SCRIPT.test(html)) {
    const text = 'the post holds a script, which was kept. Check it before you publish, unless the export is your own.';
    messages.push(message('warning', 'script-kept', text));
  }
  if (PLAYLIST.test(html)) {
    const text =
      'audio and video are not imported, so a [playlist] has other files or none on another site. Check it in the file.';
    messages.push(message('warning', 'not-exported', text));
  }

  const convert: Body['convert'] = async (pathOf) => {
    const content = readContent(withoutOldGalleries(html, stored, pathOf, messages), stored.footnotes);
    const { chunks } = content;
    const loose = chunks.filter(({ name, source }) => !name && !source.startsWith('<!--')).length;
    const isHtml = isClassic(html) || loose > chunks.filter(({ name }) => name).length;
    const format = chunks.length === 0 ? target.format : isHtml ? 'html' : 'blocks';
    /** By what the file says, the address on the old site. */
    const urls = new Map<string, string>();
    const remember = (local: string, url: string): string => {
      urls.set(local, url);
      return local;
    };
    const addresses: Addresses = {
      // The converter also passes its own output through here.
      local: (url) => (urls.has(url) ? url : remember(pathOf(absolute(url)) ?? absolute(url), absolute(url))),
      mention(value: string, kind: 'url' | 'id'): string {
        const url = mentioned(value, kind);
        const path = kindOf(url) === 'image' ? pathOf(url) : undefined;
        return path ? remember(path, url) : value;
      },
      resolve: () => ({ kind: 'keep' }),
      image: (local) => stored.sizeOf(urls.get(local) ?? local),
    };
    return { markdown: await toMarkdown(content, { ...target, format, addresses }, fields.title ?? ''), format };
  };
  return { images, convert };
}

/** On a new site, a gallery's IDs would be other pictures. One whose files were not all saved becomes its images. */
function withoutOldGalleries(
  html: string,
  { attachments }: StoredContent,
  pathOf: PathOf,
  messages: Message[],
): string {
  let isMissing = false;
  const replaced = mapGalleries(html, (gallery, ids = []) => {
    const images = ids.flatMap((id) => attachments.get(id) ?? []);
    const isWhole = images.length > 0 && images.length === ids.length;
    isMissing ||= !isWhole;
    const stays = images.length === 0 || (isWhole && images.every(({ url }) => pathOf(url)));
    return stays ? gallery : galleryMarkup(images, !isClassic(html));
  });
  if (isMissing) {
    const text =
      'the export lacks images of a [gallery]. Check it in the file: on another site its IDs are other pictures.';
    messages.push(message('warning', 'not-exported', text));
  }
  return replaced;
}
