import { decodeHTMLAttribute } from 'entities/decode';
import { type Item, type Side, sameHashes } from '../../../merge/merge-lists.ts';
import { blockName } from '../../../render/block-markup.ts';
import { splitContent } from '../../../render/split-content.ts';
import type { PostBody } from '../../../wordpress/resources.ts';
import { valueAt } from '../../../wordpress/value-paths.ts';
import { blockHash, canonicalBlock, isHookedBlock, type SiteTraits } from './block-hash.ts';
import { withoutDrawings } from './formulas.ts';
import { withoutReviewNotes } from './review-notes.ts';
import { AD_SOURCE, type PartRecord, type TextRecord } from './stamp.ts';
import { withoutStamp } from './stamp-markup.ts';

/** A top-level block, or a footnote. */
export interface TextPart extends Item {
  readonly markup: string;
  /** `notes` is the block that shows the footnotes, without the notes themselves. */
  readonly kind?: 'ad' | 'hooked' | 'notes';
  /** A footnote's id. */
  readonly id?: string;
  /** The footnotes whose first mark is in this block. */
  readonly notes?: readonly TextPart[];
  /** The hash that releases before 0.3.0 gave it, if that is another: they counted Notes and a formula's drawing. */
  readonly formerHash?: string;
  /** For a part that is made of both sides': whose footnotes its marks name. */
  readonly marksOf?: Side;
}

/** A post's content, split and hashed for the three-way merge. */
export interface PostText {
  readonly blocks: readonly TextPart[];
  /** In the order of their marks. Notes without a mark in any block come last. */
  readonly notes: readonly TextPart[];
}

/** What the renderer added to what the author wrote. */
export interface RenderedParts {
  /** For each address of a linked post, the link's target as the author wrote it. */
  readonly links?: ReadonlyMap<string, string>;
  /** The shortcode that is placed as an ad. */
  readonly adShortcode?: string;
}

/** A footnote's raised number in the text. The groups are all before the number, the note's id, and all after it. */
export const NOTE_MARK: RegExp = /(<sup\b[^<>]*>\s*<a\b[^<>]*?\shref="#([^"]+)"[^<>]*>)[^<]*(<\/a>\s*<\/sup>)/g;
/** The list that stands for the Footnotes block where that cannot be used. Group 2 holds its items. */
export const NOTE_LIST: RegExp =
  /^((?:<!-- wp:html -->\s*)?<ol class="wp-block-footnotes">)([\s\S]*)(<\/ol>\s*(?:<!-- \/wp:html -->)?)$/;
