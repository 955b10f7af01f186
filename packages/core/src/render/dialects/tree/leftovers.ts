import type { Nodes } from 'mdast';
import { blockName } from '../../block-markup.ts';
import { type Context, countLines, lineOf, report } from '../../context.ts';
import { tokenize } from '../../html/tokens.ts';
import { anyOf } from '../../literals/patterns.ts';
import { hiddenSourceOf, PLACEHOLDER } from '../../markdown/hide.ts';

/** Marks that a parser leaves as text when it cannot read them. An escaped mark is meant as text. */
const MARKS = anyOf(
  'mu',
  /^[ \t>]*(?::{3,}|::(?:pattern|block|gallery|cover)\b|(?:!!!|\?\?\?\+?) [a-z]+(?: "|$))/,
  /^[ \t>]*\|?(?: ?:?-{3,}:? ?\|){2}/,
  /\{\{[<%]|\{%|\{:[ .#]|\{\/\*|(?<!\S)%%(?=\s?\p{L})/u,
  /\*\*(?=\S*\p{L})|\*\*(?<=\p{L}\S?\*\*)(?!\d)/u,
  /<[A-Z]\w*\s+\w+=["{]/,
  /\$\$(?!\$)|\$\\[a-z]{2}|\\begin\{/,
  /\[\^[\w-]+\](?![*+])|\]\((?:https?:|\.{0,2}\/)|```|@\[[a-z]+\]\(/,
);
const IN_TEXT = new RegExp(String.raw`(?<!\\)(?:${MARKS.source})`, 'mu');
const IN_HTML = /\]\([^()\s]+\)|\*\*\S[^*\n]{0,300}\*\*|^[ \t]*(?:#{1,6} \S|```|:{3,})/m;

const PANDOC = "is a table of Pandoc's own, which is not read. Convert the document with `pandoc -t gfm`.";
/** What other programs write, with the kind of node that the parser makes of it. */
const FOREIGN: [type: RegExp, source: RegExp, text: string][] = [
  [
    /^tableRow$/,
    /\\\( [^()|\n]{0,200}(?<!\\)\|[^\n]{0,200} \\\)/,
    'formula is cut in two by a | of its table. Write \\vert for it.',
  ],
  [
    /^text$/,
    /[a-z](?:~\d{1,2}~|\^\d{1,2}\^(?!\w))/i,
    "is Pandoc's subscript or superscript, and stays as text. Convert with `pandoc -t gfm`.",
  ],
  [/^paragraph$/, /^\+[-=:]{3,}(?:\+[-=:]+)*\+\n *\|/m, PANDOC],
  [/^thematicBreak$/, /^ *-{3,}(?: +-{3,})+ *\n *\S/, PANDOC],
  [
    /^paragraph$/,
    /^ *(?:title|tags|alias|public|collapsed|id):: \S/m,
    'is a property of Logseq, and stays as text. Remove it, or move it into front matter.',
  ],
];

function reportForeign(context: Context, node: Nodes, source: string): void {
  const { start, end } = node.position ?? {};
  for (const [type, pattern, text] of FOREIGN) {
    // A rule is a table's only if a row follows at once.
    const reach = (end?.offset ?? 0) + (node.type === 'thematicBreak' ? 200 : 0);
    const found = start && type.test(node.type) && pattern.exec(source.slice(start.offset, reach));
    if (found)
      report(context, 'raw-syntax', `this ${text}`, lineOf(node) + countLines(found.input.slice(0, found.index)));
  }
}

/** Warns of text that readers will see and that looks like syntax. `source` is the text that was parsed. */
export function reportLeftovers(context: Context, node: Nodes, source: string): void {
  reportForeign(context, node, source);
  const { start, end } = node.position ?? {};
  let [shown, pattern] = ['', IN_TEXT];
  if (node.type === 'text' && start && !node.value.includes('![')) shown = source.slice(start.offset, end?.offset);
  else if (node.type === 'html' && IN_HTML.test(node.value)) [shown, pattern] = [visibleText(node.value), IN_HTML];
  const markup = node.type === 'html' && hiddenSourceOf(context.hidden, node.value.match(PLACEHOLDER)?.[0] ?? '');
  const layout =
    markup && markup.kind === 'block' && /^(?:columns|cover|media-text|group)$/.exec(blockName(markup.whole) ?? '');
  if (markup && layout) [shown, pattern] = [visibleText(markup.whole), IN_HTML];
  const found = pattern.exec(shown);
  if (!found) return;
  const excerpt = /^[^\n\uFDD0]{1,40}/.exec(shown.slice(found.index).trimStart())?.[0];
  const advice = layout
    ? `Markdown is not read inside block markup. Write :::${layout[0]} instead.`
    : pattern === IN_HTML
      ? 'Markdown inside HTML needs a blank line before and after it.'
      : 'Correct it, or put it in backticks if it is meant so.';
  const line = lineOf(node) + countLines(shown.slice(0, found.index));
  report(context, 'raw-syntax', `${excerpt} looks like markup, but readers will see it as text. ${advice}`, line);
}

/** The text outside code, with its line breaks in their places. */
function visibleText(html: string): string {
  let inCode = 0;
  const parts = tokenize(html).map(({ kind, name, source, verbatim }) => {
    if (name === 'pre' || name === 'code') inCode += kind === 'open' ? 1 : -1;
    return kind === 'text' && !verbatim && inCode <= 0 ? source : '\n'.repeat(countLines(source));
  });
  return parts.join('');
}
