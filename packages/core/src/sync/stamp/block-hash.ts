import { hash } from 'node:crypto';
import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import { hasBlocks, parseAttributes, readDelimiter } from '../../render/block-markup.ts';
import { stableJson } from './hash.ts';

// The result is stored in stamps: a change here is a new version of the stamp's format.

export const BLOCK_HASH_LENGTH = 4;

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

/** Stands for a place where white space means nothing. */
const EDGE = '\u0002';
/** Stands for a `[` that is written as an entity so that it starts no shortcode. */
const LITERAL_BRACKET = '\u0003';

/** A short hash of a block or footnote. It is the same for every spelling of the same markup. */
export function blockHash(markup: string, site: SiteTraits): string {
  const bytes = hash('sha256', withoutAddress(normalize(markup, site), site.url), 'buffer');
  return [0, 2, 4, 6].map((at) => DIGITS[bytes.readUInt16BE(at) % DIGITS.length]).join('');
}

export function isHookedBlock(name: string | undefined, { hookedBlocks }: SiteTraits): boolean {
  return !!name && hookedBlocks.includes(name.includes('/') ? name : `core/${name}`);
}

function normalize(markup: string, site: SiteTraits): string {
  // Outside blocks, WordPress turns a newline into <br> and a blank line into a new paragraph.
  const isClassic = !hasBlocks(markup);
  let exact = '';
  let result = '';
  for (const [token, comment, slash, tag, attributes = ''] of markup.replace(/\r\n?/g, '\n').matchAll(TOKEN)) {
    const name = tag?.toLowerCase();
    if (comment !== undefined) result += normalizeComment(comment, site);
    else if (!name) result += normalizeText(token, !!exact, isClassic);
    else {
      if (EXACT_TAG.test(name) && (slash ? exact === name : !exact)) exact = slash ? '' : name;
      const written = `<${slash}${SYNONYMS[name] ?? name}${normalizeAttributes(attributes)}>`;
      if (name === 'br') result += exact ? normalizeText('\n', true, false) : `${EDGE}<br>${EDGE}`;
      else if (isClassic && /^<\/?p>$/.test(written)) result += `${EDGE}\n\n${EDGE}`;
      else if (name === 'tbody' && !attributes.trim()) result += EDGE;
      else result += BLOCK_TAG.test(name) ? `${EDGE}${written}${EDGE}` : written;
    }
  }
  return layOut(EDGE + result + EDGE);
}

/** Reduces each run of white space to a space, a line break or a paragraph break, or next to a tag to nothing. */
function layOut(text: string): string {
  const paragraphs = text.replace(new RegExp(`[ \\n${EDGE}]+`, 'g'), (run, at: number) => {
    const isBreak =
      run.includes('\n\n') &&
      !/<\/?(?:li|t[dh]|div|blockquote|d[dt])\b[^<>]*>$/.test(text.slice(Math.max(0, at - 200), at));
    const isInside = at > 0 && at + run.length < text.length;
    if (
      isBreak &&
      isInside &&
      !/^<\/?(?:li|t[dh]|div|blockquote|d[dt]|[uod]l|pre|table|figure|h[1-6r])\b/.test(
        text.slice(at + run.length, at + run.length + 12),
      )
    )
      return '\n\n';
    return run.includes(EDGE) ? '' : run.includes('\n') ? '<br>' : ' ';
  });
  return paragraphs.replace(/(<\/(?:[uod]l|pre|table|figure|h[1-6])>|<hr>)\n\n/g, '$1');
}

function normalizeText(text: string, exact: boolean, isClassic: boolean): string {
  const decoded = text.includes('&')
    ? decodeHTML(text.replace(/&(?:#0*91|#x0*5b|lsqb|lbrack);(?=[a-z])/gi, LITERAL_BRACKET))
    : text;
  const escaped = decoded.replaceAll('<', '&lt;');
  if (exact) return escaped.replace(/[ \n]/g, (space) => (space === ' ' ? '\\s' : '\\n'));
  return isClassic ? escaped.replaceAll('\t', ' ').replace(/\n +(?=\n)/g, '\n') : escaped.replace(/[\t\n]/g, ' ');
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
    if (name === 'style') value = value.replace(/\s*([:;,])\s*/g, '$1').replace(/;$/, '');
    const isEmpty = !value && /^(?:class|rel|style|alt)$/.test(name);
    if (isEmpty || /^data-(?:blog$|mce-)/.test(name)) return [];
    return `|${name}=${value === name ? '' : JSON.stringify(value).slice(1, -1).replace(/[<>]/g, encodeURIComponent)}`;
  });
  return attributes.sort().join('');
}

/** Replaces the site's own address, with either scheme and with or without `www.`. */
function withoutAddress(text: string, url: string): string {
  const address = url.replace(/^\w+:\/\/(?:www\.)?|\/$/g, '');
  if (!address || !text.includes(address)) return text;
  const pattern = address.replace(/[^\w/]/g, '\\$&');
  return text.replace(new RegExp(`(?:https?:)?//(?:www\\.)?${pattern}(?![\\w:-]|\\.\\w)`, 'g'), '\u0004');
}
