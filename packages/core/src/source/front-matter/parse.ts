import { BlogError } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import matter from 'gray-matter';
import { parse as parseToml, TomlError } from 'smol-toml';
import { MAX_DEPTH, parseYaml } from '../yaml.ts';
import type { FrontMatterBlock } from './block.ts';
import { type Entry, entriesOf, type RawValue } from './entry.ts';
import { quoteHashTags } from './hash-tags.ts';
import { headerEntries } from './header.ts';

const MAX_CHARACTERS = 128 * 1024;
/**
 * The delimiter that gray-matter gets. No file contains NUL, so it cannot end the block early, as it would at any line
 * that starts with `---`.
 */
const FENCE = '\0';

export function parseFrontMatter({ language, text: written, line }: FrontMatterBlock, allowsTabs = false): Entry[] {
  const text = allowsTabs ? written.replace(/^\t+/gm, (tabs) => '  '.repeat(tabs.length)) : written;
  if (text.length > MAX_CHARACTERS) {
    throw new BlogError(
      'too-large',
      'the front matter is over the limit of 128 kB. Is its closing line missing?',
      line,
    );
  }
  // gray-matter takes quadratic time over blank lines.
  if (text.match(/\s+/g)?.some((gap) => gap.length > 2000)) {
    throw new BlogError('too-large', 'the front matter has over 2,000 blanks in a row. Remove them.', line);
  }
  if (language === 'header') return headerEntries(text, line);
  // The language is always given and never read from the file, so the engine that runs JavaScript is out of reach.
  // Passing options also turns off the cache, which would remember a failed parse as an empty one.
  const engines = {
    yaml: (block: string): Entry[] => yamlEntries(quoteHashTags(block.slice(1)), line, language === 'json'),
    toml: (block: string): Entry[] => tomlEntries(block.slice(1), line),
  };
  const options = { delimiters: FENCE, language: language === 'toml' ? 'toml' : 'yaml', engines };
  const { data } = matter(`${FENCE}\n${text}\n${FENCE}`, options);
  return Array.isArray(data) ? data : [];
}

/** JSON is YAML too, and read this way it keeps its lines and the text of its numbers. */
function yamlEntries(text: string, line: number, isJson: boolean): Entry[] {
  try {
    const { pairs, signs } = parseYaml(text, line, 'the front matter');
    const signsByKey = groupBy(signs(), ({ path }) => path[0]);
    if (pairs)
      return pairs.map((pair) => ({
        key: pair.key,
        line: pair.line,
        value: pair.written as RawValue,
        typed: pair.typed,
        signs: signsByKey.get(pair.key),
      }));
  } catch (error) {
    if (!(error instanceof BlogError)) throw error;
    const text = isJson
      ? error.message.replace(/YAML: (.*?)\. .*/, 'JSON: $1. Check its quotes and commas.')
      : error.message;
    throw new BlogError('front-matter', text, error.line);
  }
  const advice = /^\w+ *=/m.test(text)
    ? 'TOML goes between +++ lines.'
    : 'Write `key: value`, with a space after the colon. For a rule at the top of the text, write ***.';
  throw new BlogError('front-matter', `the front matter is not a list of keys. ${advice}`, line);
}

function tomlEntries(text: string, line: number): Entry[] {
  const lines = new Map<string, number>();
  text.split('\n').forEach((source, index) => {
    const key = /^[\s["']*([\w-]+)["']?\s*[=.\]]/.exec(source)?.[1];
    if (key !== undefined && !lines.has(key)) lines.set(key, line + index);
  });
  let entries: Entry[];
  try {
    entries = entriesOf(parseToml(text, { maxDepth: MAX_DEPTH, integersAsBigInt: 'asNeeded' }), (key) =>
      lines.get(key),
    );
  } catch (error) {
    const problem = (error as Error).message.replace(/^Invalid TOML document: |\.?\n[\s\S]*/g, '');
    const advice = 'Write each line as `key = "value"`.';
    const at = error instanceof TomlError ? Math.min(error.line, text.trimEnd().split('\n').length) - 1 : 0;
    throw new BlogError('front-matter', `the front matter is not valid TOML: ${problem}. ${advice}`, line + at);
  }
  // The parser has turned `3.10` into 3.1.
  const padded = new Map(
    text.match(/(?<=[=[,]\s{0,9})\d+\.\d*0(?=\s*(?:[,\]#]|$))/gm)?.map((number) => [String(Number(number)), number]),
  );
  const restore = (value: RawValue, typed: unknown): RawValue => {
    if (Array.isArray(value)) return value.map((item, index) => restore(item, (typed as unknown[])[index]));
    return typeof typed === 'number' ? (padded.get(String(typed)) ?? value) : value;
  };
  return entries.map((entry) => ({ ...entry, value: restore(entry.value, entry.typed) }));
}
