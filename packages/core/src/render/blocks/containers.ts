import type { Element, ElementContent } from 'hast';
import { block } from '../block-markup.ts';
import { calloutKind, calloutStyle } from '../callouts.ts';
import type { Context } from '../context.ts';
import { stringify } from '../html/stringify.ts';
import { classesOf, contentOf, hasOnly, isElement, textOf } from '../html/tree.ts';
import { codeWithName } from './code.ts';
import { readsAsEmpty, richText } from './rich-text.ts';

/** Writes a container's children as blocks. */
export type InnerBlocks = (nodes: ElementContent[], context: Context) => string;

export function quote(node: Element, context: Context, innerBlocks: InnerBlocks): string | undefined {
  if (!hasOnly(node)) return undefined;
  return block('quote', {}, `<blockquote class="wp-block-quote">${innerBlocks(node.children, context)}</blockquote>`);
}

export function details(node: Element, context: Context, innerBlocks: InnerBlocks): string | undefined {
  if (!context.features.details || !hasOnly(node, 'open', 'markdown')) return undefined;
  const [first] = contentOf(node);
  const summary = isElement(first, 'summary') ? first : undefined;
  const title = summary ? (hasOnly(summary, 'markdown') ? richText(summary.children) : undefined) : 'Details';
  if (!title || readsAsEmpty(title, context.features)) return undefined;
  const open = node.properties.open !== undefined;
  const content = innerBlocks(
    node.children.filter((child) => child !== summary),
    context,
  );
  const html = `<details class="wp-block-details"${open ? ' open' : ''}><summary>${title}</summary>${content}</details>`;
  const inComment = context.options.editor.summaryInComment ? title : undefined;
  return block('details', { showContent: open || undefined, summary: inComment }, html);
}

/** The classes of a contents list, and of centred content. WordPress's own style sheet has the second. */
const GROUPS = /^wp-block-group (table-of-contents|has-text-align-center)$/;

/** The block for a `div` that is a contents list, centred content, a callout, a formula, or code with a file name. */
export function division(node: Element, context: Context, innerBlocks: InnerBlocks): string | undefined {
  const [classes, own] = (hasOnly(node, 'className') && GROUPS.exec(classesOf(node).join(' '))) || [];
  if (own)
    return block('group', { className: own }, `<div class="${classes}">${innerBlocks(node.children, context)}</div>`);
  const kind = calloutKind(node);
  if (!kind)
    return context.features.math && classesOf(node).join() === 'wp-block-math' ? math(node) : codeWithName(node);
  const { attributes, className, style } = calloutStyle(kind);
  return block(
    'group',
    attributes,
    `<div class="${className}" style="${style}">${innerBlocks(node.children, context)}</div>`,
  );
}

function math(node: Element): string | undefined {
  const [formula, ...others] = contentOf(node);
  if (!isElement(formula, 'math') || others.length > 0) return undefined;
  const [semantics] = formula.children;
  const annotation = isElement(semantics, 'semantics') ? semantics.children.at(-1) : undefined;
  if (!isElement(annotation, 'annotation')) return undefined;
  const html = `<div class="wp-block-math"><math display="block">${stringify(formula.children, 'entity')}</math></div>`;
  return block('math', { latex: textOf(annotation) }, html);
}
