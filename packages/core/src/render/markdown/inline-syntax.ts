import type { Literal } from 'mdast';
import type { CompileContext, Extension as TreeExtension } from 'mdast-util-from-markdown';
import type { Code, Construct, Extension, State, Token, TokenizeContext } from 'micromark-util-types';

type Name = 'bareUrl' | 'wikiLink' | 'inlineMath' | 'shortcode' | 'escapedBracket';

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
  pattern: RegExp;
  /** Returns the start of the match that really is this syntax, or `undefined` to reject the match. */
  accept?: (found: string, context: TokenizeContext) => string | undefined;
}

/**
 * A URL ends at CJK (Chinese, Japanese, Korean) punctuation. CJK letters continue it only after a separator such as
 * `/`.
 */
const CJK = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}ー`;
const URL_CHARACTER = String.raw`[^\s<>"\x60[\]|\\\u3000-\u303F\uFF00-\uFFEF\u2014-\u2027${CJK}]`;
const URL_REST = `(?:${URL_CHARACTER}|(?<=[/=#_+${CJK}-])[${CJK}]){0,4000}`;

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
    pattern: /!?\[\[(?![\d\s.-]*,[\d\s.,-]*\]\]|[\s"'])[^[\]\n`*]{1,500}\]\](?![(\]]|\[(?!\[))/y,
    accept: (found, { parser }) =>
      parser.defined.includes(found.replace(/^!?\[\[|\]\]$/g, '').toUpperCase()) ? undefined : found,
  },
  inlineMath: {
    occurs: /\$[^$\n]+\$/,
    starts: '$',
    pattern:
      /(?<![A-Za-z\d$])(?:\$`[^`\n]+`\$|\$\$(?:[^$`\n\\]|\\.){1,4000}\$\$|\$(?![\s,.;)])(?:[^$`\n\\]|\\.){1,1000}(?<![\s(/:"*-])\$)(?![A-Za-z\d${(]|_\w)/y,
    accept: (found) => (isMoney(found) || /\]\(|<\/|^\$+\s*\$+$/.test(found) ? undefined : found),
  },
  shortcode: {
    occurs: /\[[a-z][\w-]* [^\]\n=]{0,200}=|\[\/(?:embed|audio|video)\]/,
    starts: '[',
    pattern:
      /\[(embed|audio|video)\][^\s<>[\]]+\[\/\1\]|\[[a-z][\w-]*(?: +[\w-]+)*?(?: +[\w-]+=(?:"[^"\]<>\n]*"|'[^'\]<>\n]*'|[^\s"'[\]<>`]+)(?: +[\w-]+(?=[ \]]))*)+ *\/?\](?![(:]|\[[^/])/y,
    accept: (found, { parser }) => (parser.defined.includes(found.slice(1, -1).toUpperCase()) ? undefined : found),
  },
  escapedBracket: { occurs: /\\\[|&#/, starts: '\\&', pattern: /(?:\\\[|&#0*91;|&#x0*5b;)(?=[a-z])/iy },
};

/** Tells prices from math: `$5 or 10$` is an amount followed by words. */
function isMoney(found: string): boolean {
  return /^\$[\d.,]+[^\\^_={}]*(?:\s\p{L}{2}|[^\0-\x7F\p{sc=Greek}\p{Sm}])/u.test(found) && !/[\\^_=]/.test(found);
}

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
export function spanSyntax(text: string): Extension {
  const constructs: Record<number, Construct[]> = {};
  for (const [name, syntax] of Object.entries(SYNTAXES) as [Name, Syntax][]) {
    if (!syntax.occurs.test(text)) continue;
    for (const start of syntax.starts) {
      const code = start.charCodeAt(0);
      constructs[code] = [...(constructs[code] ?? []), construct(name, syntax, text)];
    }
  }
  return { text: constructs };
}

function construct(name: Name, { pattern, accept }: Syntax, text: string): Construct {
  const lengthAt = (context: TokenizeContext): number => {
    pattern.lastIndex = context.now().offset;
    const found = pattern.exec(text)?.[0];
    return (found && accept ? accept(found, context) : found)?.length ?? 0;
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
