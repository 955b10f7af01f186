import { WORD } from './likeness.ts';

/** A word, a space, a sign, a tag or a whole piece of code. With `inner`, a block or a block-level element. */
export interface MarkupNode {
  readonly text: string;
  /** The same for every spelling. */
  readonly key: string;
  readonly inner?: Inner;
}

interface Inner {
  readonly name: string;
  readonly open: MarkupNode;
  readonly children: readonly MarkupNode[];
  readonly close: MarkupNode;
}

/** Code and formulas are never merged inside, and a footnote's mark and its way back are one sign each. */
const WHOLE = [
  String.raw`<(pre|code|math|script|style|textarea|svg)\b[\s\S]*?</\1>`,
  String.raw`<sup\b[^<>]*>\s*<a\b[^<>]*\shref="#[^<>]*>[^<]*</a>\s*</sup>`,
  '<a href="#[^"]+-link">[^<]*</a>',
];
const TAG = String.raw`<!--[\s\S]*?-->|<br\s*/?>\s*|</?[a-z](?:"[^"]*"|[^<>"])*>`;
const TOKEN = new RegExp([...WHOLE, TAG, String.raw`&#?\w+;|[ \t\n]+`, WORD.source, '.'].join('|'), 'gisu');

const BLOCK_EDGE = /^<!--\s+(\/?)(wp:\S+)\s(?:.*[^/])?-->$/s;
const CONTAINERS =
  'p h[1-6] [uod]l li d[dt] div blockquote table thead tbody tfoot t[rdh] figure figcaption details summary';
const ELEMENT_EDGE = new RegExp(`^<(/?)(${CONTAINERS.replaceAll(' ', '|')})[\\s>]`);
const VOID = /^(?:br|hr|img|input|wbr|col|source|track|embed|area|link|meta)$/;

/** `spell` gives the key of a tag or an entity. What is never closed stays a plain token. */
export function parseMarkup(markup: string, spell: (token: string) => string): MarkupNode[] {
  // Outside blocks, WordPress turns a newline into <br>.
  const isClassic = !markup.includes('<!-- wp:');
  const keyOf = (text: string): string => {
    if (isSpace(text)) return isClassic && text.includes('\n') ? '<br>' : ' ';
    return /^<br\b/.test(text) ? '<br>' : /^[<&]./.test(text) ? spell(text) : text;
  };
  const nodes: MarkupNode[] = [];
  const open: Array<{ name: string; at: number }> = [];
  for (const [text] of markup.matchAll(TOKEN)) {
    const token = { text, key: keyOf(text) };
    const [, closes, name] = BLOCK_EDGE.exec(text) ?? ELEMENT_EDGE.exec(text) ?? [];
    const depth = closes ? open.findLastIndex((each) => each.name === name) : -1;
    const [start] = depth < 0 ? [] : open.splice(depth);
    if (name && !closes) open.push({ name, at: nodes.length });
    if (!start) {
      nodes.push(token);
      continue;
    }
    const [first, ...children] = nodes.splice(start.at) as [MarkupNode, ...MarkupNode[]];
    const opening = { ...first, text: takeSpace(nodes) + first.text };
    const close = { ...token, text: takeSpace(children) + text };
    const all = [opening, ...children, close];
    const key = `<${start.name}>${all.map((node) => node.key).join('')}`;
    nodes.push({ text: textOf(all), key, inner: { name: start.name, open: opening, children, close } });
  }
  return nodes;
}

export function textOf(nodes: readonly MarkupNode[]): string {
  return nodes.map(({ text }) => text).join('');
}

function isSpace(text: string): boolean {
  return /^[ \t\n]*$/.test(text);
}

/** Whether every element is closed in order, and the rows of each table are equally long. */
export function isRegular(markup: string): boolean {
  const open: string[] = [];
  for (const [, closes, name = '', empty] of markup.matchAll(/<!--[\s\S]*?-->|<(\/?)([a-z][\w-]*)[^<>]*?(\/?)>/g)) {
    if (!name || empty || VOID.test(name)) continue;
    if (!closes) open.push(name);
    else if (open.pop() !== name) return false;
  }
  const widthsOf = (table: string): number[] => table.split(/<tr\b/).map((row) => row.split(/<t[dh]\b/).length);
  const tables = markup.split(/<table\b/).slice(1);
  return open.length === 0 && tables.every((table) => new Set(widthsOf(table).slice(1)).size < 2);
}

/** White space before a block-level tag means nothing, and goes wherever that tag goes. */
function takeSpace(nodes: MarkupNode[]): string {
  return isSpace(nodes.at(-1)?.text ?? '.') ? (nodes.pop()?.text ?? '') : '';
}
