// Turns the values of a feed, an API or an export into ones that are safe in a file.

import { createHash } from 'node:crypto';
import { BlogError, percentDecode, type TermRef } from '@blog/shared';
import { decodeHTMLStrict } from 'entities/decode';
import { parseDate } from '../../source/front-matter/date.ts';
import { siteSlug, slugify } from '../../source/slug.ts';

const MAX_KEY_LENGTH = 300;
const TAG =
  /<\/?(?:a|b|br|cite|code|del|div|em|h\d|i|img|li|mark|ol|p|small|span|strong|su[bp]|u|ul)(?:\s[^<>]*)?\/?>/gi;

/** Without control characters, and without the noncharacters that the renderer uses as placeholders. */
export function printable(text: string): string {
  return text
    .replace(/\r\n?|[\u2028\u2029]/g, '\n')
    .replace(/(?![\t\n])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/gu, '');
}

export function oneLine(text: string | undefined): string {
  return printable(text ?? '')
    .replace(/[ \t\n]+/g, ' ')
    .trim();
}

/** The text of a title or summary that may be HTML. Only common tags count, so `Vec<T>` keeps its `<T>`. */
export function plainText(html: string | undefined): string {
  const bare = (html ?? '').replace(TAG, (tag) => (/^<\/?(?:br|p|div|li|h\d)\b/i.test(tag) ? ' ' : ''));
  return oneLine(decodeHTMLStrict(bare));
}

export function hasTag(text: string): boolean {
  return text.search(TAG) !== -1;
}

/** A summary is worth keeping only if it is not the start of the text. */
export function ownExcerpt(summary: string, html: string): string | undefined {
  const letters = (text: string): string => plainText(text.replace(/<[^<>]*>/g, '')).replace(/[^\p{L}\p{N}]/gu, '');
  const isCopy = letters(html.slice(0, 20_000)).includes(letters(summary).slice(0, 40));
  return isCopy || summary.length > 1000 || /<[a-z]/i.test(summary) ? undefined : summary;
}

/** An absolute http(s) address with no password, and no character that starts a shortcode or a template tag. */
export function webAddress(written: string | undefined, base?: string): string | undefined {
  const url = written?.trim() ? URL.parse(written.trim(), base) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || !/^(?:[\w.-]+|\[[\da-f:]+\])$/.test(url.hostname)) return undefined;
  const rest = url.pathname + url.search + url.hash;
  return url.origin + rest.replace(/[[\]{}|\\^`]|%(?![\da-f]{2})/gi, encodeURIComponent);
}

/** As in front matter, or undefined if it is no date. */
export function readDate(written: string | undefined): string | undefined {
  if (!written) return undefined;
  try {
    return parseDate(written);
  } catch (error) {
    if (!(error instanceof BlogError)) throw error;
    // RFC 822 also has two-digit years and more names of zones. Without a zone, `Date` would use the machine's.
    const time = /\d:\d\d ?(?:[A-Z]{1,3}T|Z|[+-]\d{4})$/.test(written) ? Date.parse(written) : Number.NaN;
    return time > 0 && time < 1e13 ? `${new Date(time).toISOString().slice(0, 19)}Z` : undefined;
  }
}

/** The slug that WordPress would make of the first of these names that has a letter or a digit. */
export function slugOf(...names: (string | undefined)[]): string {
  const slugs = names.map((name) => siteSlug(slugify(oneLine(percentDecode(name?.slice(0, 1000) ?? '')))));
  return slugs.find((slug) => /[\p{L}\p{N}]/u.test(slug)) ?? '';
}

/** A term by its name. In a plain string, front matter would read `/` as a path, and drop `#` and `[[ ]]`. */
export function termNamed(name: string): TermRef {
  return /\/|^#|^\[\[/.test(name) ? { name } : name;
}

export function hashOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 20);
}

/**
 * An item's key in the file of seen items, so a change here is a new version of that format. A WordPress post has the
 * same `id` in its feed, its API and its export. An `id` that is no URI is unique only within its `host`.
 */
export function itemKey(id: string, host: string): string {
  const isUri = /^[a-z][a-z\d+.-]+:/i.test(id);
  const key = (
    isUri ? id.replace(/^https?:\/\/(?:[^/?#]*@)?(?:www\.)?/i, '') : `${host.replace(/^www\./, '') || 'item'}#${id}`
  ).replace(/[^!-~]+|^[^a-z\d]/gi, (text) => Buffer.from(text).toString('hex').replace(/../g, '%$&'));
  return key && key.length <= MAX_KEY_LENGTH ? key : `${key.slice(0, 100)}~${hashOf(key)}`;
}

/** Whether one of the texts has the words of `--search`, in any letter case. */
export function matchesSearch(search: string | undefined, ...texts: string[]): boolean {
  const fold = (text: string): string => text.normalize('NFC').toLowerCase();
  return (
    !search || texts.some((html) => fold(plainText(html.replace(/<[^<>]*>/g, ''))).includes(fold(oneLine(search))))
  );
}
