import { escapeAttribute } from '../html/escape.ts';

/** An opening tag as a block's `save` function writes it. Unlike a browser, that does not escape a no-break space. */
export function tag(name: string, attributes: Record<string, unknown>, end = '>'): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined || value === true) return value ? ` ${key}` : '';
    return ` ${key}="${escapeAttribute(String(value)).replaceAll('&nbsp;', '\u00A0')}"`;
  });
  return `<${name}${written.join('')}${end}`;
}
