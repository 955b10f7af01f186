import type { PostBody } from '../wordpress/contract.ts';
import { canonicalMarkup } from './canonical-markup.ts';
import { shortHash, stableJson } from './hash.ts';

/** Where a value lives in a post, under REST's keys: `['title']`, `['meta', 'colour']`. */
export type Path = readonly [string] | readonly [string, string];

export function valueAt(post: PostBody, [key, inner]: Path): unknown {
  return inner === undefined ? post[key] : (post[key] as PostBody | null | undefined)?.[inner];
}

export function bodyAt([key, inner]: Path, value: unknown): PostBody {
  return { [key]: inner === undefined ? value : { [inner]: value } };
}

/** Later bodies win; `meta` and the like are merged by key. */
export function mergeBodies(bodies: readonly PostBody[]): PostBody {
  const merged: PostBody = {};
  for (const [key, value] of bodies.flatMap((body) => Object.entries(body))) {
    const earlier = merged[key];
    merged[key] = isGroup(value) && isGroup(earlier) ? { ...earlier, ...value } : value;
  }
  return merged;
}

export function pathsOf(body: PostBody): Path[] {
  return Object.entries(body).flatMap(([key, value]): Path[] =>
    isGroup(value) ? Object.keys(value).map((inner): Path => [key, inner]) : [[key]],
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

/** The hash of what a post, or a body meant for one, holds at `path`. It is part of the stamp's format. */
export function heldHash(post: PostBody, path: Path): string {
  return shortHash(canonicalValue(post, path));
}

function canonicalValue(post: PostBody, path: Path): string {
  const value = valueAt(post, path);
  if (!value || (typeof value === 'object' && Object.keys(value).length === 0)) return '';
  if (path.length === 2) return typeof value === 'object' ? stableJson(value) : String(value);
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

function termIds(value: unknown): string {
  return [...new Set(value as number[])].sort((a, b) => a - b).join();
}

/** Footnotes live in meta, but belong to the text. */
function canonicalFootnotes(post: PostBody, content: string): string {
  const json = content.includes('wp:footnotes') ? valueAt(post, ['meta', 'footnotes']) : '';
  if (typeof json !== 'string' || !json) return '';
  try {
    const notes = JSON.parse(json) as Array<{ id: string; content: string }>;
    return notes.map((note) => `\n${note.id} ${canonicalMarkup(note.content)}`).join('');
  } catch {
    return json;
  }
}

function isGroup(value: unknown): value is PostBody {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
