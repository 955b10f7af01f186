import { posix } from 'node:path';
import { percentDecode } from '@blog/shared';
import type { Document } from '../document.ts';
import { valueOfKey } from '../front-matter/entry.ts';
import { sourcePost } from './source-post.ts';

const known = new WeakMap<Document, string | undefined>();

/** The path at which the old site had the post, decoded and with the site's base. */
export function ownAddress(document: Document): string | undefined {
  if (!known.has(document)) known.set(document, findOwnAddress(document));
  return known.get(document);
}

function findOwnAddress(document: Document): string | undefined {
  const { origin, path, entries = [], fields } = document;
  const written = textsUnder(document, origin ? ['permalink'] : ['permalink', 'url', 'path']).find(isPlainPath);
  const address = origin?.generator.address(sourcePost(path, origin, entries, fields), origin.config) ?? written;
  return address === undefined ? undefined : withBase(address, document);
}

/** Every path at which readers found the post: its own first, then those that led there. */
export function oldAddresses(document: Document): string[] {
  const own = ownAddress(document);
  const { generator } = document;
  const aliases = textsUnder(document, ['aliases', 'alias', 'redirect_from']).flatMap((alias) => {
    if (alias.startsWith('/') || /^https?:\/\//.test(alias)) return withBase(alias, document);
    // In a vault an alias is another name for the note.
    if (generator?.name === 'obsidian' || (!alias.includes('/') && /\s/.test(alias))) return [];
    return generator?.name === 'hugo' && own ? tidy(posix.join(posix.dirname(own), alias)) : withBase(alias, document);
  });
  // Themes of other generators give these keys a meaning too.
  const written = textsUnder(document, ['permalink', 'url']).filter(
    (text) => text.startsWith('/') && isPlainPath(text),
  );
  // Without the config, this is the pattern that the abbrlink plugin's manual gives.
  const short = document.origin?.config.text('permalink')
    ? []
    : textsUnder(document, ['abbrlink']).map((id) => `/posts/${id}/`);
  const all = [...(own ? [own] : []), ...aliases, ...[...written, ...short].map((text) => withBase(text, document))];
  return all.filter(
    (address, index) => all.findIndex((other) => pathKey(other) === pathKey(address)) === index && address !== '/',
  );
}

/** One text for the spellings of a path that a static site serves alike, or nearly: `/Trip`, `/trip/index.html`. */
export function addressKey(path: string): string {
  return pathKey(path.toLowerCase().replace(/(?:\/index)?\.html?$/, ''));
}

/** A path without its last slash, which the redirect rules treat as optional. */
export function pathKey(path: string): string {
  return path.normalize('NFC').replace(/\/+$/, '');
}

function textsUnder({ entries = [] }: Document, keys: string[]): string[] {
  const values = keys.flatMap((key) => valueOfKey(entries, key));
  return values.flatMap((value) => (typeof value === 'string' && value.trim()) || []);
}

/** Not a pattern, a template, a switch or another site's URL. */
function isPlainPath(text: string): boolean {
  return !/:|\{[{%]|^(?:true|false)$/.test(text);
}

function withBase(address: string, { origin }: Document): string {
  const path = /^https?:\/\/[^/]*(.*)/.exec(address)?.[1];
  const base = path !== undefined || origin?.base === '/*' ? '' : (origin?.base ?? '');
  return tidy(`${base}/${path ?? address}`);
}

function tidy(path: string): string {
  const plain = percentDecode(path.replace(/#.*/, '')).normalize('NFC');
  return posix.normalize(`/${plain}`).replace(/\/index\.html$/, '/');
}
