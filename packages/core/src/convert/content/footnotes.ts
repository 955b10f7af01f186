import type { Element, ElementContent } from 'hast';
import { block, withoutDelimiters } from '../../render/block-markup.ts';
import { escapeAttribute } from '../../render/html/escape.ts';
import { stringify } from '../../render/html/stringify.ts';
import { attributeOf, contentOf, isElement } from '../../render/html/tree.ts';
import { type Chunk, parseContent } from './chunks.ts';

/** The HTML of each footnote, by its id. */
export type Notes = Map<string, string>;

export interface ChunksWithNotes {
  /** Without the list of notes. */
  chunks: Chunk[];
  notes: Notes;
}

const OWN_LIST = /^\s*<ol class="wp-block-footnotes">\s*<li id="fn-/;

/** Separates the footnotes from content that ends with them, as a Footnotes block or as our plain list. */
export function takeNotes(chunks: Chunk[], meta: unknown): ChunksWithNotes {
  const last = chunks.at(-1);
  const isBlock = last?.name === 'footnotes' && !last.source.includes('{');
  if (!last || !(isBlock || OWN_LIST.test(withoutDelimiters(last.source, 'html'))))
    return { chunks: spellOutNotes(chunks, meta), notes: new Map() };
  return { chunks: chunks.slice(0, -1), notes: isBlock ? storedNotes(meta) : listedNotes(last.source) };
}

/**
 * Replaces the Footnotes block with the HTML list that readers see. This keeps notes that cannot become Markdown
 * footnotes, since a file has no post meta.
 */
export function spellOutNotes(chunks: Chunk[], meta: unknown): Chunk[] {
  return chunks.flatMap((chunk) => {
    if (chunk.name !== 'footnotes') return chunk;
    const items = [...storedNotes(meta)].map(([key, html], index) => {
      const id = escapeAttribute(key);
      return `<li id="${id}">${html} <a href="#${id}-link" aria-label="Jump to footnote reference ${index + 1}">↩\uFE0E</a></li>`;
    });
    const list = `<ol class="wp-block-footnotes">${items.join('')}</ol>`;
    return items.length > 0 ? { name: 'html', source: block('html', {}, list) } : [];
  });
}

/** If the element is a footnote mark (the raised number in the text), returns the id of its note. */
export function markedNote(node: Element, notes: ReadonlyMap<string, unknown>): string | undefined {
  const [link, ...others] = node.tagName === 'sup' ? contentOf(node) : [];
  const id = isElement(link, 'a') && others.length === 0 ? attributeOf(link, 'href')?.slice(1) : undefined;
  return id && notes.has(id) ? id : undefined;
}

function storedNotes(meta: unknown): Notes {
  try {
    const notes = JSON.parse(String(meta)) as Array<{ id: unknown; content: unknown }>;
    return new Map(notes.map(({ id, content }) => [String(id), String(content ?? '')]));
  } catch {
    return new Map();
  }
}

function listedNotes(source: string): Notes {
  const list = parseContent(source).find((node: ElementContent) => isElement(node, 'ol')) as Element;
  const items = list.children.filter((node) => node.type === 'element');
  return new Map(
    items.map((item) => [
      attributeOf(item, 'id') ?? '',
      stringify(item.children, 'entity').replace(/ ?<a href="#[\w-]+-link">↩\uFE0E?<\/a>/, ''),
    ]),
  );
}
