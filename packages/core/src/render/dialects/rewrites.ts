// Small spellings that have an equal in the Markdown that the parser reads.

import { SPACED_FILE } from '../address.ts';
import { inDollars } from '../literals/formulas.ts';
import { anyOf, inOrder } from '../literals/patterns.ts';
import { rangeFinder } from '../literals/ranges.ts';
import { type Dialect, hasExtension, readsMdx, type SyntaxExtension } from './dialect.ts';
import { applyEdits, type Edit, type Expansion, lineIndexer, literalsOf, type Source } from './edits.ts';
import { looksLikeMarkdown } from './looks-like.ts';
import { container } from './write.ts';

interface Rewrite {
  /** Absent: in every file. `generator`: in any generator's project, and in MDX. */
  where?: SyntaxExtension | 'generator' | 'mdx';
  pattern: RegExp;
  /** Returns `undefined` to leave the match as it is. */
  write: (match: string[], warn: (text: string) => void) => string | undefined;
}

const TITLE = /( "[^"\n]*")?/;
const BLOCK_START = /(?<=^|\n\n)/;
const AFTER_BLOCK = /(?<=^|\n[ \t]{0,9}\n|(?:^|\n)#{1,6} .{1,200}\n)/;
const HTML_LINE = anyOf(
  '',
  /<(?:br|hr|img)\b[^<>\n]*>/,
  /<\/(?:br|div|center|details|figure|table|p)>/,
  /<(?<name>a|div|p|center|iframe|figcaption|h\d)\b[^\n]{0,999}<\/\k<name>>/,
);
const NEXT_LINES = /(?=((?:(?:[^\s<]|<(?:[biu]|em|strong)[ >])[^\n]*(?:\n|$)){1,9}))/;
const NEXT_IS_ROW = /(?=\|[-|:+= \t\u00A0\u3000]*[^-|:+=\s][^\n]*\|[ \t]*(?:\n|$))/;

const ICON = /(?:(\p{Extended_Pictographic}\S{0,10})|<img [^<>]* width="40px" \/>)/u;

const CONTENTS = (indent = ''): string => `${indent}:::toc\n${indent}:::`;

const REWRITES: Rewrite[] = [
  {
    pattern: /^( {0,3})(?:\[toc\]|\[\[_?toc_?\]\]|@\[toc\](?:\([^()\n]*\))?|\$\{toc\})[ \t]*$/gim,
    write: ([, indent]) => CONTENTS(indent),
  },
  { pattern: /^ {0,3}(?:[-*+]|1\.) [^\n]{0,200}\n[ \t]*\{:[ \t]*toc\b[^{}\n]*\}[ \t]*$/gm, write: () => CONTENTS() },
  {
    pattern: inOrder('g', /!\[([^[\]\n]{0,300})\]\(([^\s()]{1,999})/, TITLE, / =(\d{0,4})(?:px)?[x*]\d{0,4}\)/),
    write: ([, alt, src, title = '', width]) => `![${alt}${width ? `|${width}` : ''}](${src}${title})`,
  },
  {
    where: 'generator',
    pattern: inOrder('g', /(!?\[[^[\]\n]{0,300}\])\((?![^()\n]*\{[{%])/, SPACED_FILE, TITLE, /\)/),
    write: ([, text, url, title = '']) => `${text}(<${url}>${title})`,
  },
  // Pandoc wraps a long line inside an image's attribute list too.
  {
    pattern: /\)(\{(?:[#.]?[\w-]+(?:="[^"\n]*")?\s+){1,5}\w+="[^"\n]*"\})/g,
    write: ([list = '']) => (list.includes('\n') ? list.replace(/\s*\n\s*/g, ' ') : undefined),
  },
  // Pandoc keeps two lists apart with an empty comment.
  { pattern: /(?<=\n)\n```\{=html\}\n<!-- -->\n```$/gm, write: () => '\n<!-- -->\n' },
  // Notion's callout starts with its icon.
  {
    pattern: inOrder('gmu', /^<aside> *\n/, ICON, /\s+((?:(?!<aside>)[\s\S]){1,20000}?)\s*^<\/aside> *$/),
    write: ([, icon, body = '']) => container('note', icon, body).trimEnd(),
  },
  // ChatGPT frames a name that it links, and its citations, with characters for private use.
  { pattern: /\uE200\w*entity\uE202\["\w+", ?"([^"\n]+)"[^\uE201\n]*\uE201/g, write: ([, name]) => name },
  {
    pattern: anyOf(
      'g',
      / ?\uE200(?!\w*entity)\w+\uE202[^\uE201\n]{1,999}\uE201/,
      / ?【\d+(?::\d+)?†[^【】\n]{1,200}】/,
      / ?\[cite: \d[\d, ]*\]| ?cite(?:turn\d+[a-z]+\d+)+/,
      / ?(?:&#8203;|\u200B)?:{1,2}contentReference\[oaicite:\d+\]\{index=\d+\}/,
    ),
    write: (_, warn) => {
      warn("a chat assistant's citation is left out: it does not hold its source's address. Add a link instead.");
      return '';
    },
  },
  { pattern: /\[cite_start\]/g, write: () => '' },
  { pattern: /\uE203([^\uE204\n]{1,5000})\uE204\uE206?|(?<=\uE201)\uE206/g, write: ([, cited = '']) => cited },
  // Most generators end HTML at its tag, where CommonMark goes on to the next blank line.
  {
    where: 'generator',
    pattern: inOrder(
      'g',
      AFTER_BLOCK,
      new RegExp(String.raw`((?: {0,3}(?:${HTML_LINE.source})[ \t]*\n){1,9})`),
      NEXT_LINES,
    ),
    write: ([, html = '', , after = '']) =>
      looksLikeMarkdown(after) && !html.startsWith('<a') ? `${html}\n` : undefined,
  },
  // Older parsers need no space after the marks of a heading.
  { where: 'generator', pattern: /(?<=^|\n\n)#{2,6}(?=\p{L})/gu, write: ([marks]) => `${marks} ` },
  { where: 'python-markdown', pattern: /^#{1,6}(?=[^\s#!])/gm, write: ([marks]) => `${marks} ` },
  // kramdown needs no line of dashes in a table.
  {
    where: 'kramdown',
    pattern: inOrder('g', BLOCK_START, /(\|[^\n]+\|)[ \t]*\n/, NEXT_IS_ROW),
    write: ([row, cells = '']) => `${row}${'|-'.repeat(cells.split(/(?<!\\)\|/).length - 2)}|\n`,
  },
  {
    where: 'kramdown',
    pattern: /\{::(?:options\b[^{}\n]*\/|nomarkdown[^{}\n]*)\}|\{:\/(?:nomarkdown)?\}/g,
    write: () => '',
  },
  {
    where: 'pymdown',
    pattern: /(?<![\w+])\+\+((?:[a-z\d-]+\+){0,5}[a-z\d-]+)\+\+(?![\w+])/gi,
    write: ([, keys = '']) =>
      keys.replace(/[^+]+/g, (key) => `<kbd>${key.charAt(0).toUpperCase()}${key.slice(1)}</kbd>`),
  },
  {
    where: 'pymdown',
    pattern: /(?<![\w^])\^\^([^\s^][^^\n]{0,300}(?<!\s))\^\^(?!\^)/g,
    write: ([, text]) => `<ins>${text}</ins>`,
  },
  // These icons are the theme's own files.
  {
    where: 'pymdown',
    pattern: /:(?:material|fontawesome|octicons|simple)-[a-z\d-]+:(?:\{[^{}\n]{0,200}\})? ?/g,
    write: () => '',
  },
  { where: 'mdx', pattern: /\\\{(?<=^#{1,6} .{2,300})(#[^\s{}]+)\\?\}[ \t]*$/gm, write: ([, id]) => `{${id}}` },
];

function applies(where: Rewrite['where'], dialect: Dialect): boolean {
  if (where === undefined || where === 'generator') return !where || dialect.generator !== undefined || !!dialect.mdx;
  if (where === 'mdx') return readsMdx(dialect);
  return hasExtension(dialect, where);
}

export function rewriteSpellings(source: Source, dialect: Dialect, { spans, warn }: Expansion): Source {
  const { text, lines } = source;
  const literals = literalsOf(source, dialect);
  const isLiteral = rangeFinder(literals);
  const indexAt = lineIndexer(text);
  const edits = literals.flatMap(({ kind, start, end }): Edit[] => {
    const formula = kind === 'formula' ? text.slice(start, end) : '';
    return inDollars(formula) === formula ? [] : [{ start, end, text: inDollars(formula) }];
  });
  for (const { pattern, write } of REWRITES.filter(({ where }) => applies(where, dialect))) {
    const search = new RegExp(pattern);
    for (let match = search.exec(text); match; match = search.exec(text)) {
      const start = match.index;
      const literal = isLiteral(start);
      // A match that starts in code may have run over one that does not.
      if (literal) search.lastIndex = literal.end;
      if (literal || text[start - 1] === '\\') continue;
      const written = write(match, (words) => warn('template-tag', words, lines[indexAt(start)] ?? 1));
      if (written !== undefined) edits.push({ start, end: start + match[0].length, text: written });
    }
  }
  const rewritten = applyEdits(source, edits, spans);
  return hasExtension(dialect, 'inline-notes') && text.includes('^[') ? moveInlineNotes(rewritten, dialect) : rewritten;
}

const INLINE_NOTE = /(?<![\\[])\^\[((?:[^[\]\n]|\[[^[\]\n]{0,500}\]){1,3000})\](?!\()/g;

/** Turns `^[A note.]` into a mark, and a definition at the end. */
function moveInlineNotes(source: Source, dialect: Dialect): Source {
  const isLiteral = rangeFinder(literalsOf(source, dialect));
  const indexAt = lineIndexer(source.text);
  const notes = [...source.text.matchAll(INLINE_NOTE)].filter(({ index }) => !isLiteral(index));
  const marks = notes.map(({ 0: whole, index }, at) => ({
    start: index,
    end: index + whole.length,
    text: `[^inline-${at}]`,
  }));
  const { text, lines } = applyEdits(source, marks, []);
  return {
    text: text + notes.map(([, note], at) => `\n\n[^inline-${at}]: ${note}`).join(''),
    lines: [...lines, ...notes.flatMap(({ index }) => Array<number>(2).fill(source.lines[indexAt(index)] ?? 1))],
  };
}
