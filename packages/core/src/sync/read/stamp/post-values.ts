import { mayHaveFootnotesBlock } from '../../../render/block-markup.ts';
import { isRecord } from '../../../wordpress/reply.ts';
import type { PostBody } from '../../../wordpress/resources.ts';
import { canonicalMarkup } from './canonical-markup.ts';
import { shortHash, stableJson } from './hash.ts';

/** Where a value lives in a post, under REST's keys: `['title']`, `['meta', 'colour']`. */
export type Path = readonly [string, ...string[]];

export function valueAt(post: PostBody, path: Path): unknown {
  return path.reduce<unknown>((at, key) => (isRecord(at) && Object.hasOwn(at, key) ? at[key] : undefined), post);
}

export function bodyAt(path: Path, value: unknown): PostBody {
  return path.reduceRight((inner, key) => ({ [key]: inner }), value) as PostBody;
}

/** Merges request bodies. Later values win, and maps such as `meta` are merged by key. */
export function mergeBodies(bodies: readonly PostBody[]): PostBody {
  const merged: PostBody = {};
  for (const [key, value] of bodies.flatMap((body) => Object.entries(body))) {
    const earlier = merged[key];
    merged[key] = isRecord(value) && isRecord(earlier) ? mergeBodies([earlier, value]) : value;
  }
  return merged;
}

export function pathsOf(body: PostBody): Path[] {
  return Object.entries(body).flatMap(([key, value]): Path[] =>
    isRecord(value) ? Object.keys(value).map((inner): Path => [key, inner]) : [[key]],
  );
}

export function decodeSlug(slug: string): string {
  try {
    return decodeURIComponent(slug);
  } catch {
    return slug;
  }
}

export function untrashedSlug(slug: string): string {
  return slug.replace(/__trashed(-\d+)?$/, '');
}

/** The hash of a value that nobody has set. */
export const BLANK: string = shortHash('');

/** A text is hashed at several steps of its write, so the hashes of the last few batches are remembered. */
const recent = new Map<string, string>();
const MAX_RECENT_CHARACTERS = 8_000_000;
let recentCharacters = 0;

/** The hash of the value at `path` in a post or a request body. It is part of the stamp's format. */
export function postValueHash(post: PostBody, path: Path): string {
  const text = path[0] === 'content' ? post.content : undefined;
  if (typeof text !== 'string' || mayHaveFootnotesBlock(text)) return shortHash(canonicalValue(post, path));
  const known = recent.get(text);
  if (known) return known;
  recentCharacters += text.length;
  if (recentCharacters > MAX_RECENT_CHARACTERS) {
    recent.clear();
    recentCharacters = text.length;
  }
  const hash = shortHash(canonicalValue(post, path));
  recent.set(text, hash);
  return hash;
}

function canonicalValue(post: PostBody, path: Path): string {
  const value = valueAt(post, path);
  if (path.length > 1) return canonicalData(value);
  if (!value || (typeof value === 'object' && Object.keys(value).length === 0)) return '';
  switch (path[0]) {
    case 'content':
      return canonicalMarkup(String(value)) + canonicalFootnotes(post, String(value));
    case 'title':
    case 'excerpt':
      return canonicalMarkup(String(value));
    case 'slug':
      return decodeSlug(String(value));
    case 'status':
      // A scheduled post goes live by itself.
      return value === 'future' ? 'publish' : String(value);
    case 'categories':
      // WordPress files a post without categories under the first one.
      return termIds(value) === '1' ? '' : termIds(value);
    default:
      return Array.isArray(value) ? termIds(value) : String(value);
  }
}

/** Plugins give back 5 as "5", and list every member of a map, the empty ones too. */
function canonicalData(value: unknown): string {
  if (typeof value !== 'object' || value === null) return value || value === 0 ? String(value) : '';
  if (Array.isArray(value)) return value.length > 0 ? stableJson(value.map(canonicalData)) : '';
  const members = Object.entries(value).map(([key, member]) => [key, canonicalData(member)]);
  const filled = members.filter(([, text]) => text);
  return filled.length > 0 ? stableJson(Object.fromEntries(filled)) : '';
}

function termIds(value: unknown): string {
  return [...new Set(value as number[])].sort((a, b) => a - b).join();
}

/** Footnotes live in meta, but belong to the text. */
function canonicalFootnotes(post: PostBody, content: string): string {
  const json = mayHaveFootnotesBlock(content) ? valueAt(post, ['meta', 'footnotes']) : '';
  if (typeof json !== 'string' || !json) return '';
  try {
    const notes = JSON.parse(json) as Array<{ id: string; content: string }>;
    return notes.map((note) => `\n${note.id} ${canonicalMarkup(note.content)}`).join('');
  } catch {
    return json;
  }
}
