import { BlogError, message, type PostReport, type Settings } from '@blog/shared';
import type { RenderTarget } from '../convert/converter.ts';
import { parseFile } from '../edit/set-field.ts';
import { fileText } from '../edit/set-key.ts';
import { dialectOptions, NEWEST_EDITOR } from '../project/render-options.ts';
import { addressKey } from '../pull/address-key.ts';
import { relativeAddress } from '../pull/file-addresses.ts';
import type { Folder } from '../pull/files/folder.ts';
import type { Document } from '../source/document.ts';
import { foreignBody } from './content/foreign-body.ts';
import { storedBody } from './content/stored-body.ts';
import type { ImageStore } from './images.ts';
import type { Item } from './item.ts';
import type { ItemFile } from './places.ts';

/** A larger file could not be published. */
const MAX_BYTES = 5 * 1024 * 1024;

export interface Destination {
  settings: Settings;
  folder: Folder;
  /** Absent if no image is downloaded. */
  images?: ImageStore;
  /** By `addressKey`, the file of each live post that this run imports. */
  linkable: ReadonlyMap<string, string>;
}

/** Converts an item, saves its images and writes its file. */
export async function writeItem(
  destination: Destination,
  item: Item,
  place: ItemFile,
  report: PostReport,
): Promise<void> {
  const { settings, folder, images, linkable } = destination;
  const { entry, fields, cover } = item;
  const { path, slug, parent } = place;
  const { messages } = report;
  const read = (text: string): Document => {
    const document = parseFile(text, { path, file: report.file ?? path }, settings)?.document;
    if (document) return document;
    throw new BlogError('unreadable-post', 'the item would make a file that cannot be read. Copy it by hand.');
  };
  const tooLarge = (): BlogError => new BlogError('too-large', 'the item has more than 5 MB of text. Copy it by hand.');
  if (item.html.length > 4 * MAX_BYTES) throw tooLarge();

  const keys: Record<string, unknown> = {
    title: undefined,
    slug,
    date: entry.date,
    status: undefined,
    parent,
    ...fields,
  };
  // What the file would be without its own keys shows its folder's defaults, and its dialect.
  const blank = read(fileText({ slug }, ''));
  if (blank.fields.type !== entry.type) keys.type = entry.type;
  const { fields: defaults } = blank;
  const target: Omit<RenderTarget, 'addresses'> = {
    format: defaults.format ?? settings.format,
    editor: NEWEST_EDITOR,
    ...dialectOptions(settings, blank),
  };

  const draft = item.stored ? storedBody(item, item.stored, target) : foreignBody(item, target);
  const saved = await images?.save([...(cover ? [cover.url] : []), ...draft.images], path, messages);
  const { markdown, format } = await draft.convert((url) => {
    const linked = linkable.get(addressKey(url));
    return saved?.get(url) ?? (linked && relativeAddress(linked, path) + (/#.+/.exec(url)?.[0] ?? ''));
  });
  if (cover) {
    const src = saved?.get(cover.url) ?? cover.url;
    keys.featuredImage = cover.alt ? { src, alt: cover.alt } : src;
  }
  if (format !== target.format) keys.format = format;
  if (item.stored && entry.slug && slug !== entry.slug) {
    const text = `another post has the slug ${entry.slug}, so this one has ${slug}. If they are the same post, delete one file.`;
    messages.push(message('warning', 'slug-taken', text));
  }

  const isSet = ([key, value]: [string, unknown]): boolean =>
    value !== undefined && (value !== '' || key === 'title') && !(Array.isArray(value) && value.length === 0);
  const text = fileText({ ...Object.fromEntries(Object.entries(keys).filter(isSet)), imported: entry.key }, markdown);
  if (Buffer.byteLength(text) > MAX_BYTES) throw tooLarge();
  read(text);
  folder.create(path, text);
}
