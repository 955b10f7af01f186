import { decodeHTMLAttribute } from 'entities/decode';
import type { Comment, ElementContent } from 'hast';
import { SRCSET_ADDRESS } from '../address.ts';
import { outsideCode } from '../attachments/code-shortcodes.ts';
import { disableDelimiters } from '../block-markup.ts';
import { type Context, countLines, report } from '../context.ts';
import { expandHidden } from '../markdown/handlers/template-tags.ts';
import { restore } from '../markdown/hide.ts';
import { HIDDEN_START, LITERAL_BRACKET } from '../placeholders.ts';
import { skipsDarkImage } from '../reading/dark-mode.ts';
import { reportMissingAlt, resolveAddress } from '../references.ts';
import { escapeAttribute, guardCode } from './escape.ts';
import { stringify } from './stringify.ts';
import { ATTRIBUTE, type Token, tokenize } from './tokens.ts';

const ADDRESSES: Record<string, string[]> = {
  a: ['href'],
  img: ['src', 'srcset'],
  source: ['src', 'srcset'],
  audio: ['src'],
  video: ['src', 'poster'],
};

/**
 * The author's HTML as raw nodes, with its references resolved. `<!-- ad -->`, `<!--more-->` and `<!--nextpage-->`
 * become comment nodes.
 */
export function rawHtml(context: Context, html: string, firstLine: number): ElementContent[] {
  const nodes: ElementContent[] = [];
  let value = '';
  let line = firstLine;
  const flush = (): void => {
    if (value) nodes.push({ type: 'raw', value, position: positionAt(firstLine) });
    value = '';
  };
  for (const token of tokenize(html)) {
    // The classic editor leaves its mark inside a paragraph.
    const isInParagraph =
      context.options.format === 'html' &&
      /^<!--more[ -]/.test(token.source) &&
      /^<p[\s>]/.test(value) &&
      !value.includes('</p>');
    const marker = token.kind === 'comment' && !isInParagraph ? markerOf(token.source, line) : undefined;
    if (marker) {
      flush();
      nodes.push(marker);
    } else {
      value += rewrite(context, token, line);
    }
    line += countLines(token.source);
  }
  flush();
  return nodes;
}

/** Resolves the local URLs in a hand-written block, and changes nothing else. */
export function resolveInBlocks(context: Context, markup: string, firstLine: number): string {
  return outsideCode(markup, (shown) => resolveInTags(context, shown, firstLine));
}

function resolveInTags(context: Context, markup: string, firstLine: number): string {
  let line = firstLine;
  const parts = tokenize(markup).map((token) => {
    const source = token.kind === 'open' ? resolveAttributes(context, token, line) : token.source;
    line += countLines(token.source);
    return source;
  });
  return parts.join('');
}

function positionAt(line: number): NonNullable<Comment['position']> {
  return { start: { line, column: 1 }, end: { line, column: 1 } };
}

function markerOf(comment: string, line: number): Comment | undefined {
  const word = /^<!--\s*(ad|more|truncate|nextpage)\s*-->$/i.exec(comment)?.[1]?.toLowerCase();
  const value = word === 'truncate' ? 'more' : (word ?? /^<!--(more [^<>&]+)-->$/.exec(comment)?.[1]);
  return value === undefined ? undefined : { type: 'comment', value, position: positionAt(line) };
}

