import { BlogError } from '@blog/shared';
import type { Generator } from '../generators/generator.ts';
import { foldKey } from './entry.ts';
import { headerLength } from './header.ts';
import { isKnownKey } from './keys.ts';

export interface FrontMatterBlock {
  language: 'yaml' | 'toml' | 'json' | 'header';
  text: string;
  /** The line on which `text` starts. */
  line: number;
  /** Where the body starts. */
  end: number;
}

const OPENING = /^(-{3,}|\+\+\+|;;;)(?:[ \t]*([a-z]+))?[ \t]*(?:\n|$)/i;
const KEY_LINE = /^[ \t]*["']?([\p{L}_][\p{L}\p{N}_ -]{0,60}?)["']?[ \t]*[:=：]/u;
const PASTED = /^`{3,}(?:ya?ml|md|markdown|toml)? *\n(?:---|\+\+\+) *\n(?:\w.*\n){0,9}?title *[:=]/i;
const LANGUAGES: Record<string, FrontMatterBlock['language']> = {
  yaml: 'yaml',
  yml: 'yaml',
  toml: 'toml',
  json: 'json',
};

/**
 * Finds the front matter in any of its forms. Text that only looks like it, such as a leading `---` rule, stays in the
 * body.
 */
export function findFrontMatter(file: string, generator?: Generator): FrontMatterBlock | undefined {
  const start = Math.max(file.search(/\S/), 0);
  const line = lineAt(file, start);
  const rest = file.slice(start);
  const [opening, fence = '', label = ''] = OPENING.exec(rest) ?? [];
  const header = generator?.frontMatter === 'header' && findHeader(rest.slice(opening?.length), opening !== undefined);
  if (header) return { ...header, line: line + (opening ? 1 : 0), end: start + (opening?.length ?? 0) + header.end };
  if (opening === undefined) {
    if (PASTED.test(rest)) {
      const text = 'the front matter was pasted with its code fence. Remove this line and the closing ```.';
      throw new BlogError('front-matter', text, line);
    }
    const bare = /^\{\s*"/.test(rest) ? jsonObject(rest, line) : unopened(rest, line);
    if (!bare && isMisplaced(rest)) {
      throw new BlogError(
        'front-matter',
        'this looks like front matter. Put it at the very top, between two lines of ---.',
        line,
      );
    }
    return bare && { ...bare, end: start + bare.end };
  }

  const inner = rest.slice(opening.length);
  if (/^(?:js|javascript|node|coffee|coffeescript|cson)$/i.test(label)) {
    throw new BlogError('front-matter', `front matter in ${label} is never run. Rewrite it as YAML.`, line);
  }
  const labelled = LANGUAGES[label.toLowerCase()];
  if (label && !labelled) return undefined;
  const closing = (
    fence === '+++' ? /^\+\+\+[ \t]*$/m : fence === ';;;' ? /^;;;[ \t]*$/m : /^(?:-{3,}|\.\.\.)[ \t]*$/m
  ).exec(inner);
  const text = inner.slice(0, closing?.index);
  const keys = text.split('\n', closing ? 1000 : 3).flatMap((source) => KEY_LINE.exec(source)?.[1] ?? []);
  const hasKnownKey = keys.some((key) => isKnownKey(foldKey(key)));
  if (!closing) {
    if (!hasKnownKey && !KEY_LINE.test(inner)) return undefined;
    throw new BlogError(
      'front-matter',
      `the front matter is never closed. Add a line with ${fence} after its last key.`,
      line,
    );
  }
  if (fence.startsWith('-') && !label && !hasKnownKey && isProse(text)) return undefined;
  const end = start + opening.length + closing.index + closing[0].length + 1;
  if (fence === ';;;') return { language: 'json', text: /^\s*\{/.test(text) ? text : `{${text}}`, line: line + 1, end };
  return { language: labelled ?? (fence === '+++' ? 'toml' : 'yaml'), text, line: line + 1, end };
}

/** Pelican's header may stand between fences. A plugin reads YAML there, which shows by its quotes and lists. */
function findHeader(rest: string, isFenced: boolean): Omit<FrontMatterBlock, 'line'> | undefined {
  const text = rest.slice(0, headerLength(rest));
  const [closing = ''] = /^(?:-{3,}|\.\.\.)[ \t]*(?:\n|$)/.exec(rest.slice(text.length)) ?? [];
  const isYaml = isFenced && (!closing || /^[\w-]+: *(?:["'|>].*)?\n(?<!: *\n(?!\s))/m.test(text));
  return /^ *title:/im.test(text) && !isYaml
    ? { language: 'header', text, end: text.length + closing.length }
    : undefined;
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** Whether the text between two `---` lines is prose: it starts with a blank line, and its first line is not a key. */
function isProse(text: string): boolean {
  const first = text.split('\n').find((line) => line.trim() !== '');
  return (
    /^[ \t]*\n/.test(text) && first !== undefined && !/^\s*(?:\{|["']?[a-z][\w-]*["']?\s*[:=](?:\s|$))/.test(first)
  );
}

/** Detects front matter that comes after a comment, has mistyped dashes, or has no `---` lines at all. */
function isMisplaced(rest: string): boolean {
  const [opening = ''] = /^(?:<!--.{0,500}-->\s{1,9})?(?:[-–—+]{1,4} *\n)?/.exec(rest) ?? [];
  const lines = rest.slice(opening.length, 2000).split('\n', 2);
  const keys = lines.map((source) => foldKey(/^([\w-]+)(?:: | = )/.exec(source)?.[1] ?? ''));
  return keys[0] === 'title' && (opening.endsWith('\n') || isKnownKey(keys[1] ?? ''));
}

/** Hexo allows front matter without the opening `---`. A known key tells it from a heading underlined with dashes. */
function unopened(rest: string, line: number): FrontMatterBlock | undefined {
  if (!/^"?[\w-]+"?:/.test(rest)) return undefined;
  const closing = /^(?:-{3,}|;;;)[ \t]*$/m.exec(rest);
  if (!closing) return undefined;
  const text = rest.slice(0, closing.index);
  const end = closing.index + closing[0].length + 1;
  if (closing[0].startsWith(';')) return { language: 'json', text: `{${text}}`, line, end };
  const lines = text.split('\n');
  const keys = lines.flatMap((source) => /^([\w-]+):(?: |$)/.exec(source)?.[1] ?? []);
  const isData = lines.every((source) => /^(?:$|[\s#-]|[\w-]+:)/.test(source));
  const isHexo = keys.includes('title') && !text.trimEnd().includes('\n\n');
  // `Summary: what we learnt` over a line of dashes is a heading.
  const known = keys.filter((key) => isKnownKey(foldKey(key)) && (keys.length > 1 || /^[a-z]|^Title$/.test(key)));
  return isHexo || (isData && known.length > 0) ? { language: 'yaml', text, line, end } : undefined;
}

/** Hugo's JSON front matter is a bare object. */
function jsonObject(rest: string, line: number): FrontMatterBlock {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < rest.length; at++) {
    const character = rest[at];
    if (character === '\\') at++;
    else if (character === '"' || (inString && character === '\n')) inString = !inString;
    else if (!inString && character === '{') depth++;
    else if (!inString && character === '}' && --depth === 0) {
      return { language: 'json', text: rest.slice(0, at + 1), line, end: at + (rest[at + 1] === '\n' ? 2 : 1) };
    }
  }
  throw new BlogError('front-matter', 'the JSON front matter is never closed. Add a } after its last key.', line);
}
