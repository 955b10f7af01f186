// What a generator's sidebar would say of a file or folder: its position among its siblings, and its label.

import { basename, dirname, join } from 'node:path';
import type { Settings } from '@blog/shared';
import type { Document } from '../document.ts';
import { valueOfKey } from '../front-matter/entry.ts';
import { readGeneratorConfig } from '../origin/config.ts';
import { type Origin, originOf } from '../origin/recognise.ts';
import { isInside } from '../paths.ts';

export interface NavigationItem {
  /** A number that the author gave it. */
  weight?: number;
  /** Its place in MkDocs's `nav`. */
  listed?: number;
  label?: string;
}

/** A page, or a section with all pages below it. */
interface NavEntry {
  label?: string;
  paths: string[];
}

const WEIGHT_KEYS = ['weight', 'sidebar_position', 'nav_order'];
/** `01-intro`, `2. Setup`. A number that goes on, as in a date or in `1.2-notes`, is part of the name. */
const PREFIX = /^(\d{1,6})(?: *[-_.]+ *| +- +)(?=[^\d\s._-])/;

const navs = new WeakMap<Origin, NavEntry[]>();

export function withoutPrefix(name: string): string {
  return name.replace(PREFIX, '');
}

/** `path` is a page's file, or the folder that the page stands for. */
export function navigationOf(path: string, settings: Settings, file?: Document): NavigationItem {
  const isFolder = path !== file?.path;
  const origin = originOf(isFolder ? path : dirname(path), settings);
  const category = isFolder ? readGeneratorConfig(path, ['_category_.{json,yml,yaml}']) : undefined;
  const nav = origin?.generator.name === 'mkdocs' ? navOf(origin) : [];
  const listed = nav.findIndex(({ paths }) => paths.length === 1 && isInside(path, paths[0] as string));
  const isOwn = ({ paths }: NavEntry): boolean => paths.includes(path) && paths.every((each) => isInside(path, each));
  const weights = [
    category?.get('position'),
    ...WEIGHT_KEYS.map((key) => valueOfKey(file?.entries ?? [], key)),
    listed === -1 ? PREFIX.exec(basename(path))?.[1] : undefined,
  ];
  return {
    weight: weights.map((each) => Number.parseFloat(String(each))).find((each) => Math.abs(each) < 1e7),
    listed: listed === -1 ? undefined : listed,
    label: category?.text('label') ?? nav.find(isOwn)?.label,
  };
}

function navOf(origin: Origin): NavEntry[] {
  const docs = join(origin.folder, origin.config.text('docs_dir') ?? 'docs');
  const entriesOf = (item: unknown, label?: string): NavEntry[] => {
    if (typeof item === 'string') return item.includes('://') ? [] : [{ label, paths: [join(docs, item, '.')] }];
    if (!Array.isArray(item)) return Object.entries(item ?? {}).flatMap(([key, inner]) => entriesOf(inner, key));
    const inner = item.flatMap((each) => entriesOf(each));
    const paths = inner.flatMap((each) => each.paths);
    // A section also names the folder of its first page, so that one with a single page is not taken for that page.
    return label && paths[0] ? [{ label, paths: [dirname(paths[0]), ...paths] }, ...inner] : inner;
  };
  const nav = navs.get(origin) ?? entriesOf(origin.config.get('nav'));
  navs.set(origin, nav);
  return nav;
}
