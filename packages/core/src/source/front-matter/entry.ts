import { MAX_DEPTH } from '../yaml.ts';
import type { Sign } from '../yaml-signs.ts';

/** A value as it was written: `3.10`, `true` and dates are text, so that nothing is rounded or moved to a zone. */
export type RawValue = string | null | RawValue[] | { [key: string]: RawValue };

/** One top-level key of front matter. */
export interface Entry {
  key: string;
  line: number | undefined;
  value: RawValue;
  /** The value with real numbers and booleans, for `meta` and `acf`. */
  typed?: unknown;
  /** Where YAML may have dropped a part of the value. */
  signs?: Sign[];
}

export function isMap(value: RawValue | undefined): value is { [key: string]: RawValue } {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `featured_image`, `Featured-Image` and `featuredImage` are one key. */
export function foldKey(key: string): string {
  return key.toLowerCase().replace(/[-_ ]/g, '');
}

/** The value of the first of `keys` that a map sets. */
export function member(value: RawValue | undefined, ...keys: string[]): RawValue | undefined {
  if (!isMap(value)) return undefined;
  const folded = new Map(Object.entries(value).map(([key, inner]) => [foldKey(key), inner]));
  return keys.map((key) => folded.get(key)).find((inner) => inner !== undefined && inner !== null);
}

/** The value under a key of the front matter. `header.image` is `image` in the map `header`. */
export function valueOfKey(entries: Entry[], key: string): RawValue | undefined {
  const [top, ...inner] = key.split('.').map(foldKey);
  const value = entries.findLast((entry) => foldKey(entry.key) === top)?.value;
  return inner.reduce<RawValue | undefined>((map, step) => member(map, step), value);
}

/** Entries of data that is already parsed. */
export function entriesOf(data: object, lineOf?: (key: string) => number | undefined): Entry[] {
  return Object.entries(data).map(([key, value]) => ({
    key,
    line: lineOf?.(key),
    value: plain(value, String) as RawValue,
    typed: plain(value, (scalar) => scalar),
  }));
}

function plain(value: unknown, scalar: (value: unknown) => unknown, depth = 1): unknown {
  if (depth > MAX_DEPTH) throw new RangeError(`it is nested more than ${MAX_DEPTH} levels deep`);
  if (value === null || value === undefined) return null;
  // A TOML date prints itself as written: with its own offset, or none.
  if (value instanceof Date) return value.toISOString().replace('.000', '');
  if (typeof value === 'bigint') return String(value);
  if (Array.isArray(value)) return value.map((item) => plain(item, scalar, depth + 1));
  if (typeof value !== 'object') return scalar(value);
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, plain(inner, scalar, depth + 1)]));
}
