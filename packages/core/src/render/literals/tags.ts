// Where a template tag ends. What it means is for dialects/tags.

import type { Literal, Scan } from './literal.ts';
import { anyOf } from './patterns.ts';
import { matchAt } from './ranges.ts';

const VARIABLE = /\{\{[^{}\n]{1,500}\}\}/y;
const CALL = /\{\{(?:-|\/\*)?\s*\w+\(/y;
/** A tag ends at the first of its end marks that is not in quotes, and holds no other tag but in quotes. */
const QUOTED = /(?<=[\s=(,])(?:"(?:[^"\\]|\\.){0,3000}"|`[^`]{0,3000}`)(?=[\s,)/>%*-])/;
const PIECE = anyOf('gs', QUOTED, /[>%]?\}\}|%\}|\{\{[<%]|\{%|`|\n[ \t>]*\n/);
const LONGEST = 10_000;

/** The offset after the `{% x %}`, `{{< x >}}`, `{{ x() }}` or `{{ x }}` that starts at `start`. */
export function tagEndAt({ text, stage }: Pick<Scan, 'text' | 'stage'>, start: number): number | undefined {
  const opener = matchAt(/\{%|\{\{[<%]/y, text, start)[0] ?? matchAt(CALL, text, start)[0];
  if (!opener) {
    const [variable] = matchAt(VARIABLE, text, start);
    return variable && variable.split('`').length % 2 === 1 ? start + variable.length : undefined;
  }
  const closer = opener === '{%' ? /^%\}/ : opener.endsWith('(') ? /^\}\}/ : /^[>%]\}\}/;
  const from = start + opener.length;
  let inCode = false;
  for (const { 0: piece, index } of text.slice(from, from + LONGEST).matchAll(PIECE)) {
    if (closer.test(piece)) return inCode ? undefined : from + index + (opener === '{%' ? 2 : piece.length);
    if (piece.startsWith('{') || (piece.startsWith('\n') && stage === 'rewritten')) break;
    if (piece === '`') inCode = !inCode;
  }
  return undefined;
}

/** The offset after the `endraw` that closes a `raw` at `start`. */
export function rawEndAt({ text, search }: Scan, start: number): number | undefined {
  const [opener] = matchAt(/\{%-?\s*raw\s*-?%\}/y, text, start);
  return opener ? search(String.raw`\{%-?\s*endraw\s*-?%\}`, start)?.end : undefined;
}

/** The tags whose body is code, a diagram or TeX, in lower case and without `-` or `_`. */
const CODE_TAGS: ReadonlySet<string> = new Set([
  ...['highlight', 'codeblock', 'code', 'math', 'katex', 'mathjax', 'latex'],
  ...['mermaid', 'plantuml', 'echarts', 'chart', 'chartjs', 'goat', 'graphviz', 'score'],
]);

/** `LinkCard`, `link-card` and `link_card` are the same tag. */
export function foldName(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

/** The pair of code tags that starts at an offset. A template tag there ends at `tagEnd`. */
export function codeTagAt(scan: Scan, start: number, tagEnd: number | undefined): Literal | undefined {
  const { text, dialect, search, stage } = scan;
  const [, opener, name = '', call] = matchAt(/(\{%-?|\{\{[<%]|<(?=[A-Z]))\s*([\w-]*\w)(\()?/y, text, start);
  if (!opener || stage === 'rewritten' || !CODE_TAGS.has(foldName(name))) return undefined;
  const isComponent = opener === '<';
  if (isComponent && !dialect.components && !dialect.mdx) return undefined;
  const from = isComponent ? search('(?<!=)>', start)?.end : tagEnd;
  if (from === undefined || /\/\s*(?:>|[>%]\}+)$/.test(text.slice(start, from))) return undefined;
  let [again, end] = [
    String.raw`\{%-?\s*${name}\b`,
    String.raw`\{%-?\s*(?:end${call ? '' : `[-_]?${name}`}|/${name})\s*-?%\}`,
  ];
  if (isComponent) [again, end] = [`<${name}\\b`, `</${name}>`];
  if (opener.startsWith('{{'))
    [again, end] = [String.raw`\{\{[<%]\s*${name}\b`, String.raw`\{\{[<%]\s*/\s*${name}\s*[>%]\}\}`];
  const closer = search(end, from);
  // A lone `katex` only loads a script, and the closer belongs to a later one.
  if (!closer || (name !== 'highlight' && (search(again, from)?.start ?? Infinity) < closer.start)) return undefined;
  return { kind: 'code-tag', start, end: closer.end, info: name, content: { start: from, end: closer.start } };
}
