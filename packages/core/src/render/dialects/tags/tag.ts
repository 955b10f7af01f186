import type { Range } from '../../literals/ranges.ts';
import type { BuildNodes } from '../../markdown/hide.ts';
import type { TemplateLanguage } from '../dialect.ts';

/** A tag's arguments: the positional ones by their index from 0, and the named ones by their name. */
export type Arguments = string[] & { [name: string]: string | undefined };

export interface ShortcodeCall {
  args: Arguments;
  /** The Markdown between a pair of tags. It is empty for a lone tag. */
  body: string;
}

/** Gives the Markdown for a tag. That may hold other tags. */
export type Shortcode = (call: ShortcodeCall) => string | Promise<string>;

/** By name: a function, or a Markdown template with `{{1}}`, `{{name}}` and `{{body}}`. */
export type Shortcodes = Record<string, Shortcode | string>;

/** `directive` is `::name{...}`, `:name[...]` and Zenn's `@[name](...)`. `html` is an element in lower case. */
export type TagLanguage = TemplateLanguage | 'component' | 'html' | 'directive' | 'expression';

/** One tag as it stands in the text. */
export interface Token extends Range {
  language: TagLanguage;
  /** An `open` tag that nothing closes is a lone one too. A `variable` is `{{ x }}` or `{x}`. */
  role: 'open' | 'close' | 'lone' | 'variable';
  name: string;
  /** What follows the name. */
  text: string;
  /** A component's or an element's attributes, where a parser has read them. */
  attributes?: Attribute[];
  closer?: Token;
  /** It stands in indented code. */
  isIndented?: boolean;
}

export interface Attribute {
  name: string;
  value: string;
  /** `value` is JavaScript. */
  isExpression: boolean;
}

/** What a built-in handler knows of a tag. */
export interface Tag extends ShortcodeCall {
  name: string;
  language: TagLanguage;
  /** What follows the name, as written. */
  text: string;
  /** The tag as written, with its body and closing tag. */
  source: string;
  /** A component's attributes, of which `args` lacks the arrays and objects. */
  attributes?: Attribute[] | undefined;
  /** The body with its own indentation. */
  code: string;
  isPair: boolean;
  /** Nothing else stands on its line. */
  isAlone: boolean;
  variables: Map<string, string>;
  /** Warns that something of the tag is lost. `what` finishes a sentence that starts with the tag. */
  warn: (what: string) => void;
  /** Arguments that the handler knows to be settings. A word of any other must reach the reader, or gets a warning. */
  settings: (string | undefined)[];
  /** Gives text that stands for nodes, where Markdown could not stand or say the same. `words` is what they show. */
  nodes: (words: string, build: BuildNodes) => string;
}

/** Gives a tag's Markdown. `tag.source` leaves the tag to the parser; `undefined` treats it as unknown. */
export type TagHandler = (tag: Tag) => string | undefined | Promise<string>;

/** The first of these arguments that has a value. */
export function argument(args: Arguments, ...names: (string | number)[]): string | undefined {
  return names.map((name) => (Object.hasOwn(args, name) ? args[name] : undefined)).find((value) => value?.trim());
}
