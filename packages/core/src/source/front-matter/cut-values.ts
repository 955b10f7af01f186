import { type Level, type Message, message } from '@blog/shared';
import { explainSign, type Sign } from '../yaml-signs.ts';
import { type Entry, foldKey } from './entry.ts';

/** Keys with a fixed set of values, where a sign matters only if no value is left. */
const SWITCHES = ['status', 'poststatus', 'draft', 'published', 'publish', 'passwordrequired'];
const NAMES = ['title', 'slug', 'tags', 'tag', 'categories', 'category', 'taxonomies', 'topics'];
const PROSE = ['excerpt', 'description', 'summary', 'seo'];

/** A value is read as it was typed, or the author is told. `isMark` tells the further keys that may hide a file. */
export function cutValues(entries: Entry[], isMark: (key: string) => boolean): Message[] {
  return entries.flatMap(({ key, signs = [] }) =>
    signs.flatMap((sign) => {
      const level = levelOf(isMark(key) ? 'publish' : foldKey(key), sign);
      const code = level === 'error' ? 'invalid-value' : 'ignored-value';
      return level ? message(level, code, `${key} ${explainSign(sign)}`, sign.line) : [];
    }),
  );
}

function levelOf(key: string, { sign, looksMeant, empties }: Sign): Level | undefined {
  if (key === 'password') return 'error';
  // Tools write `null` for a key that nobody has filled in.
  if (sign === 'null' && key !== 'title') return undefined;
  if (SWITCHES.includes(key)) return empties || sign !== '#' ? 'error' : undefined;
  if (NAMES.includes(key)) return looksMeant ? 'warning' : 'error';
  return PROSE.includes(key) && !looksMeant ? 'warning' : undefined;
}
