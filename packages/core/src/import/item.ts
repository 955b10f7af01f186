import type { Fields, Message } from '@blog/shared';

export interface ImportOptions {
  /** Only items published on this date or later. */
  since?: string;
  /** Only items that contain this text. */
  search?: string;
  /** At most this many new items, the newest first. */
  limit?: number;
  /** `false` downloads no image. */
  images?: boolean;
  dryRun?: boolean;
  signal?: AbortSignal;
  log?: (line: string) => void;
  onWait?: (text: string) => void;
  onProgress?: (done: number, total: number) => void;
}

/** What is known of an item before its text is read. A source holds all of its entries in memory. */
export interface Entry {
  /** Names the item in the file of seen items. */
  key: string;
  type: string;
  /** The slug that the item asks for. Empty if it has no usable one. */
  slug: string;
  /** As in front matter. */
  date?: string;
  /** The address of an export's live post, to which its other posts may link. */
  link?: string;
  parent?: Entry;
  /** An export's draft, which leaves a shared slug to a live post. */
  isDraft?: boolean;
  /** An export's draft whose date is only that of its last save. */
  isUndated?: boolean;
  /** The item does not contain the text of `--search`. It may still be the parent of one that does. */
  isFilteredOut?: boolean;
}

export interface Item {
  entry: Entry;
  /** Front matter, in the order in which it is written. */
  fields: Omit<Partial<Fields>, 'featuredImage'> & Record<string, unknown>;
  cover?: { url: string; alt?: string };
  html: string;
  /** What relative addresses in `html` start from. */
  base?: string;
  /** Present if `html` is a post's content as WordPress stores it. Otherwise it is foreign HTML, and is cleaned. */
  stored?: StoredContent;
  messages: Message[];
}

/** A file of an export's media library. */
export interface Attachment {
  url: string;
  alt?: string;
  caption?: string;
  width?: number;
  height?: number;
}

export interface StoredContent {
  /** By ID. */
  attachments: ReadonlyMap<string, Attachment>;
  footnotes?: string;
  /** The size in pixels of a file of the export's media library. */
  sizeOf(url: string): { width?: number; height?: number };
}

/** A feed, a REST API or an export. */
export interface Source {
  entries: Entry[];
  /** Yields the items of these entries, in any order. */
  read(entries: Entry[]): AsyncIterable<Item> | Iterable<Item>;
  /** About the source as a whole. */
  messages: Message[];
}
