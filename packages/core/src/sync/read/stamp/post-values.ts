import { shortHash, stableJson } from '@blog/shared/hash';
import { mayHaveFootnotesBlock } from '../../../render/block-markup.ts';
import type { PostBody } from '../../../wordpress/resources.ts';
import { decodeSlug } from '../../../wordpress/slugs.ts';
import { type Path, valueAt } from '../../../wordpress/value-paths.ts';
import { canonicalMarkup } from './canonical-markup.ts';
import { withoutStamp } from './stamp-markup.ts';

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
  // A draft and the post that it becomes differ only in their stamps.
  return remembered(text, () => remembered(withoutStamp(text), () => shortHash(canonicalValue(post, path))));
}

function remembered(text: string, hashOf: () => string): string {
  const known = recent.get(text);
  if (known) return known;
  const hash = hashOf();
  recentCharacters += text.length;
  if (recentCharacters > MAX_RECENT_CHARACTERS) {
    recent.clear();
    recentCharacters = text.length;
  }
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
