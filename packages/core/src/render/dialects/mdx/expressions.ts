import { escapeAttribute } from '../../html/escape.ts';
import { anyOf } from '../../literals/patterns.ts';
import type { Tag, Token } from '../tags/tag.ts';
import { readProperties, readValue } from './javascript.ts';

const MARKER = /^\/\*\s*(truncate|more|nextpage|ad)\s*\*\/$/i;
/** A call, a function, a member or JSX: marks that `{a: 1}` and `{one, two}` in prose do not have. */
const CODE = anyOf(
  's',
  /^(?:new )?[\w$]+(?:\??\.[\w$]+)+(?:$|\()/,
  /^(?:new )?[\w$]+\(.*\)$/,
  /=>|(?:&&|\?)\s*(?:\(\s*)?</,
);

/** The Markdown for `{...}` in MDX. */
export function expression({ text, source, variables, warn }: Tag): string {
  const marker = MARKER.exec(text)?.[1];
  if (marker) return `<!-- ${marker} -->\n`;
  const value = /^[\d.]/.test(text) ? undefined : readValue(text, variables);
  if (value !== undefined) return value.replace(/[\\`*_{}[\]<>]/g, '\\$&');
  if (!CODE.test(text)) return source;
  warn('is JavaScript, which is never run, so it is left out. Write its result in its place');
  const words = [...text.matchAll(/>([^<>{}()\p{L}]*\p{L}[^<>{}]*)<\//gu)].map(([, each = '']) => each.trim());
  return words.join(' ');
}

const NAMES: Record<string, string> = { className: 'class', htmlFor: 'for' };
const UNITLESS = /^(?:opacity|zIndex|flex\w*|order|fontWeight|lineHeight|zoom)$/;

/** A JSX element's opening tag as HTML. An attribute whose value only running would give is left out. */
export function htmlTag({ name, role, attributes = [] }: Token, variables: Map<string, string>): string {
  const written = attributes.map(({ name: key, value, isExpression }) => {
    const known = !isExpression ? value : key === 'style' ? css(value) : readValue(value, variables);
    if (known === undefined || known === 'false') return '';
    const html = Object.hasOwn(NAMES, key) ? NAMES[key] : key;
    return known === 'true' ? ` ${html}` : ` ${html}="${escapeAttribute(known.replace(/\s+/g, ' '))}"`;
  });
  const needsEnd = role === 'lone' && !/^(?:br|hr|img|input|source|track|wbr|col|embed)$/.test(name);
  return `<${name}${written.join('')}>${needsEnd ? `</${name}>` : ''}`;
}

function css(object: string): string {
  const rules = readProperties(object).map(([name, value]) => {
    const unit = /^-?[\d.]+$/.test(value) && value !== '0' && !UNITLESS.test(name) ? 'px' : '';
    return `${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}:${value}${unit}`;
  });
  return rules.join(';');
}
