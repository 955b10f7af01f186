import type { Message } from '@blog/shared';
import type { Attachment, Entry } from '../item.ts';
import { type ExportFile, type ExportRecord, readRecords } from './export-records.ts';
import { itemKey, matchesSearch, plainText, readDate, slugOf, webAddress } from './values.ts';

/** Types in which WordPress and common plugins keep their own data. */
const INTERNAL_TYPE =
  /^(?:nav_menu_item|revision|custom_css|customize_changeset|oembed_cache|user_request|feedback|wp_.*|acf-.*|wpcf7_.*)$/;

export interface ExportTerm {
  name: string;
  /** The parent's slug. */
  parent: string;
}

/** What a post of the export may refer to, wherever in the file that is. */
export interface ExportIndex {
  /** By the position of the post's `<item>` among all records. */
  entries: Map<number, Entry>;
  /** These three are by ID. */
  attachments: Map<string, Attachment>;
  attachedTo: Map<string, string[]>;
  reusableBlocks: Map<string, string>;
  /** By taxonomy, a space and the slug. */
  terms: Map<string, ExportTerm>;
  home?: string;
  /** How many there are of each kind of thing that does not become a file. */
  leftOut: Map<string, number>;
  messages: Message[];
}

/** A part of a string keeps all of that string in memory, here a whole chunk of the file. A copy does not. */
export function detached<Value>(value: Value): Value {
  return structuredClone(value);
}

/** The first of two passes over an export. It keeps no post's text. */
export async function indexExport(file: ExportFile, search: string | undefined): Promise<ExportIndex> {
  const index: ExportIndex = {
    entries: new Map(),
    attachments: new Map(),
    attachedTo: new Map(),
    reusableBlocks: new Map(),
    terms: new Map(),
    leftOut: new Map(),
    messages: [],
  };
  const count = (kind: string, amount = 1): void => {
    if (amount > 0) index.leftOut.set(detached(kind), (index.leftOut.get(kind) ?? 0) + amount);
  };
  const byId = new Map<string, Entry>();
  const parents = new Map<Entry, string>();
  const keys = new Set<string>();
  let position = 0;
  for await (const record of readRecords(file, index.messages)) {
    position++;
    const value = (name: string): string => record.values.get(name) ?? '';
    const [id, parent, type, status] = detached(
      ['wp:post_id', 'wp:post_parent', 'wp:post_type', 'wp:status'].map(value),
    ) as [string, string, string, string];
    if (record.name === 'link') index.home = webAddress(value(''));
    else if (record.name === 'wp:author') count('authors');
    else if (record.name !== 'item') addTerm(index, record);
    else if (type === 'attachment') addAttachment(index, id, parent, record);
    else if (type === 'wp_block') index.reusableBlocks.set(id, detached(value('content:encoded')));
    else if (INTERNAL_TYPE.test(type) || !/^[\w-]*$/.test(type))
      count(`items of the type ${plainText(type).slice(0, 40)}`);
    else if (status === 'trash' || status === 'auto-draft') count('trashed or empty posts');
    else {
      const entry = toEntry(record, index.home, search);
      // Copies of a post that a plugin made have its guid.
      if (keys.has(entry.key)) entry.key = itemKey(`${entry.key}~${id || position}`, '').replace(/^item#/, '');
      keys.add(entry.key);
      index.entries.set(position, entry);
      byId.set(id, entry);
      if (entry.type !== 'post' && Number(parent) > 0) parents.set(entry, parent);
      count('comments', record.comments);
      count(
        'custom fields',
        [...record.meta.keys()].filter((key) => !key.startsWith('_') && key !== 'footnotes').length,
      );
    }
  }
  for (const [entry, id] of parents) {
    const parent = byId.get(id);
    let above = parent;
    while (above && above !== entry) above = above.parent;
    // `above` is set only if the parents would form a circle.
    if (parent?.type === entry.type && !above) entry.parent = parent;
    else count('parents that the export lacks');
  }
  return index;
}

function toEntry({ values }: ExportRecord, home: string | undefined, search: string | undefined): Entry {
  const value = (name: string): string => values.get(name) ?? '';
  const status = value('wp:status');
  const link = webAddress(value('link'), home);
  // A draft's date moves with every save, unless its author has set one.
  const isUndated = (status === 'draft' || status === 'pending') && value('wp:post_date_gmt').startsWith('0000');
  return detached({
    key: itemKey(value('guid') || value('wp:post_id') || link || value('title'), URL.parse(home ?? '')?.host ?? ''),
    type: value('wp:post_type') || 'post',
    slug: slugOf(value('wp:post_name'), plainText(value('title'))),
    date: readDate(value('wp:post_date')),
    link: status === 'publish' ? link : undefined,
    isDraft: status === 'draft' || status === 'pending',
    isUndated,
    isFilteredOut: !matchesSearch(search, value('title'), value('content:encoded'), value('excerpt:encoded')),
  });
}

function addAttachment(index: ExportIndex, id: string, parent: string, { values, meta }: ExportRecord): void {
  const url = webAddress(values.get('wp:attachment_url') || values.get('guid'), index.home);
  if (!url) return;
  const [, width, height] =
    /"width";i:(\d+);s:6:"height";i:(\d+)/.exec(meta.get('_wp_attachment_metadata') ?? '') ?? [];
  const [alt, caption] = [meta.get('_wp_attachment_image_alt'), values.get('excerpt:encoded')].map(plainText);
  index.attachments.set(
    id,
    detached({ url, alt, caption, width: Number(width) || undefined, height: Number(height) || undefined }),
  );
  const siblings = index.attachedTo.get(parent) ?? [];
  siblings.push(id);
  index.attachedTo.set(parent, siblings);
}

function addTerm({ terms }: ExportIndex, { name, values }: ExportRecord): void {
  const [taxonomy, slug, label, parent = ''] =
    name === 'wp:category'
      ? ['category', ...['wp:category_nicename', 'wp:cat_name', 'wp:category_parent'].map((key) => values.get(key))]
      : ['wp:term_taxonomy', 'wp:term_slug', 'wp:term_name', 'wp:term_parent'].map((key) => values.get(key));
  if (slug && label) terms.set(detached(`${taxonomy} ${slug}`), detached({ name: label, parent }));
}
