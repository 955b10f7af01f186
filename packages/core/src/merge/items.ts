/** A block or a footnote, known by its hash. */
export interface Item {
  readonly hash: string;
  /** For an item of the file: the hash of what the author wrote, if the item can change without the author. */
  readonly source?: string;
}

/** An item of the file at the last publish. Only its hashes are left. */
export interface BaseItem extends Item {
  /** The hash that the item had on the site, if that was not `hash`. */
  readonly site?: string;
}

export type Side = 'file' | 'site';

export const SIDES: readonly Side[] = ['file', 'site'];
export const OTHER: Record<Side, Side> = { file: 'site', site: 'file' };

/** What a side's item has in common with the base's, as long as that side has not changed it. */
export const KEY_IN_BASE: Record<Side, (item: BaseItem) => string> = {
  file: (item) => item.source ?? item.hash,
  site: (item) => item.site ?? item.hash,
};

/** Looks inside the items. Without one, a merge knows them only by their hashes and places. */
export interface Reader<Part> {
  textOf(part: Part): string;
  startsSection(part: Part): boolean;
  /** Finds the one of `bases` of which both parts are edits, and merges those edits. */
  mergeInside(file: Part, site: Part, bases: readonly BaseItem[]): { base: BaseItem; merged: Part } | undefined;
}

export function bySide<Value>(valueFor: (side: Side) => Value): Record<Side, Value> {
  return { file: valueFor('file'), site: valueFor('site') };
}

export function hashesOf(items: readonly Item[]): string[] {
  return items.map(({ hash }) => hash);
}

export function keysOf(side: Side, items: readonly Item[]): string[] {
  return side === 'file' ? items.map(KEY_IN_BASE.file) : hashesOf(items);
}
