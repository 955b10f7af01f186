// The places where markup names a library file, other than the `src` and `href` that the renderer resolves as it goes:
// attributes of blocks and shortcodes, `url()` in a style, and further HTML attributes. A file has a path in each, and
// the site has a URL or an attachment's ID. This module loads no parser, because the scan for references uses it.

import { decodeHTMLAttribute } from 'entities/decode';
import { isLocal } from '../address.ts';
import { BLOCK_OPENER } from '../block-markup.ts';
import type { Reference } from '../options.ts';

/** Returns the text to put in place of `value`, which may be `value` itself. */
export type ChangeMention = (value: string, kind: 'url' | 'id') => string;

/** Stands for the address of the site that a file is published to: `site:/category/news/`. */
export const SITE_SCHEME = 'site:';

/** In the name of a block, a shortcode or a key, a sign that it is about attachments. */
export const MEDIA_WORD: RegExp =
  /image|img|media|attachment|photo|picture|gallery|slide|cover|video|audio|file|poster|thumb|logo|icon/i;
const ID_KEY = /(?:^id|Id|ID|_id)s?$/;
const FILE_NAME = /\.[a-z][a-z\d]{1,6}(?:[?#].*)?$|\.7z$/i;
const JSON_STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const JSON_MEMBER = new RegExp(
  String.raw`"([\w-]+)":(${JSON_STRING}|\d+|\[(?:(?:${JSON_STRING}|\d+),?)+\])|${JSON_STRING}`,
  'g',
);
const JSON_VALUE = new RegExp(String.raw`${JSON_STRING}|\d+`, 'g');
const SHORTCODE = /\[([a-z][\w-]*)(\s[^[\]<>]{1,20000})\]/g;
// These three capture what comes before the mention. A look-behind would be tried at every character of every post.
const PLAYER = /(\[(?:audio|video|embed)(?: [^[\]]{0,200})?\])([^\s<>[\]]+)(?=\[\/)/g;
const EMBEDDED = /("wp-block-embed__wrapper">\n)(\S+)(?=\n)/g;
const ATTACHMENT_PAGE = /(\bsite:\/\?attachment_id=)([^\s"'<>()[\]&#\\]+)/g;
const TAG = /<([a-z][\w-]*)(\s[^<>]{1,20000})>/gi;
const ATTRIBUTE = /(?<=\s)([\w-]+)=(?:"([^"]*)"|'([^']*)'|([^\s"']+))/g;
const STYLE_URL = /(?<=url\((?:["']|&quot;|&#0?39;)?)(?!&)[^\s"'()]+?(?=(?:["']|&quot;|&#0?39;)?\))/g;
const STYLE_SHEET = /<style(?:\s[^<>]{0,200})?>[^<]+/gi;
/** The renderer resolves these itself. */
const RESOLVED = /^(?:a href|(?:img|source) src(?:set)?|(?:audio|video) src|video poster)$/;

/** Whether a mention in a file is a relative path, and so may name a file of the project. */
export function isPathMention(value: string): boolean {
  return isLocal(value) && !/^[/?[{]|\s/.test(value) && FILE_NAME.test(value);
}

/** The references that a body's mentions make. */
export function scanFileMentions(body: string): Reference[] {
  const targets = new Set<string>();
  if (!/=|\[\/|<!-- wp:|<style/.test(body)) return [];
  mapFileMentions(body, (value) => {
    if (isPathMention(value)) targets.add(value);
    return value;
  });
  return [...targets].map((target) => ({ use: 'link', style: 'url', target }));
}

/** Replaces the mentions in markup, and changes nothing else. */
export function mapFileMentions(markup: string, change: ChangeMention): string {
  const url = (value: string): string => (isAddress(value) ? change(value, 'url') : value);
  const escapedUrl = (value: string): string => {
    const plain = decodeHTMLAttribute(value);
    const changed = url(plain);
    return changed === plain ? value : changed.replaceAll('&', '&amp;');
  };
  const ids = (list: string): string => list.replace(/[^\s,]+/g, (id) => change(id, 'id'));
  return markup
    .replace(BLOCK_OPENER, (comment: string, name: string, json?: string) =>
      json ? comment.replace(json, () => mapJson(json, name, change)) : comment,
    )
    .replace(TAG, (_, tag: string, attributes: string) => {
      const mapped = mapAttributes(attributes, (name, value) => {
        if (name === 'style') return value.replace(STYLE_URL, escapedUrl);
        const holdsUrl = /^(?:src|data|href|background|data-.+)$/.test(name);
        return holdsUrl && !RESOLVED.test(`${tag.toLowerCase()} ${name}`) ? escapedUrl(value) : value;
      });
      return `<${tag}${mapped}>`;
    })
    .replace(SHORTCODE, (_, tag: string, attributes: string) => {
      const mapped = mapAttributes(attributes, (name, value) => (holdsIds(tag, name) ? ids(value) : escapedUrl(value)));
      return `[${tag}${mapped}]`;
    })
    .replace(STYLE_SHEET, (sheet) => sheet.replace(STYLE_URL, url))
    .replace(PLAYER, (_, before: string, address: string) => before + escapedUrl(address))
    .replace(EMBEDDED, (_, before: string, address: string) => before + escapedUrl(address))
    .replace(ATTACHMENT_PAGE, (_, before: string, id: string) => before + change(id, 'id'));
}

function isAddress(value: string): boolean {
  return !/\s/.test(value) && (/^(?:https?|site):\//.test(value) || FILE_NAME.test(value));
}

function holdsIds(shortcode: string, attribute: string): boolean {
  // The `id` of these two is the post whose attachments they show.
  if (/^(?:gallery|playlist)$/.test(shortcode)) return /^(?:ids|include|exclude)$/.test(attribute);
  return (
    /^(?:images?|(?:image|attachment|media)_ids?)$/.test(attribute) ||
    (attribute === 'ids' && MEDIA_WORD.test(shortcode))
  );
}

function mapAttributes(text: string, change: (name: string, value: string) => string): string {
  return text.replace(ATTRIBUTE, (attribute, name: string, double?: string, single?: string, bare?: string) => {
    const value = double ?? single ?? bare ?? '';
    const changed = change(name.toLowerCase(), value);
    const quote = single === undefined ? '"' : "'";
    return changed === value ? attribute : `${name}=${quote}${changed}${quote}`;
  });
}

function mapJson(json: string, block: string, change: ChangeMention): string {
  // A plugin's `id` may be that of a form or a post. It is an attachment's if the names say so, or a file stands beside it.
  const isMedia = MEDIA_WORD.test(block) || /"(?:url|src)":"[^"]+\.[a-z\d]{3,4}"/.test(json);
  return json.replace(JSON_MEMBER, (member, key?: string, values = '') => {
    if (!key) return member;
    const isId = ID_KEY.test(key) && (MEDIA_WORD.test(key) || (isMedia && /^ids?$/.test(key)));
    const mapped = values.replace(JSON_VALUE, (written: string) => {
      const value = parseValue(written);
      const changed = isId ? change(value, 'id') : isAddress(value) ? change(value, 'url') : value;
      return changed === value ? written : writeValue(changed);
    });
    return `"${key}":${mapped}`;
  });
}

function parseValue(json: string): string {
  try {
    return String(JSON.parse(json));
  } catch {
    return '';
  }
}

/** As the editor writes it, so that it cannot end the comment. */
function writeValue(value: string): string {
  if (/^\d+$/.test(value)) return value;
  return JSON.stringify(value).replace(/--|[<>&]/g, (found) =>
    [...found].map((character) => `\\u00${character.charCodeAt(0).toString(16)}`).join(''),
  );
}
