import { anyOf } from '../../literals/patterns.ts';
import { matchAt, rangeFinder } from '../../literals/ranges.ts';
import { tagEndAt } from '../../literals/tags.ts';
import type { Dialect } from '../dialect.ts';
import { literalsOf, type Source } from '../edits.ts';
import { closingBrace } from '../mdx/javascript.ts';
import type { Token } from './tag.ts';

/** The offset after the `}` that closes the `{` at `start`. */
export type BraceSearch = (start: number) => number | undefined;

/** Counts one more of something that has a limit, and throws beyond it. */
export type Count = (limit: 'tagCount' | 'searches', offset: number) => void;

/** Reads the JSX tag at an offset, if there is one that the parser takes. */
export type JsxReader = (text: string, start: number, braceEnd: BraceSearch) => Token | undefined;

const START = /\{[{%]?|<\/?[a-zA-Z>]|@\[|(?<![^\s(*_>]):{1,2}(?=[a-z])/g;
const HUGO = /\{\{[<%]\s*(?:(\/)\s*)?([\w][\w./-]*?)(?=\s|\/?[>%]\}\})/y;
const LIQUID = /\{%-?\s*(\/?)([\w-]*\w|#)(\(?)/y;
const ZOLA = /\{\{-?\s*(\w+)\(/y;
const VARIABLE = /\{\{-?(?![<%]|\/\*)([^{}\n]{1,500}?)-?\}\}/y;
const ZENN = /@\[(\w+)\]\((\S{1,2000}?(?: [^()\n]{0,200})?)\)(?=[ \t]*$)/;
const DIRECTIVE = anyOf('my', ZENN, /:{1,2}([a-z][\w-]*)(?=[[{])(?:\[([^[\]\n]{0,999})\])?(?:\{([^{}\n]{0,999})\})?/);
const ATTRIBUTE = /\s+[^\s"'<>/=]+(?:\s*=\s*(?:"[^"]{0,5000}"|'[^']{0,5000}'|[^\s"'<>]+))?/;
const ELEMENT = new RegExp(String.raw`<(/?)([a-zA-Z][\w.-]*)((?:${ATTRIBUTE.source}){0,100})\s*(/?)>`, 'y');
const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;

/** Every tag outside code, in order, each opening tag with its `closer`. */
export function findTags(source: Source, dialect: Dialect, readJsx: JsxReader | undefined, count: Count): Token[] {
  const { text } = source;
  const braceEnd: BraceSearch = (start) => {
    const end = closingBrace(text, start);
    if (end === undefined) count('searches', start);
    return end;
  };
  const literalAt = rangeFinder(literalsOf(source, dialect));
  const tokens: Token[] = [];
  const search = new RegExp(START);
  for (let match = search.exec(text); match; match = search.exec(text)) {
    const start = match.index;
    const { kind = 'tag', content, end = 0 } = literalAt(start) ?? {};
    const isEdge = kind === 'code-tag' && content && (start < content.start || start >= content.end);
    // A tag in indented code may close one outside it.
    if (!isEdge && kind !== 'tag' && kind !== 'indented-code') {
      search.lastIndex = kind === 'code-tag' && content ? content.end : end;
      continue;
    }
    if (text[start - 1] === '\\') continue;
    let token: Token | undefined;
    if (match[0].startsWith('<')) token = readJsx?.(text, start, braceEnd) ?? element(text, start, dialect);
    else if (!match[0].startsWith('{')) token = directive(text, start);
    else token = templateTag(text, start, dialect) ?? (readJsx && expression(text, start, braceEnd(start)));
    if (!token) continue;
    tokens.push({ ...token, isIndented: kind === 'indented-code' });
    // An element's attributes may hold template tags.
    if (token.language === 'html' && !token.attributes) continue;
    count('tagCount', start);
    search.lastIndex = token.end;
  }
  // A tag in indented code may be a sample, so it gets only the partners that are left over.
  pair(tokens.filter(({ isIndented, language }) => !isIndented || language === 'html'));
  const closers = new Set(tokens.map(({ closer }) => closer));
  pair(tokens.filter((token) => !token.closer && !closers.has(token)));
  return tokens;
}

function templateTag(text: string, start: number, dialect: Dialect): Token | undefined {
  const end = tagEndAt({ text, stage: 'written' }, start);
  if (end === undefined) return undefined;
  const finish = (head: string, token: Pick<Token, 'language' | 'role' | 'name'>): Token => {
    const inside = text
      .slice(start + head.length, end - (token.language === 'hugo' ? 3 : 2))
      .replace(/(?<=^|[\s"')])-$/, '');
    const selfClosing = /(?:^|[\s"'`])\/\s*$/.test(inside) || (token.language === 'hugo' && inside.endsWith('/'));
    const written = (selfClosing ? inside.trimEnd().slice(0, -1) : inside).trim();
    const role = selfClosing ? 'lone' : token.role;
    return { ...token, role, start, end, text: token.language === 'zola' ? written.replace(/\)$/, '') : written };
  };
  const [hugo, slash, hugoName = ''] = matchAt(HUGO, text, start);
  if (hugo) return finish(hugo, { language: 'hugo', role: slash ? 'close' : 'open', name: hugoName });
  const [liquid, markdoc, word = '', call] = matchAt(LIQUID, text, start);
  if (liquid) {
    const closes = !!markdoc || word.startsWith('end');
    const language = call || word === 'end' ? 'zola' : 'liquid';
    return finish(liquid, { language, role: closes ? 'close' : 'open', name: word.replace(/^end[-_]?/, '') });
  }
  const [zola, zolaName = ''] = dialect.templates === 'liquid' ? [] : matchAt(ZOLA, text, start);
  if (zola) return finish(zola, { language: 'zola', role: 'lone', name: zolaName });
  const [variable, inside = ''] = matchAt(VARIABLE, text, start);
  return variable ? { language: 'liquid', role: 'variable', name: '', text: inside.trim(), start, end } : undefined;
}

function expression(text: string, start: number, end: number | undefined): Token | undefined {
  if (end === undefined) return undefined;
  return {
    language: 'expression',
    role: 'variable',
    name: '',
    text: text.slice(start + 1, end - 1).trim(),
    start,
    end,
  };
}

function directive(text: string, start: number): Token | undefined {
  const [whole, zenn, address, name, label, attributes = ''] = matchAt(DIRECTIVE, text, start);
  if (!whole || (name && label === undefined && !attributes)) return undefined;
  const first = address ?? label;
  const written = `${first === undefined ? '' : `"${first.replaceAll('"', '\\"')}"`} ${attributes.replace(/(?<=^|\s)#/, 'id=')}`;
  return {
    language: 'directive',
    role: 'lone',
    name: zenn ?? name ?? '',
    text: written,
    start,
    end: start + whole.length,
  };
}

function element(text: string, start: number, dialect: Dialect): Token | undefined {
  const [whole, slash, name = '', attributes = '', selfClosing] = matchAt(ELEMENT, text, start);
  if (!whole) return undefined;
  const isComponent = (dialect.components || dialect.mdx) && /^[A-Z]+[a-z]/.test(name);
  const lower = name.toLowerCase();
  const role = slash ? 'close' : selfClosing || (!isComponent && VOID.test(lower)) ? 'lone' : 'open';
  const place = { role, text: attributes, start, end: start + whole.length } as const;
  if (!isComponent) return { ...place, language: 'html', name: lower };
  // Vue's `:title="..."` is an expression.
  const read = [...attributes.matchAll(/(:|v-bind:)?([^\s"'<>/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g)];
  const values = read.map(([, bound, key = '', ...value]) => ({
    name: key,
    value: value.join('') || 'true',
    isExpression: !!bound,
  }));
  return { ...place, language: 'component', name, attributes: values };
}

/** A closing tag belongs to the last open one of its name. Zola's `{% end %}` has no name. */
function pair(tokens: Token[]): void {
  const open = new Map<string, Token[]>();
  for (const token of tokens) {
    const key = `${token.language} ${token.language === 'zola' ? '' : token.name}`;
    const stack = open.get(key) ?? [];
    open.set(key, stack);
    const opener = token.role === 'close' ? stack.pop() : undefined;
    if (opener) opener.closer = token;
    else if (token.role === 'open') stack.push(token);
  }
}
