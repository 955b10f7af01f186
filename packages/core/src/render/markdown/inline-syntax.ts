import type { Literal } from 'mdast';
import type { CompileContext, Extension as TreeExtension } from 'mdast-util-from-markdown';
import type { Code, Construct, Extension, State, Token, TokenizeContext } from 'micromark-util-types';
import type { Context } from '../context.ts';
import type { Dialect } from '../dialects/dialect.ts';
import { inlineFormulaAt } from '../literals/formulas.ts';
import { anyOf, inOrder } from '../literals/patterns.ts';
import { matchAt } from '../literals/ranges.ts';

type Name = 'bareUrl' | 'wikiLink' | 'inlineMath' | 'shortcode' | 'escapedBracket' | 'attributeList' | 'emoji';

/** Inline syntax of our own. It stays on one line, and no Markdown is parsed inside it. `value` is its source. */
export interface Span extends Literal {
  type: 'span';
  name: Name;
}

declare module 'mdast' {
  interface PhrasingContentMap {
    span: Span;
  }
  interface RootContentMap {
    span: Span;
  }
}

declare module 'micromark-util-types' {
  interface TokenTypeMap extends Record<Name, Name> {}
}

interface Syntax {
  /** A cheap test of the whole text: false means that the syntax does not occur. */
  occurs: RegExp;
  starts: string;
  pattern: RegExp | ((text: string, offset: number, dialect?: Dialect) => string | undefined);
  /** Returns the start of the match that really is this syntax, or `undefined` to reject the match. */
  accept?: (found: string, tokenizer: TokenizeContext, context: Context) => string | undefined;
}

/**
 * A URL ends at CJK (Chinese, Japanese, Korean) punctuation. CJK letters continue it only after a separator such as
 * `/`.
 */
