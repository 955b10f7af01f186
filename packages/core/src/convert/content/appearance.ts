import { percentDecode } from '@blog/shared';
import { slug } from 'github-slugger';
import type { Element, ElementContent } from 'hast';
import { blockPattern } from '../../render/block-markup.ts';
import { attributeOf, classesOf, isBlock, isElement, textOf } from '../../render/html/tree.ts';
import { LITERAL_BRACKET } from '../../render/placeholders.ts';
import { type Addresses, mapAddresses } from './addresses.ts';
import { withParagraphs } from './autop.ts';
import { type Chunk, parseContent } from './chunks.ts';
import { markedNote, type Notes } from './footnotes.ts';
import { normalize } from './normalize.ts';

/** Placed on both sides of a tag next to which white space is invisible, so that this space can be removed. */
const EDGE = '\u0001';
const EDGE_TAGS = /^(?:br|t(?:head|body|foot|[rdh]))$/;
const EXACT_TAGS = /^(?:pre|script|style|textarea)$/;

const SHORTCODE_BLOCK = blockPattern('shortcode');

/** Parses markup from the site into a normalised tree, with the URLs as the file writes them. */
export function treeOf(html: string, addresses: Addresses): ElementContent[] {
  return normalize(parseContent(mapAddresses(html, addresses.local, addresses.mention)), addresses);
}

export function chunkTree({ source }: Chunk, addresses: Addresses): ElementContent[] {
  const shown = source.replace(SHORTCODE_BLOCK, (_block, _name, shortcode: string) => withParagraphs(shortcode));
  return treeOf(shown, addresses);
}

/**
 * A key for comparing trees: two keys are equal exactly if a reader sees the same, footnotes included. It is empty if
 * nothing is visible.
 */
export function appearanceOf(nodes: ElementContent[], notes: Notes, addresses: Addresses): string {
  const appearance = (node: ElementContent, exact: boolean): string => {
    if (node.type === 'comment') return `${EDGE}<!${node.value.trim()}>${EDGE}`;
    if (node.type !== 'element')
      return exact ? JSON.stringify(node.value).slice(1, -1).replaceAll(' ', '\\s') : words(node.value);
    const id = markedNote(node, notes);
    if (id) return `<note ${noteAppearance(id, notes, addresses)}>`;
    const edge = isBlock(node) || EDGE_TAGS.test(node.tagName) ? EDGE : '';
    const inner = node.children.map((child) => appearance(child, exact || EXACT_TAGS.test(node.tagName))).join('');
    return `${edge}<${node.tagName}${attributes(node, addresses)}>${edge}${inner}${edge}</>${edge}`;
  };
  const edged = EDGE + nodes.map((node) => appearance(node, false)).join('') + EDGE;
  return edged.replace(/ +/g, ' ').replace(new RegExp(` ?${EDGE}[ ${EDGE}]*`, 'g'), '');
}

/** The appearance of one note. Paragraphs count as two `<br>`, which is how the Footnotes block stores them. */
export function noteAppearance(id: string, notes: Notes, addresses: Addresses): string {
  const html = (notes.get(id) ?? '').replace(/<\/p>\s*<p>/g, '<br><br>').replace(/<\/?p>/g, '');
  const others = new Map([...notes].map(([key, note]) => [key, key === id ? '' : note]));
  return appearanceOf(treeOf(html, addresses), others, addresses);
}

/** The id that a heading gets from its words. */
export function headingSlug(heading: Element): string {
  const titleOf = (node: ElementContent): string =>
    isElement(node, 'math') ? String(node.properties.dataLatex) : textOf(node);
  const title = heading.children.filter((child) => !isElement(child, 'sup')).map(titleOf);
  return slug(
    title
      .join('')
      .replace(/[ \t\n]+/g, ' ')
      .replace(/^ | $/g, ''),
  );
}

function words(value: string): string {
  return value
    .replace(/[ \t\n]+/g, ' ')
    .replaceAll('<', '<<')
    .replace(new RegExp(`${LITERAL_BRACKET}(?![a-z])`, 'gi'), '[');
}

function attributes(node: Element, addresses: Addresses): string {
  const isKnown = node.tagName === 'img' && addresses.image(attributeOf(node, 'src') ?? '');
  const classes = classesOf(node).filter((name) => !(isKnown && name.startsWith('wp-image-')));
  const shown: Record<string, unknown> = { ...node.properties, className: classes.sort().join(' ') || undefined };
  // Every Markdown heading gets an id from its text, so such an id is not a difference.
  if (/^h[1-6]$/.test(node.tagName)) {
    const own = headingSlug(node);
    if (shown.id === own || String(shown.id).replace(/-\d+$/, '') === own) shown.id = undefined;
  }
  if (shown.style)
    shown.style = String(shown.style)
      .replace(/\s*([:;])\s*/g, '$1')
      .replace(/;$/, '');
  for (const name of ['href', 'src']) if (shown[name]) shown[name] = percentDecode(String(shown[name]));
  const set = Object.entries(shown).filter(([, value]) => value !== undefined);
  return set.length > 0 ? JSON.stringify(set.map(([name, value]) => `${name}=${value}`).sort()) : '';
}
