import type { Element, ElementContent, Root } from 'hast';
import type { Context } from '../context.ts';
import { attributeOf, hasOnly, isBlock, isElement, joinTexts, someNode, text, textOf } from '../html/tree.ts';
import { layoutName } from '../layout/layout.ts';
import { aid, isAid, scrolling } from './aids.ts';
import { readableTable } from './tables.ts';

/** More characters than a phone's line holds, with no place where a browser would break it. */
const LONG_WORD = /([!-,.->@-~]{33,})/;
/** Up to 20 characters, ending after punctuation if there is any. */
const PIECE = /.{1,20}$|.{4,19}[/._&=?,(]|.{20}/g;

/** A rehype plugin that adds reading aids to what Markdown made. The author's own HTML is left as it is. */
export function addReadingAids(context: Context): (tree: Root) => undefined {
  return (tree) => {
    const nodes = tree.children.filter((node) => node.type !== 'doctype');
    const isRightToLeft =
      !!context.options.rightToLeft ||
      someNode(nodes, (node) => node.type === 'raw' && /\sdir=["']?rtl/i.test(node.value));

    const visit = (siblings: ElementContent[], mayBreak: boolean, colour?: string): ElementContent[] =>
      siblings.flatMap((node, index) => {
        const before = siblings[index - 1];
        if (node.type === 'text') return mayBreak ? withBreaks(node.value) : withApostrophe(node, before);
        if (node.type !== 'element' || /^(?:math|script|style)$/.test(node.tagName)) return node;
        if (node.tagName === 'pre') return isRightToLeft ? leftToRight(node) : node;
        // WordPress 6.9, which brought the Math block, is the first to keep `<wbr>` for an Author.
        const breaks = context.features.math && (mayBreak || mayHaveLongWords(node));
        node.children = visit(
          breaks ? joinTexts(node.children) : node.children,
          breaks,
          textColour(node, context) ?? colour,
        );
        // A theme's colour for links suits only its own background.
        if (colour && node.tagName === 'a' && hasOnly(node, 'href', 'title') && textOf(node))
          node.children = [aid('span', { style: `color:${colour}` }, node.children)];
        if (node.tagName === 'code' && isRightToLeft) node.children = [aid('span', { dir: 'ltr' }, node.children)];
        if (node.tagName === 'table') return readableTable(node, context);
        return isNoteMark(node) && isNoteMark(before) ? [aid('sup', {}, [text(',')]), node] : node;
      });
    tree.children = visit(nodes, false);
  };
}

/** A link's text may hold a shortcode, which has to stay in one piece. */
function mayHaveLongWords(node: Element): boolean {
  return node.tagName === 'code' || (node.tagName === 'a' && !textOf(node).includes('['));
}

/** The colour of the text in a layout that has a background. */
function textColour(node: Element, { options }: Context): string | undefined {
  if (layoutName(node) === 'cover' && options.format === 'blocks') return '#ffffff';
  return layoutName(node) && /^color:(#\w+)/.exec(attributeOf(node, 'style') ?? '')?.[1];
}

function withBreaks(value: string): ElementContent[] {
  return value.split(LONG_WORD).flatMap((part, index) => {
    const pieces = index % 2 === 1 ? (part.match(PIECE) ?? []) : [part];
    return pieces.flatMap((piece, at) => [...(at > 0 ? [aid('wbr')] : []), text(piece)]);
  });
}

/** After a tag, as in `**Ann**'s`, WordPress takes an apostrophe for an opening quote. */
function withApostrophe(
  node: ElementContent & { value: string },
  before: ElementContent | undefined,
): ElementContent[] {
  const followsWord = before?.type === 'element' && !isBlock(before) && /\S$/.test(textOf(before));
  if (!followsWord || !/^'\p{sc=Latin}/u.test(node.value)) return [node];
  return [aid('span', {}, [text('’')]), text(node.value.slice(1))];
}

function isNoteMark(node: ElementContent | undefined): boolean {
  const [link] = isElement(node, 'sup') ? node.children : [];
  return isElement(link, 'a') && !!attributeOf(link, 'href')?.startsWith('#fn-');
}

function leftToRight(pre: Element): Element {
  const [code] = pre.children;
  if (!isElement(code, 'code') || isAid(code.children[0]) || !textOf(code)) return pre;
  const last = code.children.at(-1);
  if (last?.type === 'text') last.value = last.value.replace(/\n$/, '');
  code.children = [scrolling(code.children)];
  return pre;
}