const CJK = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}ー`;
const URL_CHARACTER = String.raw`[^\s<>"\x60[\]|\\\u3000-\u303F\uFF00-\uFFEF\u2014-\u2027${CJK}]`;
const URL_REST = `(?:${URL_CHARACTER}|(?<=[/=#_+${CJK}-])[${CJK}]){0,4000}`;

const VALUE = /\d*\.\d+[a-z%]*|"[^"{}\n]*"|'[^'{}\n]*'|“[^”{}\n]*”|[\w%-]+/;
const ATTRIBUTE = anyOf('', /\.[a-z][\w-]*/, /#[^\s{}#]+(?![^\s{}])/, inOrder('', /[a-z][\w-]* ?= ?/, VALUE));
const ATTRIBUTES = new RegExp(String.raw`(?:(?:${ATTRIBUTE.source})(?![\w%-])(?:[,;]? +|;)?){1,30}\}`);
const AFTER_MARKUP = anyOf(
  '',
  /(?<=[)\]*_`}])\{ *(?!#)/,
  inOrder('', /(?<=~~|<https?:[^\s<>]{1,2000}>)\{/, /(?=\.[a-z]|(?:style|datetime|class|target|rel)=)/),
);
const SHORTCODE_VALUE = /"[^"\]<>\n]*"|'[^'\]<>\n]*'|[^\s"'[\]<>`]+/;
const SHORTCODE = inOrder(
  '',
  /\[[a-z][\w-]*(?: +[\w-]+)*?/,
  new RegExp(String.raw`(?: +[\w-]+=(?:${SHORTCODE_VALUE.source})(?: +[\w-]+(?=[ \]]))*)+`),
  / *\/?\](?![(:]|\[[^/])/,
);

const SYNTAXES: Record<Name, Syntax> = {
  bareUrl: {
    occurs: /(?<!\]\(|\]: |<|=")(?:https?:\/\/|(?<!\/)www\.)/,
    starts: 'hw',
    pattern: new RegExp(String.raw`(?<![\w/@.=]|=["'])(?:https?://[\p{L}\d]|www\.[\w-]+\.)${URL_REST}`, 'uy'),
    accept: withoutTrailingPunctuation,
  },
  wikiLink: {
    occurs: /\[\[/,
    starts: '![',
    pattern: /!?\[\[(?![\d\s.-]*,[\d\s.,-]*\]\]|[\s"'])[^[\]\n`*]{1,500}\]\](?![(\]]|\[(?![[^]))/y,
    accept: (found, { parser }) =>
      parser.defined.includes(found.replace(/^!?\[\[|\]\]$/g, '').toUpperCase()) ? undefined : found,
  },
  inlineMath: { occurs: /\$[^$\n]+\$|\\\(/, starts: '$\\', pattern: inlineFormulaAt },
  attributeList: {
    occurs: /\{:? *[.#a-z]/i,
    starts: '{',
    // Without kramdown's colon, a list follows other markup or ends its line.
    pattern: anyOf(
      'imy',
      /\{: *toc\}/,
      inOrder('', anyOf('', /\{: */, AFTER_MARKUP), ATTRIBUTES),
      inOrder('', /(?<![\w$])\{ *|\{ *(?=[.#])/, ATTRIBUTES, /(?=[ \t]*$)/),
    ),
  },
  emoji: {
    occurs: /:[\w+-]+:/,
    starts: ':',
    pattern: /(?<![A-Za-z\d:/]|\[\[)(?::[\w+-]{1,50}:){1,50}(?![A-Za-z\d:])/y,
    accept: (found, _, { syntax: { emoji = {} } }) =>
      found
        .slice(1, -1)
        .split('::')
        .every((name) => Object.hasOwn(emoji, name))
        ? found
        : undefined,
  },
  shortcode: {
    occurs: /\[[a-z][\w-]* [^\]\n=]{0,200}=|\[\/(?:embed|audio|video)\]/,
    starts: '[',
    pattern: anyOf('y', /\[(embed|audio|video)\][^\s<>[\]]+\[\/\1\]/, SHORTCODE),
    accept: (found, { parser }) => (parser.defined.includes(found.slice(1, -1).toUpperCase()) ? undefined : found),
  },
  escapedBracket: { occurs: /\\\[|&#/, starts: '\\&', pattern: /(?:\\\[|&#0*91;|&#x0*5b;)(?=[a-z])/iy },
};

function withoutTrailingPunctuation(found: string): string {
  let unopened = found.split(')').length - found.split('(').length;
  let end = found.length;
  for (; ; end--) {
    const last = found[end - 1] ?? '';
    const endsName = last === '_' && /[^_]__[a-z\d]+__$/i.test(found.slice(Math.max(0, end - 40), end));
    if (endsName || !(last === ')' ? unopened-- > 0 : `.,:;!?*_~'`.includes(last))) return found.slice(0, end);
  }
}

/** The micromark extension for those spans that may occur in `text`. It works only for parsing that same text. */
export function spanSyntax(text: string, context: Context): Extension {
  const constructs: Record<number, Construct[]> = {};
  for (const [name, syntax] of Object.entries(SYNTAXES) as [Name, Syntax][]) {
    if (!syntax.occurs.test(text)) continue;
    for (const start of syntax.starts) {
      const code = start.charCodeAt(0);
      constructs[code] = [...(constructs[code] ?? []), construct(name, syntax, text, context)];
    }
  }
  return { text: constructs };
}

function construct(name: Name, { pattern, accept }: Syntax, text: string, context: Context): Construct {
  const lengthAt = (tokenizer: TokenizeContext): number => {
    const { offset } = tokenizer.now();
    const found =
      pattern instanceof RegExp ? matchAt(pattern, text, offset)[0] : pattern(text, offset, context.options.dialect);
    return (found && accept ? accept(found, tokenizer, context) : found)?.length ?? 0;
  };
  return {
    name,
    // Without this the parser would stop and try at every `h` and `w`.
    previous(): boolean {
      return lengthAt(this) > 0;
    },
    tokenize(effects, ok, nok): State {
      const length = lengthAt(this);
      const end = this.now().offset + length;
      const inside = (code: Code): State | undefined => {
        if (this.now().offset >= end) {
          effects.exit(name);
          return ok(code);
        }
        if (code === null) return nok(code);
        effects.consume(code);
        return inside;
      };
      return (code) => {
        if (length === 0) return nok(code);
        effects.enter(name);
        return inside(code);
      };
    },
  };
}

function addSpan(this: CompileContext, token: Token): undefined {
  const name = token.type as Name;
  this.enter({ type: 'span', name, value: name === 'escapedBracket' ? '[' : this.sliceSerialize(token) }, token);
  this.exit(token);
}

export const spansFromMarkdown: TreeExtension = {
  enter: Object.fromEntries(Object.keys(SYNTAXES).map((name) => [name, addSpan])),
};
