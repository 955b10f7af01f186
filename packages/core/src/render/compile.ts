import { decodeHTMLAttribute } from 'entities/decode';
import type { Root } from 'hast';
import type { Processor } from 'unified';
import { placeAds } from './ads.ts';
import { resolveAttachments, resolveNoteLinks } from './attachments/resolve-attachments.ts';
import { attribution } from './attribution.ts';
import { block } from './block-markup.ts';
import type { Context } from './context.ts';
import { hasHiddenMark, notesAsList, notesAsMeta, setNativeMarks, takeFootnoteList } from './footnote-list.ts';
import { htmlBodySections } from './html/parse-body.ts';
import type { Rendered, RenderSource } from './options.ts';
import { withDirection } from './reading/direction.ts';
import { type Section, splitSections, writeSections } from './sections.ts';
import type { TopLevelBlock } from './top-level-block.ts';

declare module 'unified' {
  interface CompileResultMap {
    rendered: Rendered;
  }
}

/** The last step of the pipeline: writes the HTML tree as the post's content, with footnotes, attribution and ads. */
export function compilePost(
  this: Processor,
  context: Context,
  syntax: RenderSource['syntax'],
): (tree: Root, file: { toString(): string }) => undefined {
  // The work is done as a transform: after an asynchronous plugin, unified does not catch what a compiler throws.
  let rendered: Rendered;
  this.compiler = (): Rendered => rendered;
  return (tree, file) => {
    rendered = compile(tree, context, syntax, String(file));
  };
}

function compile(tree: Root, context: Context, syntax: RenderSource['syntax'], source: string): Rendered {
  const { options } = context;
  const nodes = tree.children.filter((node) => node.type !== 'doctype');
  const sections =
    syntax === 'html' ? htmlBodySections(nodes) : splitSections(context, takeFootnoteList(context, nodes));
  const written = writeWithFootnotes(context, sections);
  const blocks = written.blocks.map((each) => ({ ...each, markup: resolveAttachments(context, each.markup, source) }));
  const footnotes = written.footnotes && resolveNoteLinks(context, written.footnotes);
  if (options.source) blocks.push(...writeSections(context, [[attribution(options.source, options.language)]]));
  const { parts, ads } = placeAds(blocks, options.ads, options.format);
  const content = withDirection(parts, context).join('\n\n');
  const anchors = new Set([...anchorsIn(content), ...[...context.notes.values()].map(({ id }) => id)]);
  const messages = context.messages.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  return { content, ...(footnotes ? { footnotes } : {}), ads, anchors: [...anchors], messages };
}

/** Uses the Footnotes block if it can hold all the notes, and otherwise a plain list with links. */
function writeWithFootnotes(context: Context, sections: Section[]): { blocks: TopLevelBlock[]; footnotes?: string } {
  if (context.notes.size === 0) return { blocks: writeSections(context, sections) };
  const footnotes = notesAsMeta(context);
  if (footnotes) {
    setNativeMarks(context, true);
    const blocks = writeSections(context, sections);
    if (!blocks.some(({ markup }) => hasHiddenMark(markup))) {
      return { blocks: [...blocks, { kind: 'other', markup: block('footnotes', {}) }], footnotes };
    }
    setNativeMarks(context, false);
  }
  return { blocks: writeSections(context, [...sections, ...splitSections(context, [notesAsList(context)])]) };
}

function anchorsIn(content: string): string[] {
  const found = content.matchAll(/<(?:a\s(?:[^<>]*?\s)?name|[a-z][^<>]*?\sid)=(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi);
  return [...found].map(([, double, single, bare]) => decodeHTMLAttribute(double ?? single ?? bare ?? ''));
}
