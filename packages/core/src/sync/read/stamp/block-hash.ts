import { hash } from 'node:crypto';
import { stableJson } from '@blog/shared/hash';
import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import { hasBlocks, parseAttributes, readDelimiter } from '../../../render/block-markup.ts';

// The result is stored in stamps: a change here is a new version of the stamp's format.

/** What a site does to content by itself. It is left out of the hashes, so that it does not count as an edit. */
export interface SiteTraits {
  /** The site's address, which a search and replace may have changed. */
  readonly url: string;
  /** The names of the blocks that WordPress inserts by itself. */
  readonly hookedBlocks: readonly string[];
}

const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
/** A comment, a tag (its slash, name and attributes), or text. */
const TOKEN = /<!--([\s\S]*?)(?:-->|$)|<(\/?)([a-z][a-z\d-]*)(?=[\s/>])((?:"[^"<]*"|'[^'<]*'|[^<>"'])*)>|[^<]+|</gi;
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;
const BLOCK_TAG =
  /^(?:p|h[1-6]|[uod]l|li|d[dt]|div|blockquote|pre|table|t(?:head|body|foot|[rdh])|caption|figure|figcaption|hr|details|summary|section|source|track)$/;
/** White space in these is kept as it is. */
const EXACT_TAG = /^(?:pre|script|style|textarea)$/;
const SYNONYMS: Record<string, string> = { b: 'strong', i: 'em', strike: 's' };
/** Classes and `rel` values that an editor, or WordPress on saving, adds by itself. */
const IMPLIED = /^(?:wp-block-(?:paragraph|heading|list)|noopener|noreferrer)$/;

/** Stands beside a block-level tag or a comment, where white space and paragraph breaks mean nothing. */
const EDGE = '\u0002';
/** Stands for a `<br>`. */
const BREAK = '\u0001';
/** Any run of white space but a single space, which stays as it is. */
const WHITE_SPACE = new RegExp(`[ \\n${EDGE}${BREAK}]{2,}|[\\n${EDGE}${BREAK}]`, 'g');
/** Stands for a `[` that is written as an entity so that it starts no shortcode. */
const LITERAL_BRACKET = '\u0003';

/** A short hash of a block or footnote. It is the same for every spelling of the same markup. */
export function blockHash(markup: string, site: SiteTraits): string {
  const bytes = hash('sha256', canonicalBlock(markup, site), 'buffer');
  return [0, 2, 4, 6].map((at) => DIGITS[bytes.readUInt16BE(at) % DIGITS.length]).join('');
}

export function canonicalBlock(markup: string, site: SiteTraits): string {
  return withoutAddress(normalize(markup, site), site.url);
}

export function isHookedBlock(name: string | undefined, { hookedBlocks }: SiteTraits): boolean {
  return !!name && hookedBlocks.includes(name.includes('/') ? name : `core/${name}`);
}

function normalize(markup: string, site: SiteTraits): string {
  // Outside blocks, WordPress turns a newline into <br> and a blank line into a new paragraph.
  const isClassic = !hasBlocks(markup);
  let exact = '';
  let result = '';
  // The Classic Editor puts a paragraph around the comment of a More or Page Break block.
  const bare = markup.replace(/<p>(<!--(?:more|nextpage)[^<>]*-->)<\/p>/g, '$1');
  for (const [token, comment, slash, tag, attributes = ''] of bare.matchAll(TOKEN)) {
    const name = tag?.toLowerCase();
    if (comment !== undefined) result += normalizeComment(comment, site);
    else if (!name) result += normalizeText(token, !!exact, isClassic);
    else {
      if (EXACT_TAG.test(name) && (slash ? exact === name : !exact)) exact = slash ? '' : name;
      const written = `<${slash}${SYNONYMS[name] ?? name}${normalizeAttributes(attributes)}>`;
      if (name === 'br') result += exact ? normalizeText('\n', true, false) : BREAK;
      else if (isClassic && /^<\/?p>$/.test(written)) result += '\n\n';
      else if (name === 'tbody' && !attributes.trim()) result += EDGE;
      else result += BLOCK_TAG.test(name) ? `${EDGE}${written}${EDGE}` : written;
    }
  }
  return layOut(EDGE + result + EDGE);
}

/** Reduces each run of white space to a space, a line break or a paragraph break, or next to a tag to nothing. */
function layOut(text: string): string {
  return text.replace(WHITE_SPACE, (run) => {
    const breaks = '<br>'.repeat(run.split(BREAK).length - 1);
    if (run.includes(EDGE)) return breaks;
    if (/\n *\n/.test(run)) return `${breaks}\n\n`;
    return breaks || (run.includes('\n') ? '<br>' : ' ');
  });
}

function normalizeText(text: string, exact: boolean, isClassic: boolean): string {
  const decoded = text.includes('&')
    ? decodeHTML(text.replace(/&(?:#0*91|#x0*5b|lsqb|lbrack);(?=[a-z])/gi, LITERAL_BRACKET))
    : text;
  const escaped = decoded.replaceAll('<', '&lt;');
  if (exact) return escaped.replace(/[ \n]/g, (space) => (space === ' ' ? '\\s' : '\\n'));
  return isClassic ? escaped.replaceAll('\t', ' ') : escaped.replace(/[\t\n]/g, ' ');
}

function normalizeComment(comment: string, site: SiteTraits): string {
  const delimiter = readDelimiter(comment);
  if (!delimiter) return `${EDGE}<!--${comment.trim().replace(/\s+/g, ' ')}-->${EDGE}`;
  const { closes, name, json } = delimiter;
  if (comment.endsWith('/') && isHookedBlock(name, site)) return EDGE;
  const { metadata = {}, ...attributes } = parseAttributes(json) ?? { unparsed: json };
  const { blog: _stamp, ignoredHookedBlocks: _hooks, ...own } = metadata ?? {};
  const written = stableJson({ ...attributes, metadata: own }).replaceAll('&amp;', '&');
  return `${EDGE}<${closes ? '/' : ''}wp:${name} ${written}>${EDGE}`;
}

function normalizeAttributes(text: string): string {
  if (!text.trim()) return '';
  const attributes = [...text.matchAll(ATTRIBUTE)].flatMap(([, written = '', double, single, bare]) => {
    const name = written.toLowerCase();
    let value = decodeHTMLAttribute(double ?? single ?? bare ?? '');
    if (name === 'class' || name === 'rel') {
      const words = value.split(/\s+/).filter((word) => word && !IMPLIED.test(word));
      value = words.sort().join(' ');
    }
    if (name === 'style') value = normalizeStyle(value);
    const isEmpty = !value && /^(?:class|rel|style|alt)$/.test(name);
    if (isEmpty || /^data-(?:blog$|mce-)/.test(name)) return [];
    return `|${name}=${value === name ? '' : JSON.stringify(value).slice(1, -1).replace(/[<>]/g, encodeURIComponent)}`;
  });
  return attributes.sort().join('');
}

/** The Classic Editor spaces out a style, joins four sides into one property, and writes colours in hexadecimal. */
function normalizeStyle(style: string): string {
  const hex = (part: string): string => Number(part).toString(16).padStart(2, '0');
  const declarations = style
    .replace(/\s*([:;,])\s*/g, '$1')
    .replace(/rgb\((\d+),(\d+),(\d+)\)/g, (_, ...parts: string[]) => `#${parts.slice(0, 3).map(hex).join('')}`)
    .replace(/#[\da-f]{3,8}\b/gi, (colour) => colour.toLowerCase())
    .replaceAll('"', "'")
    .split(';');
  const longhands = declarations.flatMap((declaration) => {
    const [, name, values] = /^(margin|padding):([^(]+)$/.exec(declaration.trim()) ?? [];
    if (!values) return declaration.trim() || [];
    const [top, right = top, bottom = top, left = right] = values.split(/\s+/);
    return Object.entries({ top, right, bottom, left }).map(([side, value]) => `${name}-${side}:${value}`);
  });
  return longhands.sort().join(';');
}

/** Replaces the site's own address, with either scheme and with or without `www.`. */
function withoutAddress(text: string, url: string): string {
  const address = url.replace(/^\w+:\/\/(?:www\.)?|\/$/g, '');
  if (!address || !text.includes(address)) return text;
  const pattern = address.replace(/[^\w/]/g, '\\$&');
  return text.replace(new RegExp(`(?:https?:)?//(?:www\\.)?${pattern}(?![\\w:-]|\\.\\w)`, 'g'), '\u0004');
}
