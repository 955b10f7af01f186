import { BlogError } from '@blog/shared';
import { decodeHTMLAttribute } from 'entities/decode';
import type { ElementContent } from 'hast';
import { placeAds } from './ads.ts';
import { attribution } from './attribution.ts';
import { block } from './block-markup.ts';
import { type Context, createContext } from './context.ts';
import type { Rendered, RenderOptions, RenderSource } from './contract.ts';
import { htmlParts } from './html/body.ts';
import { isElement, text } from './html/tree.ts';
import { checkShape } from './markdown/check-shape.ts';
import { hide } from './markdown/hide.ts';
import { parseMarkdown } from './markdown/parse.ts';
import { splitSegments } from './markdown/segments.ts';
import { toHtmlTree } from './markdown/to-html-tree.ts';
import { hasStrandedMark, notesAsList, notesAsMeta, setNativeMarks } from './notes.ts';
import type { Piece } from './piece.ts';
import { type Part, toParts, toPieces } from './pieces.ts';

/** A body as blocks or HTML. Throws a `BlogError` with a line for input beyond the limits. */
export async function renderBody(source: RenderSource, options: RenderOptions): Promise<Rendered> {
  const context: Context = createContext(options, source.bodyLine, (markdown, line) => inline(context, markdown, line));
  try {
    return render(context, source);
  } catch (error) {
    if (!(error instanceof BlogError) || error.line === undefined) throw error;
    throw new BlogError(error.code, error.message, error.line + context.lineOffset);
  }
}

function render(context: Context, { syntax, body }: RenderSource): Rendered {
  const { options } = context;
  const { pieces, footnotes } = withNotes(
    context,
    syntax === 'html' ? htmlParts(context, body) : markdownParts(context, body),
  );
  if (options.source) pieces.push(...toPieces(context, [[attribution(options.source, options.language)]]));
  const { parts, ads } = placeAds(pieces, options.ads, options.format);
  const content = parts.join('\n\n');
  const anchors = new Set([...anchorsIn(content), ...[...context.notes.values()].map(({ id }) => id)]);
  const messages = context.messages.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  return { content, ...(footnotes ? { footnotes } : {}), ads, anchors: [...anchors], messages };
}

function markdownParts(context: Context, body: string): Part[] {
  const segments = splitSegments(body.replace(/^\uFEFF/, ''));
  checkShape(segments);
  const tree = parseMarkdown(context, hide(segments, context.hidden));
  return toParts(context, toHtmlTree(context, tree));
}

function inline(outer: Context, markdown: string, line: number): ElementContent[] {
  const context = { ...outer, lineOffset: outer.lineOffset + line - 1 };
  const tree = parseMarkdown(context, markdown);
  const isOneParagraph = tree.children.length === 1 && tree.children[0]?.type === 'paragraph';
  if (!isOneParagraph) return [text(markdown)];
  return toHtmlTree(context, tree).flatMap((node) => (isElement(node, 'p') ? node.children : node));
}

/** The footnotes block where it can hold all the notes, and else a plain linked list. */
function withNotes(context: Context, parts: Part[]): { pieces: Piece[]; footnotes?: string } {
  if (context.notes.size === 0) return { pieces: toPieces(context, parts) };
  const footnotes = notesAsMeta(context);
  if (footnotes) {
    setNativeMarks(context, true);
    const pieces = toPieces(context, parts);
    if (!pieces.some(({ markup }) => hasStrandedMark(markup))) {
      return { pieces: [...pieces, { kind: 'other', markup: block('footnotes', {}) }], footnotes };
    }
    setNativeMarks(context, false);
  }
  return { pieces: toPieces(context, [...parts, ...toParts(context, [notesAsList(context)])]) };
}

function anchorsIn(content: string): string[] {
  const found = content.matchAll(/<(?:a\s(?:[^<>]*?\s)?name|[a-z][^<>]*?\sid)=(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi);
  return [...found].map(([, double, single, bare]) => decodeHTMLAttribute(double ?? single ?? bare ?? ''));
}
