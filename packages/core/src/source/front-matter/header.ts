// Lines of `Key: value` without YAML's rules: Pelican's header, and the properties under a Notion page's title.

import { BlogError } from '@blog/shared';
import { parseYaml } from '../yaml.ts';
import { type Entry, foldKey, type RawValue } from './entry.ts';

const KEY = /^ {0,3}([\p{L}\p{N}_][\p{L}\p{N}_ -]{0,40}):(?!\/\/)(.*)/u;
const CONTINUATION = /^(?: {4}|\t)\s*\S/;
const LISTS = /^(?:tags|authors)$/;
const PROSE = /^(?:title|summary|excerpt|description)$/;

/** The length of the header that a text starts with. */
export function headerLength(text: string): number {
  let length = 0;
  for (const line of text.split('\n', 200)) {
    if (!KEY.test(line) && !(length > 0 && CONTINUATION.test(line))) break;
    length += line.length + 1;
  }
  return Math.min(length, text.length);
}

export function headerEntries(text: string, firstLine: number): Entry[] {
  const found: { key: string; line: number; parts: string[] }[] = [];
  for (const [index, source] of text.split('\n').entries()) {
    const [, key, value = ''] = KEY.exec(source) ?? [];
    if (key) found.push({ key, line: firstLine + index, parts: [value] });
    else found.at(-1)?.parts.push(source);
  }
  return found.map(({ key, line, parts }) => {
    const isList = LISTS.test(foldKey(key));
    const lines = parts.map((part) => part.trim()).filter(Boolean);
    const value = lines.join(isList ? ', ' : ' ');
    const data = PROSE.test(foldKey(key)) ? undefined : asData(value);
    if (data) return { key, line, ...data };
    const items = isList && value.split(value.includes(';') ? ';' : /[,，、]/).map((item) => item.trim());
    return { key, line, value: value ? items || value : null, typed: value };
  });
}

/** Some of our keys take a map or a list, which is then written as in YAML, on one line. */
function asData(value: string): Pick<Entry, 'value' | 'typed'> | undefined {
  try {
    const [pair] = /^[[{].*[\]}]$/.test(value) ? (parseYaml(`a: ${value}`, 1, 'the header').pairs ?? []) : [];
    return pair && { value: pair.written as RawValue, typed: pair.typed };
  } catch (error) {
    if (error instanceof BlogError) return undefined;
    throw error;
  }
}
