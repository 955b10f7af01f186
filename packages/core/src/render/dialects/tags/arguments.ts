import { anyOf, oneOf } from '../../literals/patterns.ts';
import { readValue } from '../mdx/javascript.ts';
import type { Arguments, Tag, Token } from './tag.ts';

const QUOTED = anyOf('su', /"((?:\\.|[^"\\])*)"/, /'((?:\\.|[^'\\])*)'(?![\p{L}\d])/u, /`([^`]*)`|“([^“”]*)”/).source;
const ARGUMENT = new RegExp(
  String.raw`(?:([a-zA-Z][\w-]*)\s*=\s*)?(?:${QUOTED}|((?:[^\s,]|,(?![\s"']|[\w-]+=|$))+))`,
  'gsu',
);

export function readArguments({ text, language, attributes }: Token, variables: Map<string, string>): Arguments {
  const args = [] as unknown as Arguments;
  const set = (name: string | undefined, value: string): void => {
    if (name === undefined) args.push(value);
    // An array's `length` cannot hold text.
    else if (name !== 'length') Object.defineProperty(args, name, { value, enumerable: true, configurable: true });
  };
  if (attributes) {
    for (const { name, value, isExpression } of attributes) {
      const known = isExpression ? (readValue(value, variables) ?? wordsOfJsx(value)) : value;
      if (known !== undefined) set(name, known);
    }
    return args;
  }
  for (const [, name, double, single, raw, curly, bare] of text.matchAll(ARGUMENT)) {
    const quoted = (double ?? single)?.replace(/\\(["'])/g, '$1') ?? raw ?? curly;
    // In Liquid, a named argument without quotes is a variable.
    set(name, quoted ?? ((name && language === 'liquid' && variables.get(bare ?? '')) || (bare ?? '')));
  }
  return args;
}

function wordsOfJsx(expression: string): string | undefined {
  const words = /^\s*<.*>\s*$/s.test(expression) ? expression.replace(/<[^<>]*>/g, '').trim() : '';
  return words || undefined;
}

/** The positional arguments. Where Hexo's are a phrase without quotes, its commas are part of it. */
export function phrase({ args, language, text }: Tag): string[] {
  return language === 'liquid' && /^[^"'=]+$/.test(text) ? text.split(/\s+/) : [...args];
}

/** The arguments of a Hexo theme's tag that separates them with commas. */
export function commaSeparated(text: string): string[] {
  const parts = text.match(/\s*(?:"[^"]*"|'[^']*')\s*(?=,|$)|[^,]+|(?<=^|,)(?=,)/g) ?? [];
  return parts.map((part) => part.trim().replace(/^(["'])(.*)\1$/s, '$2'));
}

export function isUrl(value: string | undefined): boolean {
  return /^(?:https?:\/\/|\/\/|mailto:)\S+$/i.test(value ?? '');
}

/** A URL, or a path from the site's root or from the post. */
export function isAddress(value: string | undefined): boolean {
  return isUrl(value) || /^(?:\.{0,2}\/|#)[^\s]*$/.test(value ?? '');
}

const COLOUR = oneOf(`default primary secondary success info warning danger
  blue pink red purple orange green yellow cyan gray grey`);
export function isColour(word: string): boolean {
  return COLOUR.test(word);
}

const STYLE = /^(?:simple|modern|flat|disabled|no-icon|open|true|false)$/;
const OPTION = /^(?:#[\da-f]{3,8}|fa[a-z]?[ -].*|\w+:\S+|[\w-]+=.*)$/;

/** Whether a positional argument only chooses a look, as in the tags of Hexo's themes. */
export function isLook(word: string | undefined): boolean {
  return STYLE.test(word ?? '') || OPTION.test(word ?? '');
}

/** Whether an argument is a list of CSS classes, as for a size or an icon. */
export function isClasses(value: string): boolean {
  return /^[a-z\d -]*$/.test(value);
}

/** The text of Volantis's `classes, text`. */
export function afterClasses({ text, settings }: Tag): string {
  const [head = '', classes] = /^([a-z\d -]*),\s*/.exec(text) ?? [];
  settings.push(classes);
  return text.slice(head.length);
}