function rewrite(context: Context, token: Token, line: number): string {
  if (token.kind === 'text' && !token.verbatim) return rewriteText(context, token.source);
  const source = restore(context.hidden, token.source);
  if (token.kind === 'text' || token.kind === 'comment') return disableStrayDelimiters(context, source, line);
  const counter = token.name === 'a' ? 'link' : token.name === 'code' || token.name === 'pre' ? 'code' : undefined;
  if (counter) context.inside[counter] = Math.max(0, context.inside[counter] + (token.kind === 'open' ? 1 : -1));
  if (token.kind === 'close') return source;
  if (token.name === 'img' && skipsDarkImage(context, /\ssrc=["']?([^\s"'>]*)/i.exec(source)?.[1] ?? '', line))
    return '';
  if (token.name === 'head') {
    const text =
      'this is a whole page: its title, styles and scripts would land inside the post. Keep only what is in <body>.';
    report(context, 'whole-page', text, line);
  }
  const restored = { ...token, source };
  const tag = resolveAttributes(context, restored, line);
  return disableStrayDelimiters(context, token.name === 'img' ? finishImage(context, tag, source, line) : tag, line);
}

function rewriteText(context: Context, source: string): string {
  let html = source.replace(/&(?:#0*91|#x0*5b|lsqb|lbrack);/gi, LITERAL_BRACKET);
  // A `<` that starts no whole tag would swallow the text after it.
  if (context.options.format === 'blocks') html = html.replaceAll('<', '&lt;');
  if (html.includes(HIDDEN_START)) {
    html = html.replace(/\uFDD0\d+\uFDD1/g, (mark) => stringify(expandHidden(context, mark), 'entity'));
  }
  return context.inside.code > 0 ? guardCode(html, 'entity') : html;
}

/** WordPress takes a block comment for the start or end of a block, even inside other markup. */
function disableStrayDelimiters(context: Context, source: string, line: number): string {
  const disabled = disableDelimiters(source);
  if (disabled !== source) {
    const advice = 'Start the block at the beginning of a line, outside lists, quotes and HTML, and close it.';
    report(
      context,
      'stray-block',
      `this block comment is not part of a whole block, and has no effect. ${advice}`,
      line,
    );
  }
  return disabled;
}

function resolveAttributes(context: Context, { name: tagName, source }: Token, line: number): string {
  const names = Object.hasOwn(ADDRESSES, tagName) ? ADDRESSES[tagName] : undefined;
  if (!names) return source;
  const usage = { line, alt: tagName === 'img' ? attributeIn(source, 'alt') : undefined };
  // `href="{{< ref "a.md" >}}"` has quotes inside its quotes.
  const tag = source.replace(/(?<==")(?:\{\{.{0,500}?\}\}|\{%.{0,500}?%\})/g, (found) =>
    found.replaceAll('"', '&quot;'),
  );
  return tag.replace(ATTRIBUTE, (attribute, name: string, double?: string, single?: string, bare?: string) => {
    if (!names.includes(name.toLowerCase())) return attribute;
    const written = decodeHTMLAttribute(double ?? single ?? bare ?? '').trim();
    const embed = (address: string): string => resolveAddress(context, 'embed', address, usage) ?? address;
    let url: string | undefined;
    if (tagName === 'a') url = resolveAddress(context, 'link', written, usage);
    else
      url =
        name.toLowerCase() === 'srcset' && !written.includes('{')
          ? written.replace(SRCSET_ADDRESS, embed)
          : embed(written);
    if (url === undefined) return '';
    return url === written ? attribute : `${name}="${escapeAttribute(url)}"`;
  });
}

/** WordPress adds `srcset` and the size to an image that names its attachment in a class. */
function finishImage(context: Context, tag: string, written: string, line: number): string {
  const src = attributeIn(tag, 'src') ?? '';
  // An empty `alt` is how HTML says that an image is only decoration.
  if (attributeIn(tag, 'alt') === undefined) reportMissingAlt(context, attributeIn(written, 'src') ?? '', line);
  const id = context.media.get(src)?.id;
  if (id === undefined || attributeIn(tag, 'class') !== undefined) return tag;
  return tag.replace(/\s*(?:(?<=[\s"'])\/)?>$/, (end) => ` class="wp-image-${id}"${end}`);
}

function attributeIn(tag: string, wanted: string): string | undefined {
  for (const [, name, double, single, bare] of tag.matchAll(ATTRIBUTE)) {
    if (name?.toLowerCase() === wanted) return decodeHTMLAttribute(double ?? single ?? bare ?? '');
  }
  return undefined;
}
