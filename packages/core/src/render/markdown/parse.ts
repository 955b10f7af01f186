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
import { type Plugin, unified } from 'unified';
import type { Context } from '../context.ts';
import { flowOnlyAt } from './extensions.ts';
import { restore } from './hide.ts';
import { spanSyntax, spansFromMarkdown } from './inline-syntax.ts';
import { childrenOf, parseInParts } from './parse-in-parts.ts';

/** After a blank line, a table can only start where the next line may be its row of dashes. */
const MAY_BE_TABLE_ROW = /(?<!\n\n)|[^\r\n]*(?:\r\n?|\n)[ \t>]*[|:-]/y;

/** Each extension slows the parser down, so it is used only if its `occurs` pattern matches the post. */
const EXTENSIONS: [occurs: RegExp, syntax: (text: string) => Extension, tree: TreeExtension][] = [
  [
    /^[ \t>]*(?=[^\n]*[|:])[|:-][-|: \t]+$/m,
    (text) => flowOnlyAt(gfmTable(), null, MAY_BE_TABLE_ROW, text),
    gfmTableFromMarkdown(),
  ],
  [/\[\^/, () => gfmFootnote(), gfmFootnoteFromMarkdown()],
  // A single tilde is a range in Korean and Japanese: 3~5일.
  [/~~/, () => gfmStrikethroughCjkFriendly({ singleTilde: false }), gfmStrikethroughFromMarkdown()],
  [/\[[ xX]\]/, () => gfmTaskListItem(), gfmTaskListItemFromMarkdown()],
  [
    /[\u1100-\u11FF\u2E80-\uD7FF\uD800-\uD83B\uD840-\uD8BF\uF900-\uFAFF\uFE30-\uFFEF]/,
    () => cjkFriendlyExtension(),
    {},
  ],
];

/**
 * A unified plugin that parses with remark-parse, our syntax, and the syntax that other plugins add to the processor.
 * Only tests set `partSize`.
 */
export const parseMarkdown: Plugin<[context: Context, partSize?: number], string, Root> = function (context, partSize) {
  this.parser = (text): Root => {
    const data = this.data();
    const used = EXTENSIONS.filter(([occurs]) => occurs.test(text));
    // A later extension takes priority, so those of plugins come last.
    const parsePart = (part: string): Root =>
      unified()
        .data({
          ...data,
          micromarkExtensions: [
            ...used.map(([, syntax]) => syntax(part)),
            ...context.syntax.syntax.map((extension) => extension(part)),
            spanSyntax(part, context),
            ...(data.micromarkExtensions ?? []),
          ],
          fromMarkdownExtensions: [
            ...used.map(([, , tree]) => tree),
            ...context.syntax.tree,
            spansFromMarkdown,
            ...(data.fromMarkdownExtensions ?? []),
          ],
        })
        .use(remarkParse)
        .parse(part);
    const tree = parseInParts(text, parsePart, partSize);
    if (context.hidden.length > 0) restoreOutsideProse(context, tree);
    return tree;
  };
};

/** In code, URLs and alt text, a template tag is only text, so its placeholder becomes the source again. */
function restoreOutsideProse(context: Context, node: Nodes): void {
  if (node.type === 'text' || node.type === 'html') return;
  for (const [key, value] of Object.entries(node)) {
    if (typeof value === 'string' && key !== 'identifier')
      Object.assign(node, { [key]: restore(context.hidden, value) });
  }
  for (const child of childrenOf(node)) restoreOutsideProse(context, child);
}
