import { type Dialect, findLiterals, LINE_PREFIX, privateSpans, type Range } from '@blog/core/assist';

/** A stretch of Markdown that is not prose, and so is never sent to a model. */
export interface Markup extends Range {
  /** It ends a run of prose, as a `<div>` does. Other markup stands inside a sentence, and may move in it. */
  isBoundary: boolean;
  /** Prose inside it, such as an `alt` attribute. */
  texts: Range[];
  addresses: Address[];
}

export interface Address extends Range {
  /** `argument` is a word in a template tag or an import that looks like a file. */
  place: 'link' | 'attribute' | 'argument' | 'wiki';
}

const r = String.raw;
/** Any character, within one paragraph. */
const ANY = r`(?:[^\n]|\n(?![ \t]*\n))`;
const TEMPLATE_TAG = r`\{\{${ANY}{1,3000}?\}\}|\{%${ANY}{1,3000}?%\}`;
const DESTINATION = r`<[^<>\n]*>|(?:\{\{[^{}\n]*\}\}|\{%[^{}\n]*%\}|\\.|[^()\n\\{]|\{(?![{%])|\([^()\n]*\)){1,100000}?`;
const LINE_START = `(?<=^${LINE_PREFIX})`;
/** Paired template tags and HTML elements that hold no prose, beside those that hold code. */
const CODE_TAGS = 'style|script|rawhtml|raw';
const CODE_ELEMENTS = 'kbd|samp|var|tt|svg|math';
const INLINE_ELEMENT =
  /^<\/?(?:a|abbr|b|cite|del|em|font|i|img|ins|mark|q|r[pt]|ruby|s|small|span|strong|su[bp]|u)(?![\w-])/;
const TEXT_ATTRIBUTE = /(?<![\w:-])(?:alt|title|caption|label|summary|text)\s*[=:]\s*(?:"([^"]*)"|'([^']*)')/dg;
const ADDRESS_ATTRIBUTE = /\b(?:href|src|poster)\s*=\s*(?:"([^"]+)"|'([^']+)'|([^\s"'>{]+))/dg;
const FILE_WORD = /(?<=["'\s=,])([^\s"'=,(){}<>]+\.[a-z]\w{1,4})(?=["'\s,)])/dgi;

interface Rule {
  pattern: string;
  isBoundary?: boolean | ((source: string) => boolean);
  /** In these patterns, the first group that matches gives a range. */
  texts?: RegExp;
  addresses?: [Address['place'], RegExp][];
}

const RULES: Rule[] = [
  // A footnote's label, a link's definition, a callout's kind, and lines that are directives.
  {
    pattern: r`${LINE_START}(?:\[\^[^\]\s]+\]:|\[![\w-]+\][+-]?|\*\[[^\]\n]+\]:|--8<--.*|\[\[?_?(?:toc|TOC)_?\]\]?$|@\[\w+\].*)`,
    isBoundary: true,
  },
  {
    pattern: r`${LINE_START}\[[^\]\n]+\]:[ \t]*(?:<[^<>\n]*>|\{[{%].*|\S+)(?:[ \t]+["'(].*["')])?[ \t]*$`,
    isBoundary: true,
    texts: /\s"([^"]*)"\s*$/dg,
    addresses: [['link', /\]:\s*(<[^<>]*>|\{[{%].*\}\S*|\S+)/dg]],
  },
  // The first and last line of a container, which may have a title.
  {
    pattern: r`${LINE_START}(?::{3,}|[!?]{3}\+? |=== |\/{3,}).*`,
    isBoundary: true,
    texts: /^:+ ?[\w-]+\[(.*)\]|^[^{]*?"([^"]*)"|^:+ ?[\w-]+ +(?!alert$)([^{}[\]]+)$|^\/+ \w+ \| (.+)/dg,
  },
  // What follows a link's text: its address and title, or its label.
  {
    pattern: r`(?<=\]\()(?:${DESTINATION})(?:\s+(?:"(?:\\.|[^"\\\n])*"|'[^'\n]*'))?[ \t]*(?=\))`,
    texts: /\s(?:"((?:\\.|[^"\\])*)"|'([^']*)')\s*$/dg,
    addresses: [['link', /^\s*(.+?)(?: =\d*x\d*)?(?:\s+(?:".*"|'.*'))?\s*$/dg]],
  },
  { pattern: r`(?<=\]\[)(?![\^[])[^[\]\n]+(?=\](?!\())` },
  {
    pattern: r`!?\[\[[^[\]\n]+\]\](?!\()`,
    texts: /\|([^|]+)\]\]$/dg,
    addresses: [['wiki', /^!?\[\[([^|\]\\]+)/dg]],
  },
  {
    pattern: r`\{(?:\{[<%]|%-?)\s*(?<tag>${CODE_TAGS})\b[\s\S]{1,20000}?(?:\{\{[<%]\s*\/\s*|\{%-?\s*end)(?:\k<tag>)?\s*-?(?:[>%]\}\}|%\})`,
  },
  { pattern: r`<(?<element>${CODE_ELEMENTS})[\s>][\s\S]{0,50000}?<\/\k<element>>` },
  {
    pattern: r`${TEMPLATE_TAG}|(?<!\S)::?[a-z][\w-]*(?:\[[^\]\n]*\])?\{[^{}\n]*\}`,
    texts: TEXT_ATTRIBUTE,
    addresses: [['argument', FILE_WORD]],
  },
  {
    pattern: r`<\/?[a-zA-Z][\w.:-]*(?:\s(?:"[^"]{0,9000}"|'[^']{0,9000}'|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}|[^<>"'{]){0,3000})?\/?>`,
    isBoundary: (source) => !INLINE_ELEMENT.test(source),
    texts: TEXT_ATTRIBUTE,
    addresses: [
      ['attribute', ADDRESS_ATTRIBUTE],
      ['argument', /(?<=srcset="[^"]*)(?<=["\s,])([^\s",]+\.\w{3,4})(?=[\s",])|require\(["']([^"']+)/dg],
    ],
  },
  // A heading's id and a block's id stay last.
  { pattern: r`\{[:#.] ?[^{}\n]*\}[ \t]*$|(?<= )\^[\w-]+$`, isBoundary: true },
  // Formulas that only some dialects have, an expression or attributes in braces, and a footnote's mark.
  {
    pattern: r`\\\\?\[(?=${ANY}{0,500}?(?:[\^_=]|\\[a-z]))${ANY}{1,5000}?\\\]|\\\\?\([^\n]{1,1000}?\\\)|\$ (?=[^$\n]*[\\^_=])[^$\n]{1,1000} \$|\{[^{}\n]*\}|\[\^[^\]\s]+\]`,
  },
  // Addresses, a WordPress shortcode, an emoji, an entity, and the characters that mark our placeholders.
  {
    pattern: r`<[a-z][\w+.-]*[:@][^\s<>]+>|(?:https?:\/\/|\bwww\.)(?:[!#-'*-;=?-Z^_a-z~]|\([^\s()]*\)|(?<=[/=#_+\p{L}-])(?<=[^a-zA-Z])\p{L})+(?<![.,:;!?*_~'])|\b[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+`,
  },
  {
    pattern: r`(?<![\]!])\[\/?[a-z][\w-]+(?: [^[\]\n]*=[^[\]\n]*)?\](?![([])|(?<![\w:]):[a-z+][\w+-]*:(?!\w)|&#?\w+;|[⟦⟧\uFDD2\uFDD3]`,
  },
];
const ANY_RULE = RULES.map(({ pattern }, index) => `(?<rule${index}>${pattern})`).join('|');

