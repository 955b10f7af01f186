import type { Nodes, Root } from 'mdast';
import type { Extension as TreeExtension } from 'mdast-util-from-markdown';
import { gfmFootnoteFromMarkdown } from 'mdast-util-gfm-footnote';
import { gfmStrikethroughFromMarkdown } from 'mdast-util-gfm-strikethrough';
import { gfmTableFromMarkdown } from 'mdast-util-gfm-table';
import { gfmTaskListItemFromMarkdown } from 'mdast-util-gfm-task-list-item';
import { cjkFriendlyExtension } from 'micromark-extension-cjk-friendly';
import { gfmStrikethroughCjkFriendly } from 'micromark-extension-cjk-friendly-gfm-strikethrough';
import { gfmFootnote } from 'micromark-extension-gfm-footnote';
import { gfmTable } from 'micromark-extension-gfm-table';
import { gfmTaskListItem } from 'micromark-extension-gfm-task-list-item';
import type { Extension } from 'micromark-util-types';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { type Context, countLines, lineOf } from '../context.ts';
import { checkTreeDepth } from '../limits.ts';
import { restore } from './hide.ts';
import { spanSyntax, spansFromMarkdown } from './inline-syntax.ts';
import { parseInParts } from './parse-in-parts.ts';
import { parseQuickly, shiftLines } from './parse-quickly.ts';

/** Each extension slows the parser at every line or mark, so it is on only where a quick test says it could apply. */
const EXTENSIONS: [occurs: RegExp, syntax: Extension, tree: TreeExtension][] = [
  [/^[ \t>]*(?=[^\n]*[|:])[|:-][-|: \t]+$/m, gfmTable(), gfmTableFromMarkdown()],
  [/\[\^/, gfmFootnote(), gfmFootnoteFromMarkdown()],
  // A single tilde is a range in Korean and Japanese: 3~5일.
  [/~~/, gfmStrikethroughCjkFriendly({ singleTilde: false }), gfmStrikethroughFromMarkdown()],
  [/\[[ xX]\]/, gfmTaskListItem(), gfmTaskListItemFromMarkdown()],
  [/[\u1100-\u11FF\u2E80-\uD7FF\uD800-\uD83B\uD840-\uD8BF\uF900-\uFAFF\uFE30-\uFFEF]/, cjkFriendlyExtension(), {}],
];

/** About 32,000 characters or 1,000 lines. Few posts are longer, so nearly all are parsed once and whole. */
function partSizeFor(text: string): number {
  return Math.ceil(Math.min(32_000, (1000 * text.length) / (countLines(text) + 1)));
}

export function parseMarkdown(context: Context, text: string): Root {
  const tree = parseQuickly(text, parseWithRemark);
  if (context.hidden.length > 0) restoreOutsideProse(context, tree);
  return tree;
}

export function parseWithRemark(text: string, partSize = partSizeFor(text)): Root {
  const extensions = EXTENSIONS.filter(([occurs]) => occurs.test(text));
  const parse = (part: string, lineOffset: number): Root => {
    const tree = unified()
      .data('micromarkExtensions', [...extensions.map(([, syntax]) => syntax), spanSyntax(part)])
      .data('fromMarkdownExtensions', [...extensions.map(([, , fromMarkdown]) => fromMarkdown), spansFromMarkdown])
      .use(remarkParse)
      .parse(part);
    checkTreeDepth<Nodes>(tree, childrenOf, (node) => lineOf(node) + lineOffset);
    shiftLines(tree, lineOffset);
    return tree;
  };
  return parseInParts(text, parse, partSize);
}

function childrenOf(node: Nodes): Nodes[] {
  return 'children' in node ? node.children : [];
}

function restoreOutsideProse(context: Context, node: Nodes): void {
  if (node.type === 'text' || node.type === 'html') return;
  for (const [key, value] of Object.entries(node)) {
    if (typeof value === 'string' && key !== 'identifier')
      Object.assign(node, { [key]: restore(context.hidden, value) });
  }
  for (const child of childrenOf(node)) restoreOutsideProse(context, child);
}
