import { join } from 'node:path';
import type { Settings } from '@blog/shared';
import { fromPath, projectIdentities } from '../project/identity.ts';
import { type Folder, safeName } from '../pull/files/folder.ts';
import { createCatalog } from '../source/catalog.ts';
import { isDocument } from '../source/document.ts';
import { folderForNewFiles } from '../source/files/content-folder.ts';
import { valueOfKey } from '../source/front-matter/entry.ts';
import { siteSlug } from '../source/slug.ts';
import type { Entry } from './item.ts';
import type { Seen } from './seen.ts';

/** Where an item goes. */
export interface ItemFile {
  path: string;
  slug: string;
  /** The slugs of its ancestors, from the top: `about/team`. */
  parent?: string;
  /** The file at `path` was made from this item. Its line was deleted, or a run was killed before it wrote the line. */
  exists?: boolean;
}

/** Gives each entry a slug that no file of the project has, and a path at which there is nothing. */
export function placeEntries(entries: Entry[], folder: Folder, settings: Settings, seen: Seen): Map<Entry, ItemFile> {
  const catalog = createCatalog(settings, []);
  const taken = new Set<string>();
  /** By key, the path of slugs of each item that was imported before, wherever its file is now. */
  const imported = new Map<string, string>();
  for (const { place, document } of projectIdentities(catalog)) {
    taken.add(place);
    const key = valueOfKey(document?.entries ?? [], 'imported');
    if (typeof key === 'string') imported.set(key, place.slice(place.indexOf(':') + 1));
  }
  const keyAt = (path: string): unknown => {
    const read = catalog.read(path);
    return isDocument(read) && valueOfKey(read.entries ?? [], 'imported');
  };
  const wanted = new Set(entries);
  const places = new Map<Entry, ItemFile>();

  const slugPath = (entry: Entry): string => {
    const known = wanted.has(entry) ? undefined : imported.get(entry.key);
    if (known) return known;
    const { parent, slug } = wanted.has(entry)
      ? visit(entry)
      : { parent: entry.parent && slugPath(entry.parent), slug: entry.slug || entry.type };
    return parent ? `${parent}/${slug}` : slug;
  };
  const visit = (entry: Entry): ItemFile => {
    const place = places.get(entry) ?? choose(entry);
    places.set(entry, place);
    return place;
  };
  const choose = (entry: Entry): ItemFile => {
    const parent = entry.parent && slugPath(entry.parent);
    const above = entry.parent && (places.get(entry.parent)?.path ?? seen.pathOf(entry.parent.key));
    const base = folderFor(entry.type, folder, settings);
    const directory = above?.startsWith(join(base, '/')) ? above.replace(/\.md$/, '') : base;
    const own = entry.slug || `${entry.type}${entry.date ? `-${entry.date.slice(0, 10)}` : ''}`;
    for (let count = 1; ; count++) {
      const slug =
        count === 1 ? own : `${shortened(own, (text) => siteSlug(`${text}-${count}`).endsWith(`-${count}`))}-${count}`;
      const name = shortened(safeName(count === 1 ? slug : own, 'post'), (text) => Buffer.byteLength(text) <= 150);
      const path = join(directory, `${name}${count === 1 ? '' : `-${count}`}.md`);
      if (folder.has(path) && keyAt(path) === entry.key) return { path, slug, parent, exists: true };
      const { place } = fromPath(entry.type, `${parent ?? ''}/${slug}`, '');
      if (taken.has(place) || folder.has(path) || !folder.claim(path)) continue;
      taken.add(place);
      return { path, slug, parent };
    }
  };
  // Of two items that ask for one slug, a live one gets it, and then the older one.
  for (const entry of entries.toReversed().sort((a, b) => Number(!!a.isDraft) - Number(!!b.isDraft))) visit(entry);
  return places;
}

/** Takes characters off the end until the text fits. WordPress would cut a number off a slug that is too long. */
function shortened(text: string, fits: (text: string) => boolean): string {
  const characters = [...text];
  while (characters.length > 1 && !fits(characters.join(''))) characters.pop();
  return characters.join('');
}

/** As in a pull: in the content folder each type has a folder, and in any other folder posts go directly. */
function folderFor(type: string, { path }: Folder, settings: Settings): string {
  if (type !== 'post') return join(path, type === 'page' ? 'pages' : safeName(type, 'type'));
  return path === folderForNewFiles(settings) ? join(path, 'posts') : path;
}
