import { hash } from 'node:crypto';

export const HASH_LENGTH = 7;

/** Lower-case letters and digits only: WordPress searches without case, and a block comment cannot hold `--`. */
export function shortHash(text: string, length: number = HASH_LENGTH): string {
  return Number.parseInt(hash('sha256', text).slice(0, 13), 16).toString(36).padStart(length, '0').slice(-length);
}

/** JSON with sorted keys, so that equal values are equal texts. */
export function stableJson(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null);
  if (Array.isArray(value)) return `[${value.map(stableJson).join(',')}]`;
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  members.sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${members.map(([key, member]) => `${JSON.stringify(key)}:${stableJson(member)}`).join(',')}}`;
}

export function valueHash(value: unknown): string {
  return shortHash(stableJson(value));
}

/** The hash of a body without spaces and punctuation, so that a re-wrapped file is still recognised. Empty for no words. */
export function bodyHash(body: string): string {
  const words = body.replace(/[\s!-/:-@[-`{-~]+/g, '');
  return words && shortHash(words);
}