/** All the markup of a text, in order and without overlaps. */
export function scanMarkup(text: string, dialect: Dialect = {}): Markup[] {
  const opaque = opaqueRanges(text, dialect);
  const search = new RegExp(ANY_RULE, 'gmu');
  const found: Markup[] = [];
  let [at, next] = [0, 0];
  let match = search.exec(text);
  for (;;) {
    while ((opaque[next]?.end ?? Infinity) <= at) next++;
    if (match && match.index < at) {
      search.lastIndex = at;
      match = search.exec(text);
    }
    const range = opaque[next];
    const markup = range && range.start <= (match?.index ?? Infinity) ? range : match && describe(match);
    if (!markup) return found;
    found.push({ ...markup, start: Math.max(markup.start, at) });
    at = markup.end;
  }
}

/** Code, formulas, and what only the author sees. */
function opaqueRanges(text: string, dialect: Dialect): Markup[] {
  const ranges = [
    ...privateSpans(text, dialect),
    // The rules find the prose and the addresses in a tag.
    ...findLiterals(text, dialect).filter(({ kind }) => kind !== 'tag'),
  ];
  return ranges
    .sort((a, b) => a.start - b.start)
    .map(({ start, end, kind }) => ({
      start,
      end,
      isBoundary:
        /fence|indented|block/.test(kind) || (!/span|element/.test(kind) && text.slice(start, end).includes('\n')),
      texts: [],
      addresses: kind === 'statement' ? rangesOf(text.slice(start, end), FILE_WORD, start).map(placed('argument')) : [],
    }));
}

function describe({ 0: source, index: start, groups = {} }: RegExpExecArray): Markup {
  const {
    isBoundary = false,
    texts,
    addresses = [],
  } = RULES.find((_, index) => groups[`rule${index}`] !== undefined) ?? {};
  return {
    start,
    end: start + source.length,
    isBoundary: typeof isBoundary === 'function' ? isBoundary(source) : isBoundary,
    texts: texts ? rangesOf(source, texts, start) : [],
    addresses: addresses.flatMap(([place, pattern]) => rangesOf(source, pattern, start).map(placed(place))),
  };
}

function placed(place: Address['place']): (range: Range) => Address {
  return (range) => ({ ...range, place });
}

function rangesOf(source: string, pattern: RegExp, offset: number): Range[] {
  return [...source.matchAll(pattern)].flatMap(({ indices }) => {
    const group = indices?.slice(1).find(Boolean);
    return group ? { start: offset + group[0], end: offset + group[1] } : [];
  });
}

/** Replaces ranges that do not overlap. */
export function replaceRanges(text: string, edits: (Range & { text: string })[]): string {
  let [result, at] = ['', 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}
