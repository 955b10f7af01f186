import type { Element, ElementContent } from 'hast';
import { isElement } from '../../render/html/tree.ts';
import { inline, type WriteOptions } from '../markdown/inline.ts';

export type Values = Record<string, unknown>;

export function container(name: string, values: Values, content: string, label?: string): string {
  // An outer directive has more colons than those inside it.
  const colons = ':'.repeat(Math.max(2, ...(content.match(/^:{3,}/gm) ?? []).map(({ length }) => length)) + 1);
  return [`${colons}${name}${label ? `[${label}]` : ''}${list(values)}`, content, colons].filter(Boolean).join('\n');
}

/** A directive's `{key=value}`. */
export function list(values: Values): string {
  const pairs = Object.entries(values).flatMap(([key, value]) => {
    if (value === undefined) return [];
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    if (/^[\w%#./-]+$/.test(text)) return `${key}=${text}`;
    const quote = text.includes('"') && !text.includes("'") ? "'" : '"';
    const escaped = text.replace(new RegExp(`&(?=#?\\w+;)|[${quote}“”\n]`, 'g'), (mark) => `&#${mark.charCodeAt(0)};`);
    return `${key}=${quote}${escaped}${quote}`;
  });
  return pairs.length > 0 ? `{${pairs.join(' ')}}` : '';
}

export function buttonLinks(links: Element[], style: WriteOptions): string {
  return links
    .map((link) => inline([{ ...link, properties: { ...link.properties, className: undefined } }], style))
    .join('\n');
}

export function findAll(nodes: ElementContent[], tagName: string): Element[] {
  return nodes.flatMap((node) =>
    node.type !== 'element' ? [] : isElement(node, tagName) ? [node] : findAll((node as Element).children, tagName),
  );
}
