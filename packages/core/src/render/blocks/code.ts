import type { Element, ElementContent } from 'hast';
import { block } from '../block-markup.ts';
import { CODE_FILE, coloursOf, HIGHLIGHTED, lineMarkOf, PADDING, readCodeFile, TITLE_GAP } from '../code/markup.ts';
import { escapeText, guardCodeBlock } from '../html/escape.ts';
import { attributeOf, classesOf, contentOf, hasOnly, isElement } from '../html/tree.ts';
import { isAid } from '../reading/aids.ts';
import { tag } from './opening-tag.ts';
import { richText } from './rich-text.ts';

const SIDES = ['top', 'right', 'bottom', 'left'];

export function code(node: Element): string | undefined {
  return hasOnly(node) || coloursOf(node) ? codeBlock(node, undefined) : undefined;
}

/** A Group with a file name and its code. */
export function codeWithName(node: Element): string | undefined {
  const file = readCodeFile(node);
  const name = file && richText(file.name.children);
  const content = file && codeBlock(file.pre, TITLE_GAP);
  if (!name || !content) return undefined;
  const style = { spacing: { margin: { bottom: '0' } } };
  const title = block('paragraph', { style }, `<p style="margin-bottom:0">${name}</p>`);
  return block(
    'group',
    { className: CODE_FILE },
    `<div class="wp-block-group ${CODE_FILE}">${title}\n\n${content}</div>`,
  );
}

function codeBlock(pre: Element, marginTop: string | undefined): string | undefined {
  const [inner, ...others] = contentOf(pre);
  if (others.length > 0 || !isElement(inner, 'code') || !hasOnly(inner, 'className')) return undefined;
  const colours = coloursOf(pre);
  const html = codeHtml(inner.children, !!colours);
  if (html === undefined) return undefined;

  const className = [...classesOf(inner), ...(colours ? [HIGHLIGHTED] : [])].join(' ') || undefined;
  const margin = marginTop && { top: marginTop };
  const padding = colours && Object.fromEntries(SIDES.map((side) => [side, PADDING]));
  const style = margin || colours ? { color: colours, spacing: { margin, padding } } : undefined;
  const css = [
    colours && `color:${colours.text};background-color:${colours.background}`,
    marginTop && `margin-top:${marginTop}`,
    colours && SIDES.map((side) => `padding-${side}:${PADDING}`).join(';'),
  ];
  const classes = ['wp-block-code', className, colours && 'has-text-color has-background'];
  const opening = tag('pre', {
    class: classes.filter(Boolean).join(' '),
    style: css.filter(Boolean).join(';') || undefined,
  });
  return block('code', { className, style }, `${opening}<code>${guardCodeBlock(html.replace(/\n$/, ''))}</code></pre>`);
}

/** Returns `undefined` if the code holds elements other than our own marks and colours. */
function codeHtml(nodes: ElementContent[], isColoured: boolean): string | undefined {
  const parts = nodes.map((node) => {
    if (node.type === 'text') return escapeText(node.value);
    if (node.type !== 'element' || !(lineMarkOf(node) || isAid(node) || (isColoured && node.tagName === 'span')))
      return undefined;
    const inner = codeHtml(node.children, isColoured);
    const attributes = {
      class: classesOf(node).join(' ') || undefined,
      dir: attributeOf(node, 'dir'),
      style: attributeOf(node, 'style'),
    };
    return inner === undefined ? undefined : `${tag(node.tagName, attributes)}${inner}</${node.tagName}>`;
  });
  return parts.includes(undefined) ? undefined : parts.join('');
}