const NOTE_ITEM = /<li id="(fn-[\w-]+)">([\s\S]*?)<\/li>\s*(?=<li id="fn-|$)/g;
/** What an editor that drops attributes leaves of a block that held only the stamp. */
const EMPTY_HTML_BLOCK = /^<!-- wp:html (?:\/-->|-->\s*<!-- \/wp:html -->)$/;

/** Reads the content and the footnotes of a post, or of a request body. */
export function readPostText(post: PostBody, site: SiteTraits, rendered: RenderedParts = {}): PostText {
  const parts = splitContent(withoutStamp(String(post.content ?? '').replace(/\r\n?/g, '\n'))).filter(
    (part) => !EMPTY_HTML_BLOCK.test(part),
  );
  const at = parts.findLastIndex((part) => blockName(part) === 'footnotes' || listedNotes(part).length > 0);
  const holder = parts[at] ?? '';
  const notes = blockName(holder) === 'footnotes' ? storedNotes(post) : listedNotes(holder);
  if (holder) parts[at] = holder.replace(NOTE_LIST, '$1$3');

  const ids = new Set(notes.map(({ id }) => id));
  const hashes = (markup: string): Item & Pick<TextPart, 'formerHash'> => {
    const whole = withoutNoteIds(markup, ids);
    const bare = withoutMachineWork(whole);
    const asWritten = rendered.links?.size ? withLinksAsWritten(bare, rendered.links) : bare;
    return {
      hash: blockHash(bare, site),
      ...(asWritten !== bare && { source: blockHash(asWritten, site) }),
      ...(whole !== bare && { formerHash: blockHash(whole, site) }),
    };
  };
  const unmarked = new Map(notes.map(({ id, markup }): [string, TextPart] => [id, { id, markup, ...hashes(markup) }]));
  const takeNotes = (markup: string): TextPart[] =>
    [...(unmarked.size > 0 ? markup.matchAll(NOTE_MARK) : [])].flatMap(([, , id = '']) => {
      const note = unmarked.get(id);
      unmarked.delete(id);
      return note ?? [];
    });
  const blocks = parts.map((noted, index): TextPart => {
    const markup = withoutReviewNotes(noted);
    if (isAd(markup, rendered.adShortcode)) return { markup, hash: hashes(markup).hash, source: AD_SOURCE, kind: 'ad' };
    if (isHookedBlock(blockName(markup), site))
      return { markup, hash: blockHash(markup.replace('wp:', ''), site), kind: 'hooked' };
    return { markup, ...hashes(noted), notes: takeNotes(markup), ...(index === at && { kind: 'notes' }) };
  });
  return { blocks, notes: [...blocks.flatMap((block) => block.notes ?? []), ...unmarked.values()] };
}

/** The hash of a block or footnote. `ids` are those of the post's footnotes. */
export function partHash(markup: string, ids: Set<string>, site: SiteTraits): string {
  return blockHash(withoutMachineWork(withoutNoteIds(markup, ids)), site);
}

/** What that hash sees of a piece of markup. */
export function spellingOf(markup: string, ids: Set<string>, site: SiteTraits): string {
  return canonicalBlock(withoutMachineWork(withoutNoteIds(markup, ids)), site);
}

export function withoutHooked({ blocks, notes }: PostText): PostText {
  return { blocks: blocks.filter(({ kind }) => kind !== 'hooked'), notes };
}

/** Whether two texts are the same, apart from their spelling and hooked blocks. */
export function sameText(first: PostText, second: PostText): boolean {
  return sameHashes(withoutHooked(first).blocks, withoutHooked(second).blocks) && sameHashes(first.notes, second.notes);
}

/** The hashes of a text, for the stamp. */
export function recordOf(text: PostText): TextRecord {
  const hashes = ({ hash, source, notes }: TextPart): PartRecord => ({
    hash,
    ...(source && { source }),
    ...(notes?.length && { noteCount: notes.length }),
  });
  return { blocks: withoutHooked(text).blocks.map(hashes), notes: text.notes.map(hashes) };
}

function withoutMachineWork(markup: string): string {
  return withoutDrawings(withoutReviewNotes(markup));
}

function isAd(markup: string, shortcode: string | undefined): boolean {
  const html = markup.replace(/^<!-- wp:(?:html|shortcode) -->\s*|\s*<!-- \/wp:\w+ -->$/g, '');
  return html.startsWith('<div class="blog-ad"') || (!!shortcode && html === shortcode.trim());
}

function storedNotes(post: PostBody): Array<{ id: string; markup: string }> {
  try {
    const notes = JSON.parse(String(valueAt(post, ['meta', 'footnotes']))) as Array<{ id: unknown; content: unknown }>;
    return notes.map(({ id, content }) => ({ id: String(id), markup: String(content ?? '') }));
  } catch {
    return [];
  }
}

/** Empty if the part is no list of notes, or if it has anything besides notes, which would get lost. */
function listedNotes(part: string): Array<{ id: string; markup: string }> {
  const items = NOTE_LIST.exec(part)?.[2] ?? '';
  if (items.replace(NOTE_ITEM, '').trim()) return [];
  return [...items.matchAll(NOTE_ITEM)].map(([, id = '', markup = '']) => ({ id, markup }));
}

/** A note's id and number change when it is edited or another is added. That does not change the block with its mark. */
function withoutNoteIds(markup: string, ids: Set<string>): string {
  if (ids.size === 0) return markup;
  return markup
    .replace(NOTE_MARK, (mark, start: string, id: string) =>
      ids.has(id) ? `<sup ${start.includes('data-fn') ? 'block' : 'list'}-note></sup>` : mark,
    )
    .replace(/<a\b[^<>]*?\shref="#([^"]+)-link"[^<>]*>[\s\S]*?<\/a>/g, (link, id: string) => (ids.has(id) ? '' : link));
}

function withLinksAsWritten(markup: string, links: ReadonlyMap<string, string>): string {
  return markup.replace(/ href="([^"]*)"/g, (attribute, url: string) => {
    const target = links.get(decodeHTMLAttribute(url));
    return target === undefined ? attribute : ` href="${encodeURIComponent(target)}"`;
  });
}
