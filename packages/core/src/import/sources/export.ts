import type { TextDecoder } from 'node:util';
import {
  type Message,
  message,
  type NamedTerm,
  percentDecode,
  postFormatSchema,
  statusSchema,
  type TermRef,
} from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { siteSlug } from '../../source/slug.ts';
import type { Entry, ImportOptions, Item, Source, StoredContent } from '../item.ts';
import { selfContained } from './export-content.ts';
import { detached, type ExportIndex, indexExport } from './export-index.ts';
import { type ExportRecord, readRecords } from './export-records.ts';
import { hasTag, oneLine, plainText, termNamed, webAddress } from './values.ts';

/** Taxonomies in which WordPress and Polylang keep their own data. */
const INTERNAL_TAXONOMY = /^(?:category|post_tag|post_format|language|post_translations|author|wp_.*)$/;
/** A broken export's terms may be each other's parents. */
const MAX_TERM_DEPTH = 20;
/** A new post takes comments and a new page does not, so only the opposite needs a key. */
const UNUSUAL_COMMENTS: Record<string, boolean> = { 'post closed': false, 'page open': true };

/** Reads a WordPress export (WXR) of any size, in two passes. */
export async function openExport(
  path: string,
  name: string,
  newDecoder: () => TextDecoder,
  { search, signal }: ImportOptions,
): Promise<Source> {
  const file = { path, name, newDecoder, signal };
  const index = await indexExport(file, search);
  const byUrl = new Map([...index.attachments.values()].map((attachment) => [attachment.url, attachment]));
  const sizeOf: StoredContent['sizeOf'] = (url) => {
    const [, width, height] = /-(\d+)x(\d+)\.\w+$/.exec(url) ?? [];
    return byUrl.get(url) ?? (width ? { width: Number(width), height: Number(height) } : {});
  };
  async function* read(entries: Entry[]): AsyncIterable<Item> {
    const wanted = new Set(entries);
    let position = 0;
    for await (const record of readRecords(file)) {
      const entry = index.entries.get(++position);
      if (entry && wanted.has(entry)) yield toItem(entry, record, index, sizeOf);
    }
  }
  const leftOut = [...index.leftOut].map(([kind, amount]) => `${kind} (${amount})`).join(', ');
  const notes = leftOut ? [message('info', 'not-imported', `not imported from ${name}: ${leftOut}.`)] : [];
  return { entries: [...index.entries.values()], read, messages: [...index.messages, ...notes] };
}

function toItem(
  entry: Entry,
  { values, meta, terms }: ExportRecord,
  index: ExportIndex,
  sizeOf: StoredContent['sizeOf'],
): Item {
  const value = (name: string): string => values.get(name) ?? '';
  const messages: Message[] = [];
  const status = statusSchema.safeParse(value('wp:status')).data;
  if (!status) {
    const text = `the status "${plainText(value('wp:status'))}" is not one of WordPress's own, so the file is a draft.`;
    messages.push(message('warning', 'unknown-status', detached(text)));
  }
  const hasPassword = value('wp:post_password') !== '';
  if (hasPassword) {
    const text = 'the post has a password, which is not in the file. Add `password` before you publish it.';
    messages.push(message('warning', 'password-left-out', text));
  }
  const byTaxonomy = groupBy(terms, ({ taxonomy }) => (taxonomy === 'tag' ? 'post_tag' : taxonomy));
  const refsOf = (taxonomy: string): TermRef[] =>
    (byTaxonomy.get(taxonomy) ?? []).flatMap(({ slug, name }) => termRef(taxonomy, slug, name, index) ?? []);
  const categories = refsOf('category');
  const custom = [...byTaxonomy.keys()].filter(
    (taxonomy) => /^[\w-]+$/.test(taxonomy) && !INTERNAL_TAXONOMY.test(taxonomy),
  );
  const cover = index.attachments.get(meta.get('_thumbnail_id')?.trim() ?? '');
  if (!cover && Number(meta.get('_thumbnail_id')) > 0) {
    const text = 'the export lacks the featured image. An export of "All content" has it.';
    messages.push(message('warning', 'image-not-exported', text));
  }
  return {
    entry,
    fields: detached({
      title: textOrHtml(value('title')),
      ...(entry.isUndated && { date: undefined }),
      status: status ?? 'draft',
      passwordRequired: hasPassword || undefined,
      excerpt: textOrHtml(value('excerpt:encoded')),
      htmlFields: (['title', 'excerpt'] as const).filter((name) =>
        hasTag(value(name === 'title' ? name : 'excerpt:encoded')),
      ),
      categories: categories.join() === 'Uncategorized' ? [] : categories,
      tags: refsOf('post_tag'),
      taxonomies:
        custom.length > 0 ? Object.fromEntries(custom.map((taxonomy) => [taxonomy, refsOf(taxonomy)])) : undefined,
      postFormat: postFormatSchema.safeParse(byTaxonomy.get('post_format')?.[0]?.slug.replace('post-format-', '')).data,
      order: Math.trunc(Number(value('wp:menu_order'))) || undefined,
      sticky: value('wp:is_sticky') === '1' || undefined,
      comments: UNUSUAL_COMMENTS[`${entry.type} ${value('wp:comment_status')}`],
    }),
    cover: cover && { url: cover.url, alt: cover.alt },
    html: selfContained(value('content:encoded'), value('wp:post_id'), index, messages),
    base: webAddress(value('link'), index.home) ?? index.home,
    stored: { attachments: index.attachments, footnotes: meta.get('footnotes'), sizeOf },
    messages,
  };
}

/** A title or an excerpt is text in a file, unless it has a tag. */
function textOrHtml(html: string): string {
  return hasTag(html) ? oneLine(html) : plainText(html);
}

/** A name or a path if WordPress would make the same slugs from it, and else the name with its slug and its parent. */
function termRef(
  taxonomy: string,
  slug: string,
  label: string,
  index: ExportIndex,
  depth = 0,
): string | NamedTerm | undefined {
  const name = plainText(label);
  if (!name) return undefined;
  const parentSlug = index.terms.get(`${taxonomy} ${slug}`)?.parent ?? '';
  const above = depth < MAX_TERM_DEPTH ? index.terms.get(`${taxonomy} ${parentSlug}`) : undefined;
  const parent = above && termRef(taxonomy, parentSlug, above.name, index, depth + 1);
  const own = oneLine(percentDecode(slug)) || siteSlug(name);
  if (termNamed(name) === name && siteSlug(name) === own && typeof parent !== 'object')
    return parent ? `${parent}/${name}` : name;
  return { name, slug: own || undefined, parent };
}
