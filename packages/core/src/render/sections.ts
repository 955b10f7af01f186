import type { ElementContent } from 'hast';
import { toBlocks } from './blocks/to-blocks.ts';
import { type Context, lineOf, report } from './context.ts';
import { groupNodes } from './html/groups.ts';
import { parseRawNodes } from './html/parse.ts';
import { resolveInBlocks } from './html/raw.ts';
import { stringify } from './html/stringify.ts';
import { hiddenSourceOf } from './markdown/hide.ts';
import { protectLiterals } from './texturize.ts';
import { classifyBlock, type TopLevelBlock } from './top-level-block.ts';

/** A top-level stretch of a post that is written by itself: a block that is already markup, or balanced HTML nodes. */
export type Section = TopLevelBlock | ElementContent[];

/** Splits the top level of the tree. Each hand-written block and each `<!-- ad -->` is a section of its own. */
export function splitSections(context: Context, nodes: ElementContent[]): Section[] {
  return groupNodes(nodes).flatMap((group): Section[] => {
    const [first] = group;
    if (group.length === 1 && first && isAdMark(first)) return [{ kind: 'ad', markup: '' }];
    const sections: Section[] = [[]];
    for (const node of withoutAdMarks(context, group)) {
      const entry = node.type === 'comment' ? hiddenSourceOf(context.hidden, node.value) : undefined;
      const last = sections.at(-1);
      const markup = node.type === 'comment' ? node.data?.markup : undefined;
      if (markup)
        sections.push(classifyBlock(resolveInBlocks(withOptionalLinks(context), markup, lineOf(node) + 1)), []);
      else if (entry) sections.push(classifyBlock(resolveInBlocks(context, entry.whole, entry.line)), []);
      else if (Array.isArray(last)) last.push(node);
    }
    return sections;
  });
}

/** Writes each section as blocks, or for the HTML format with rehype-stringify. */
export function writeSections(context: Context, sections: Section[]): TopLevelBlock[] {
  return sections.flatMap((section) => {
    if (!Array.isArray(section)) return section;
    if (context.options.format === 'blocks')
      return toBlocks(parseRawNodes(section), context).map((each) => ({
        ...each,
        markup: withInnerMarkup(context, each.markup),
      }));
    const html = withInnerMarkup(context, protectLiterals(stringify(section, 'entity')));
    return html.trim() ? classifyBlock(html, section) : [];
  });
}

/** Puts back the hand-written blocks that stand inside a layout. */
function withInnerMarkup(context: Context, markup: string): string {
  return markup.replace(/<!--(\uFDD0\d+\uFDD1)-->/g, (comment, mark: string) => {
    const entry = hiddenSourceOf(context.hidden, mark);
    return entry ? resolveInBlocks(context, entry.whole, entry.line) : comment;
  });
}

/** A link in a shortcode may be an example, or mean something to its plugin, so it need not lead to a file. */
function withOptionalLinks(context: Context): Context {
  const { resolve } = context.options;
  const optional: typeof resolve = resolve && ((found) => resolve({ ...found, optional: found.use === 'link' }));
  return { ...context, options: { ...context.options, resolve: optional } };
}

function isAdMark(node: ElementContent): boolean {
  return node.type === 'comment' && node.value === 'ad';
}

function withoutAdMarks(context: Context, nodes: ElementContent[]): ElementContent[] {
  return nodes.filter((node) => {
    if (node.type === 'element') node.children = withoutAdMarks(context, node.children);
    if (isAdMark(node) && context.options.ads) {
      const words = 'no ad is placed inside a list, quote, table or HTML element. Move <!-- ad --> between two blocks.';
      report(context, 'nested-ad', words, lineOf(node));
    }
    return !isAdMark(node);
  });
}
