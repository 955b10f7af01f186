import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { percentDecode, type Settings } from '@blog/shared';
import type { OtherSlugs } from '../document.ts';
import type { FileName } from '../file-name.ts';
import { type Entry, valueOfKey } from '../front-matter/entry.ts';
import type { FrontMatterFields } from '../front-matter/understand.ts';
import type { Origin } from '../origin/recognise.ts';
import { slugify } from '../slug.ts';

/** Folders and parts of addresses that hold all of a blog's posts, and so say nothing of one. */
export const GENERAL =
  /^(?:_?posts?|_drafts|blogs?|articles?|archives?|content|docs|src|source|entry|p|index|[\d-]*)$/i;

/**
 * A file's slug, before any ending that tells it from a namesake. `index` and a bare number say nothing, and WordPress
 * turns `2` into `2-2`, so they give way to the folder or the rest of the address.
 */
export function chooseSlug(
  path: string,
  name: FileName,
  own: FrontMatterFields,
  entries: Entry[],
  origin: Origin | undefined,
  settings: Settings,
): { slug: string; otherSlugs: OtherSlugs } {
  const released = releasedSlug(own, name);
  const better = (): string | undefined => {
    if (own.fields.slug === undefined) return fromFolder(path, name, origin, settings);
    const address = ['slug', 'url', 'path', 'permalink']
      .map((key) => valueOfKey(entries, key))
      .find((value) => typeof value === 'string' && value);
    return /^\d+$/.test(released) && String(address).includes('/')
      ? fromAddress(String(address), released, name)
      : undefined;
  };
  const slug = better() || released;
  const distinct = name.date && own.fields.slug === undefined ? [`${slug}-${name.date.slice(0, 10)}`] : [];
  return { slug, otherSlugs: { distinct, ...(slug !== released && { released }) } };
}

/**
 * The slug as release 0.1.0 chose it. Posts are stamped with it, so this must not change.
 *
 * Posts whose URLs have dates can share the last segment, and their files are then numbered: `update@2.md` for
 * `2020/03/17/update`. WordPress needs unique slugs, so such a slug gets the date appended.
 */
function releasedSlug({ fields: { slug }, dateInUrl }: FrontMatterFields, name: FileName): string {
  const isNumbered = dateInUrl && name.slug.startsWith(`${slug}-`) && /-\d+$/.test(name.slug);
  return isNumbered ? `${slug}-${dateInUrl}` : (slug ?? name.releasedSlug ?? name.slug);
}

/** `trip/2024-05-26-index.md` gives `trip`, and a generator's `lesson/2.md` gives `lesson-2`. */
function fromFolder(path: string, name: FileName, origin: Origin | undefined, settings: Settings): string | undefined {
  if (name.releasedSlug) return name.slug;
  // In `2020/05/19-kite.md` the number is the day.
  const isDay = /[\\/](?:19|20)\d\d[\\/](?:0[1-9]|1[0-2])$/.test(dirname(path));
  const [, undated] = (isDay && /^(?:0[1-9]|[12]\d|3[01])-(.*\p{L}.*)/u.exec(name.slug)) || [];
  if (undated && origin?.generator.name === 'eleventy') return undated;
  const isIndex = !!name.date && name.title.toLowerCase() === 'index';
  if (!isIndex && !(origin && /^\d+$/.test(name.title))) return undefined;
  const folder = basename(dirname(path)) === name.title ? dirname(dirname(path)) : dirname(path);
  // The project's own folder has another name in every clone.
  const isTop = folder === origin?.folder || folder === settings.content || existsSync(join(folder, '.git'));
  const word =
    isTop || GENERAL.test(basename(folder)) ? '' : slugify(basename(folder).replace(/^\d{4}-\d\d?-\d\d?-/, ''));
  if (isIndex) return word && word + name.slug.slice('index'.length);
  const prefix = word || name.date?.slice(0, 10);
  return prefix && `${prefix}-${name.slug}`;
}

/** `/game/lesson/2/` gives `game-lesson-2`. For `/archives/123/` the file's name says more. */
function fromAddress(address: string, number: string, name: FileName): string {
  const parts = percentDecode(address)
    .replace(/^https?:\/\/[^/]*|[?#].*/g, '')
    .replace(/\.\w+$/, '')
    .split('/');
  const words = parts.filter((part) => part !== '' && part !== 'index' && !part.startsWith(':'));
  const first = words.findIndex((part) => !GENERAL.test(part));
  if (first === -1 && /\p{L}/u.test(name.slug)) return name.slug;
  return slugify(words.slice(Math.max(first, 0)).join('-')) || number;
}
