// The `translated` key, which `blog translate` writes into a translation: `1.FROM.SOURCE.TEXTS.BLOCKS`.

import { hash } from 'node:crypto';
import { BlogError } from '@blog/shared';
import type { Document } from './document.ts';
import { foldKey, isMap, valueOfKey } from './front-matter/entry.ts';

export const RECORD_KEY = 'translated';
const VERSION = 1;
const HASH = '[0-9a-z]{5}';
const FORMAT = new RegExp(String.raw`^${VERSION}\.([\w-]+)\.(${HASH})\.((?:(?:${HASH}){3})*)\.((?:(?:${HASH}){2})*)$`);

/** The hashes of a source text, and of the translation that was written for it. */
export interface HashPair {
  source: string;
  written: string;
}

export interface TranslationRecord {
  /** The source's language, and so its key in `translations`. */
  from: string;
  /** `sourceHash` at the last run. */
  source: string;
  /** Front matter, by the `id` of `translatedTexts`. */
  texts: Map<string, HashPair>;
  blocks: HashPair[];
}

export interface FrontMatterText {
  id: string;
  path: [string] | [string, string];
  text: string;
}

export function recordHash(text: string): string {
  return Number.parseInt(hash('sha256', text).slice(0, 12), 16).toString(36).padStart(5, '0').slice(-5);
}

export function encodeRecord({ from, source, texts, blocks }: TranslationRecord): string {
  const pair = (hashes: HashPair): string => hashes.source + hashes.written;
  const named = [...texts].map(([id, hashes]) => id + pair(hashes));
  return [VERSION, from, source, named.join(''), blocks.map(pair).join('')].join('.');
}

/** Undefined if the file has no record. Themes use the same key, for a switch or a date. */
export function readRecord({ entries = [] }: Document): TranslationRecord | undefined {
  const value = valueOfKey(entries, RECORD_KEY);
  if (typeof value !== 'string' || !/^\d+\.[a-z][\w-]*\./i.test(value)) return undefined;
  const [, from, source = '', texts = '', blocks = ''] = FORMAT.exec(value) ?? [];
  if (!from) {
    const problem =
      Number.parseInt(value, 10) > VERSION
        ? 'was written by a newer blog. Upgrade it'
        : 'is damaged. Restore it from git, or delete this file and translate again';
    const line = entries.findLast(({ key }) => foldKey(key) === RECORD_KEY)?.line;
    throw new BlogError('translation-record', `the key ${RECORD_KEY} ${problem}.`, line);
  }
  const pair = (text: string): HashPair => ({ source: text.slice(-10, -5), written: text.slice(-5) });
  return {
    from,
    source,
    texts: new Map(texts.match(/.{15}/g)?.map((text) => [text.slice(0, 5), pair(text)])),
    blocks: blocks.match(/.{10}/g)?.map(pair) ?? [],
  };
}

/** The front matter that is translated: the title, summaries, SEO text, and a picture's alt text and caption. */
export function translatedTexts({ fields, entries = [] }: Document): FrontMatterText[] {
  const texts: FrontMatterText[] = [];
  const add = (path: FrontMatterText['path'], text: unknown): void => {
    if (typeof text === 'string' && text.trim())
      texts.push({ id: recordHash(path.map(foldKey).join('.')), path, text: text.trim() });
  };
  add(['title'], fields.title);
  for (const { key, value } of entries) {
    if (/^(?:excerpt|summary|description|subtitle|linktitle|\w*(?:image|cover)alt)$/.test(foldKey(key)))
      add([key], value);
    if (!isMap(value) || /^(?:meta|acf)$/.test(key)) continue;
    const wanted = foldKey(key) === 'seo' ? /title|description|key/i : /^(?:alt|caption)$/i;
    for (const [name, inner] of Object.entries(value)) if (wanted.test(name)) add([key, name], inner);
  }
  return texts;
}

/** A hash of all in a source that is translated. */
export function sourceHash(document: Document): string {
  const texts = translatedTexts(document).map(({ id, text }) => id + text);
  return recordHash([...texts.sort(), document.body.trim()].join('\0'));
}
