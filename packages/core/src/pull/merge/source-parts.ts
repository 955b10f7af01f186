import { unified } from 'unified';
import { openElements } from '../../convert/content/chunks.ts';
import { createContext } from '../../render/context.ts';
import { parseMarkdown, prepareMarkdown } from '../../render/markdown/parse.ts';

/** Whole lines of the author's Markdown that can be rendered alone, given the link and footnote definitions. */
export interface SourcePart {
  kind: 'text' | 'definition' | 'note';
  /** The white space since the last part. */
  before: string;
  text: string;
  /** The label, if the part is a footnote. */
  label?: string;
}

/**
 * Splits a body so that joining each part's `before` and `text` gives the body back, without its trailing white space.
 */
export function splitSource(body: string): SourcePart[] {
  const context = createContext({ format: 'blocks', editor: { footnotes: true } }, 1, () => []);
  const nodes = unified().use(parseMarkdown, context).parse(prepareMarkdown(context, body)).children;
  const lineEnds = [...body.matchAll(/\n|$/g)].map(({ index }) => index);
  const opens = nodes.map((node) => (node.type === 'html' ? openElements(node.value) : 0));
  const parts: SourcePart[] = [];
  let at = 0;
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    index =
      node?.type === 'html' && /^<!--\s*fixed\s*-->$/.test(node.value) && nodes[index + 1]?.type === 'table'
        ? index + 1
        : closingIndex(opens, index);
    const end = lineEnds[(nodes[index]?.position?.end.line ?? lineEnds.length) - 1] ?? body.length;
    const source = body.slice(at, end).trimEnd();
    if (!source) continue;
    const before = /^\s*\n/.exec(source)?.[0] ?? '';
    const text = source.slice(before.length);
    if (node?.type === 'footnoteDefinition') parts.push({ kind: 'note', before, text, label: node.label ?? '' });
    else parts.push({ kind: node?.type === 'definition' ? 'definition' : 'text', before, text });
    at += source.length;
  }
  return parts;
}

/** Appends the definitions that `text` uses. A post can have hundreds, too many to parse again for each part. */
export function withDefinitions(text: string, parts: SourcePart[]): string {
  const fold = (source: string): string => source.replace(/[\s>]+/g, '').toLowerCase();
  const folded = fold(text);
  const isUsed = ({ kind, text: source }: SourcePart): boolean =>
    kind !== 'text' && folded.includes(fold(source.slice(0, source.indexOf(']:') + 1)));
  const used = text.includes('[') ? parts.filter(isUsed) : [];
  if (used.length === 0) return text;
  const others = parts.filter((part) => !used.includes(part));
  return withDefinitions([text, ...used.map((part) => part.text)].join('\n\n'), others);
}

/** The index of the node that closes the HTML element opened at `start`, or `start` if none does. */
function closingIndex(opens: number[], start: number): number {
  let depth = 0;
  for (let index = start; index < opens.length; index++) {
    depth += opens[index] ?? 0;
    if (depth <= 0) return index;
  }
  return start;
}
