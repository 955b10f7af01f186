import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Fields, Message, Settings } from '@blog/shared';
import { type Entry, entriesOf, foldKey } from '../front-matter/entry.ts';
import { understand } from '../front-matter/understand.ts';
import { isLanguageFolder } from '../language.ts';
import { isInside } from '../paths.ts';

/** The defaults that come from a file's folder. */
export interface Folder {
  defaults: Partial<Fields>;
  /** The config's defaults as written, with keys that are no field. */
  entries: Entry[];
  messages: Message[];
  /** Whether the folder is in a Jekyll site. Absent if the folder names do not show that. */
  jekyll?: boolean;
}

const known = new WeakMap<Settings, Map<string, Folder>>();

/**
 * A folder's `defaults` in the config override what its name implies (`ko`, `_drafts`), and both override its parent
 * folder.
 */
export function describeFolder(path: string, settings: Settings): Folder {
  const folders = known.get(settings) ?? new Map<string, Folder>();
  known.set(settings, folders);
  const folder = folders.get(path) ?? describe(path, settings);
  folders.set(path, folder);
  return folder;
}

/** `over` wins; maps such as `meta` are merged by their keys. */
export function mergeFields(under: Partial<Fields>, over: Partial<Fields>): Partial<Fields> {
  const merged = { ...under, ...over };
  for (const key of ['taxonomies', 'meta', 'acf', 'seo'] as const) {
    if (under[key] && over[key]) Object.assign(merged, { [key]: { ...under[key], ...over[key] } });
  }
  return merged;
}

/** The folders that a key of the config's `defaults` may mean. */
export function foldersNamed(key: string, { root, content = root }: Settings): string[] {
  return [root, content].map((base) => resolve(base, key.replace(/^\/|\/\*\*?$/g, '')));
}

function describe(path: string, settings: Settings): Folder {
  const name = basename(path);
  const isTop = path === settings.root || !isInside(settings.root, path);
  let { defaults, entries, messages, jekyll }: Folder = isTop
    ? { defaults: {}, entries: [], messages: [] }
    : describeFolder(dirname(path), settings);
  // Hexo has these folders too, inside `source/`. It matters because only Jekyll splits tags at spaces.
  if (name === '_posts' || name === '_drafts')
    jekyll = basename(dirname(path)) !== 'source' || existsSync(join(path, '../../Gemfile'));
  if (name === '_drafts') defaults = { ...defaults, status: 'draft' };
  if (path !== settings.root && isLanguageFolder(path, name, settings)) defaults = { ...defaults, language: name };

  for (const [key, values] of Object.entries(settings.defaults)) {
    if (!foldersNamed(key, settings).some((folder) => folder.normalize('NFC') === path.normalize('NFC'))) continue;
    const own = entriesOf(values);
    const understood = understand(own);
    entries = [
      ...entries.filter(({ key: name }) => own.every((entry) => foldKey(entry.key) !== foldKey(name))),
      ...own,
    ];
    defaults = mergeFields(defaults, understood.fields);
    messages = [
      ...messages,
      ...understood.messages.map((entry) => ({ ...entry, text: `in the config's defaults for ${key}: ${entry.text}` })),
    ];
  }
  return { defaults, entries, messages, jekyll };
}
