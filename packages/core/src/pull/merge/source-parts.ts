import type { RootContent } from 'mdast';
import { unified } from 'unified';
import { openElements } from '../../convert/content/chunks.ts';
import { createContext, fileLine, lineOf } from '../../render/context.ts';
import { type Dialect, hasExtension } from '../../render/dialects/dialect.ts';
import { privateSpans } from '../../render/dialects/private-spans.ts';
import { isAttributeList } from '../../render/dialects/tree/attribute-lists.ts';
import { parseMarkdown } from '../../render/markdown/parse.ts';
import { prepareMarkdown } from '../../render/markdown/prepare.ts';
import type { DialectOptions } from '../../render/options.ts';
import { projectPlugins } from '../../render/plugins.ts';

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
export async function splitSource(
  body: string,
  { dialect, shortcodes, plugins }: DialectOptions = {},
): Promise<SourcePart[]> {
  const context = createContext(
    { format: 'blocks', editor: { footnotes: true }, dialect, shortcodes, plugins },
    1,
    () => [],
  );
  const { text: markdown, spans } = await prepareMarkdown(context, body);
  const nodes = unified()
    .use(parseMarkdown, context)
    .use(projectPlugins(context, 'remarkPlugins'))
    .parse(markdown).children;
  const stretches: Stretch[] = spans.map(([first, last]) => ({ first, last }));
  const opens = nodes.map((node) => (node.type === 'html' ? openElements(node.value) : 0));
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as RootContent;
    index = belongsWithNext(node, nodes[index + 1]) ? index + 1 : closingIndex(opens, index);
    const [first, last] = [lineOf(node), nodes[index]?.position?.end.line ?? 1].map((line) => fileLine(context, line));
    // A note that is written inside its paragraph has no lines of its own.
    if (first && last)
      stretches.push({ first, last, node: /^inline-\d+$/.test(labelOf(node) ?? '') ? undefined : node });
  }

  const lineEnds = [...body.matchAll(/\n|$/g)].map(({ index }) => index);
  const parts: SourcePart[] = [];
  let at = 0;
  for (const { last, node } of [...joinOverlapping(stretches), { last: lineEnds.length, node: undefined }]) {
    const source = body.slice(at, lineEnds[last - 1]).trimEnd();
    if (!source) continue;
    const before = /^\s*\n/.exec(source)?.[0] ?? '';
    const text = source.slice(before.length);
    if (node?.type === 'footnoteDefinition') parts.push({ kind: 'note', before, text, label: node.label ?? '' });
    else parts.push({ kind: node?.type === 'definition' ? 'definition' : 'text', before, text });
    at += source.length;
  }
  return parts;
}

/** Lines of the body that cannot be parted, with the first node in them. */
interface Stretch {
  first: number;
  last: number;
  node?: RootContent | undefined;
}

function joinOverlapping(stretches: Stretch[]): Stretch[] {
  const joined: Stretch[] = [];
  for (const stretch of stretches.toSorted((a, b) => a.first - b.first)) {
    const previous = joined.at(-1);
    if (!previous || stretch.first > previous.last) joined.push({ ...stretch });
    else Object.assign(previous, { last: Math.max(previous.last, stretch.last), node: previous.node ?? stretch.node });
  }
  return joined;
}

function labelOf(node: RootContent): string | undefined {
  return node.type === 'footnoteDefinition' ? node.identifier : undefined;
}

/** `<!-- fixed -->` belongs to the table below it, and an attribute list to the block on the line above. */
function belongsWithNext(node: RootContent, next: RootContent | undefined): boolean {
  if (node.type === 'html') return /^<!--\s*fixed\s*-->$/.test(node.value) && next?.type === 'table';
  return (
    next?.type === 'paragraph' && isAttributeList(next.children[0]) && lineOf(next) - 1 === node.position?.end.line
  );
}

/** Parts that show nothing, and give a meaning to names in others: imports, variables and abbreviations. */
const DECLARATION = /^(?:(?:import|export) |\{%-?\s*(?:assign|set|capture) |<script setup|\*\[[^\]]+\]:)/;

/** Adds the definitions that `text` uses. A post can have hundreds, too many to parse again for each part. */
export function withDefinitions(text: string, parts: SourcePart[], dialect?: Dialect): string {
  const declares = ({ text: source }: SourcePart): boolean =>
    source !== text &&
    DECLARATION.test(source) &&
    (source.startsWith('*') ? hasExtension(dialect, 'abbreviations') : isOnlyDeclarations(source, dialect));
  const declarations = dialect?.generator || dialect?.mdx ? parts.filter(declares).map((part) => part.text) : [];
  return [...declarations, withLinksAndNotes(text, parts)].join('\n\n');
}

function isOnlyDeclarations(source: string, dialect: Dialect | undefined): boolean {
  if (source.startsWith('{')) return dialect?.templates === 'liquid' && source.endsWith('%}');
  if (source.startsWith('<')) return dialect?.components === 'vue';
  return privateSpans(source, dialect).at(-1)?.end === source.length;
}

function withLinksAndNotes(text: string, parts: SourcePart[]): string {
  const fold = (source: string): string => source.replace(/[\s>]+/g, '').toLowerCase();
  const folded = fold(text);
  const isUsed = ({ kind, text: source }: SourcePart): boolean =>
    kind !== 'text' && folded.includes(fold(source.slice(0, source.indexOf(']:') + 1)));
  const used = text.includes('[') ? parts.filter(isUsed) : [];
  if (used.length === 0) return text;
  const others = parts.filter((part) => !used.includes(part));
  return withLinksAndNotes([text, ...used.map((part) => part.text)].join('\n\n'), others);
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
