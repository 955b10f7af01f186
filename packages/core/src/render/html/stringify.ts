import type { ElementContent, Properties } from 'hast';
import rehypeStringify from 'rehype-stringify';
import { unified } from 'unified';
import { ESCAPED_AMPERSAND, LITERAL_BRACKET } from '../placeholders.ts';
import { escapeAttribute, escapeText, type Guard, guardCode, guardProse } from './escape.ts';

const processor = unified().use(rehypeStringify, { allowDangerousHtml: true, allowDangerousCharacters: true }).freeze();

export function stringify(nodes: ElementContent[], guard: Guard): string {
  const children = nodes.map((node) => escaped(node, guard, false));
  return processor.stringify({ type: 'root', children }).replaceAll(ESCAPED_AMPERSAND, '&');
}

/**
 * We escape text ourselves, because the result must equal a browser's byte for byte, and must be safe from WordPress's
 * filters.
 */
function escaped(node: ElementContent, guard: Guard, inCode: boolean): ElementContent {
  if (node.type === 'text') {
    return { type: 'raw', value: (inCode ? guardCode : guardProse)(escapeText(node.value), guard) };
  }
  if (node.type === 'raw') return { type: 'raw', value: guardProse(node.value, guard) };
  if (node.type === 'comment') return { type: 'raw', value: `<!--${node.value.replaceAll(LITERAL_BRACKET, '[')}-->` };
  const properties = escapedProperties(node.properties);
  if (node.tagName === 'script' || node.tagName === 'style') return { ...node, properties };
  const code = inCode || node.tagName === 'code' || node.tagName === 'pre';
  const children = node.children.map((child) => escaped(child, guard, code));
  // The parser drops one newline after `<pre>`.
  const [first] = node.children;
  if (node.tagName === 'pre' && first?.type === 'text' && first.value.startsWith('\n')) {
    children.unshift({ type: 'raw', value: '\n' });
  }
  return { ...node, properties, children };
}

function escapedProperties(properties: Properties): Properties {
  const safe = (value: string | number): string => escapeAttribute(String(value)).replaceAll('&', ESCAPED_AMPERSAND);
  const result: Properties = {};
  for (const [name, value] of Object.entries(properties)) {
    result[name] = typeof value === 'string' ? safe(value) : Array.isArray(value) ? value.map(safe) : value;
  }
  return result;
}
