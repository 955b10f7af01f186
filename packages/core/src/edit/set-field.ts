import { BlogError, type Fields, type Settings } from '@blog/shared';
import { stableJson } from '@blog/shared/hash';
import { escapeText } from '../convert/markdown/escape.ts';
import { type Document, isDocument } from '../source/document.ts';
import { findFrontMatter } from '../source/front-matter/block.ts';
import { foldKey } from '../source/front-matter/entry.ts';
import { FIELD_KEYS } from '../source/front-matter/keys.ts';
import { leadingHeading } from '../source/heading.ts';
import { parseDocument, withContextOf } from '../source/parse-document.ts';
import { type KeyPath, setKey } from './set-key.ts';

/** A file's text, and the document that it parses to. */
export interface ParsedFile {
  text: string;
  document: Document;
}

/** Other tools' keys that hold more than our field does, such as a whole URL for a slug. We never rewrite them. */
const WIDER_KEYS = ['url', 'path', 'permalink', 'authors'];

export function parseFile(
  text: string,
  earlier: Pick<Document, 'path' | 'file'> & Partial<Document>,
  settings: Settings,
): ParsedFile | undefined {
  try {
    const document = parseDocument(text, earlier.path, earlier.file, settings);
    return isDocument(document) ? { text, document: withContextOf(earlier, document) } : undefined;
  } catch (error) {
    if (error instanceof BlogError) return undefined;
    throw error;
  }
}

/** `name` is a field such as `tags` or `meta.colour`. */
export function fieldValue(fields: Partial<Fields>, name: string): unknown {
  const [key, inner] = keyPath(name);
  const value = fields[key as keyof Fields];
  return inner ? (value as Record<string, unknown> | undefined)?.[inner] : value;
}

/**
 * Sets a field, under the key that the author uses for it. Returns `undefined` if no edit gives the field that value.
 */
export function setField(file: ParsedFile, name: string, value: unknown, settings: Settings): ParsedFile | undefined {
  const says = ({ document }: ParsedFile): boolean =>
    comparable(fieldValue(document.fields, name)) === comparable(value) &&
    document.body.trim() === file.document.body.trim();
  if (says(file)) return file;
  let text = name === 'title' ? retitle(file, String(value)) : file.text;
  for (const [path, written] of [[], ...spellings(file, name, value)]) {
    if (path) text = setKey(text, path, written, file.document);
    const read = parseFile(text, file.document, settings);
    if (read && says(read)) return read;
  }
  return undefined;
}

export function keyPath(name: string): KeyPath {
  const dot = name.indexOf('.');
  return dot === -1 ? [name] : [name.slice(0, dot), name.slice(dot + 1)];
}

/** The edits to try, each applied after the one before. Our own key comes last, because it overrides all others. */
function spellings({ text, document }: ParsedFile, name: string, value: unknown): Array<[KeyPath, unknown]> {
  const line = text.split('\n')[(document.lines[name as keyof Fields] ?? 0) - 1] ?? '';
  const key = foldKey(/^[\s["']*([\w-]+)/.exec(line)?.[1] ?? '');
  const own: [KeyPath, unknown] = [keyPath(name), value];
  if (name === 'status' && /^(?:draft|publish|published)$/.test(key))
    return [[[key], (key === 'draft') === (value === 'draft')], own];
  if (key === 'taxonomies' && (name === 'tags' || name === 'categories')) return [[[key, name], value], own];
  const isOtherName = FIELD_KEYS.some(({ field, keys }) => field === name && keys.includes(key));
  return isOtherName && !WIDER_KEYS.includes(key) ? [[[key], value], own] : [own];
}

/** If the title comes from the body's first heading, changes that heading. */
function retitle({ text, document }: ParsedFile, title: string): string {
  const start = findFrontMatter(text, document.generator)?.end ?? 0;
  const head = text.slice(start, text.length - document.body.length);
  const heading = document.syntax === 'markdown' ? leadingHeading(head, 'markdown') : undefined;
  if (!heading) return text;
  return text.slice(0, start) + head.replace(heading.source, () => escapeText(title, 'least')) + document.body;
}

function comparable(value: unknown): string {
  return (Array.isArray(value) ? value.map(stableJson).sort().join() : stableJson(value ?? '')).normalize('NFC');
}
