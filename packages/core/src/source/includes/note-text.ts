// What Obsidian shows of an embedded note, made fit to stand in another file.

import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { percentDecode } from '@blog/shared';
import { shortHash } from '@blog/shared/hash';
import { slug } from 'github-slugger';
import { findLiterals } from '../../render/literals/find-literals.ts';
import { rangeFinder, replaceRanges } from '../../render/literals/ranges.ts';
import type { Dialect } from '../../render/options.ts';
import { plainText } from '../heading.ts';
import { relativePath } from '../paths.ts';

const HEADING = /^(#{1,6}) +(.*)/gm;
const DEFINITION = /^\[([^\]\n]+)\]:.*(?:\n+(?: {2}|\t).*)*/gm;
/** Brackets that may name a link definition: not a link's text, and no wiki link. */
const LABEL = /(?<![\\[])\[([^[\]\n]+)\](?:\[\]|(?![([]))/g;
/** A footnote's label, a relative path, or a `%%` that starts no comment. */
const OWN_TO_NOTE = /%%|\[\^([^\s\]]+)\]|(?<=\]\(<?|\]: <?|\bsrc=")(?![\w+-]+:|[#/<])[^\s()<>"#]+/g;

/** `part` is empty, a heading, or `^id` of a block. Undefined if the note at `path` has no such part. */
export function noteText(body: string, part: string, path: string, into: string, dialect: Dialect): string | undefined {
  // A comment or a fence that the part leaves open would pair with a mark of the file around it.
  const open = findLiterals(body, dialect).filter(({ kind, isOpen }) => kind === 'comment' || isOpen);
  const whole = replaceRanges(body, open, ({ kind, start, end }) => {
    const source = body.slice(start, end);
    return kind === 'fence' ? `${source}\n${/^[`~]+/.exec(source)?.[0]}` : '';
  });
  const chosen = part.startsWith('^') ? blockOf(whole, part) : part.split('#').reduce(sectionIn(dialect), whole);
  if (chosen === undefined) return undefined;
  const definitions = outsideCode(whole, DEFINITION, dialect)
    .filter(([source, label]) => chosen.toLowerCase().includes(`[${label?.toLowerCase()}]`) && !chosen.includes(source))
    .map(([source]) => source);
  const text = [chosen.replace(/^\s*\n/, '').trimEnd(), ...definitions].join('\n\n');
  if (path === into) return text;

  const mark = shortHash(whole).slice(0, 6);
  const edits = outsideCode(text, OWN_TO_NOTE, dialect).map(({ 0: written, 1: label, index: start }) => {
    const file = join(dirname(path), percentDecode(written));
    const moved = written === '%%' ? '%\\%' : existsSync(file) ? encodeURI(relativePath(dirname(into), file)) : written;
    return { start, end: start + written.length, text: label ? `[^${label}-${mark}]` : moved };
  });
  return withOwnLabels(
    replaceRanges(text, edits, (edit) => edit.text),
    mark,
    dialect,
  );
}

/** Renames the labels of a note's link definitions, which the file around it may use too. */
function withOwnLabels(text: string, mark: string, dialect: Dialect): string {
  const defined = new Set(outsideCode(text, DEFINITION, dialect).map(([, label = '']) => label.toLowerCase()));
  const edits = outsideCode(text, LABEL, dialect).flatMap(({ 0: written, 1: label = '', index: start }) => {
    if (label.startsWith('^') || !defined.has(label.toLowerCase())) return [];
    const end = start + written.length;
    const isDefinition = text[end] === ':' && (text[start - 1] ?? '\n') === '\n';
    const shown = isDefinition || text[start - 1] === ']' ? '' : `[${label}]`;
    return { start, end, text: `${shown}[${label}-${mark}]` };
  });
  return replaceRanges(text, edits, (edit) => edit.text);
}

function outsideCode(text: string, pattern: RegExp, dialect: Dialect): RegExpExecArray[] {
  const literalAt = rangeFinder(findLiterals(text, dialect));
  return [...text.matchAll(pattern)].filter(({ index }) => !literalAt(index));
}

/** A heading with all that follows it, up to the next of its level. */
function sectionIn(dialect: Dialect): (text: string | undefined, name: string) => string | undefined {
  const fold = (words: string): string => slug(plainText(words.trim(), '')).replaceAll('-', '');
  return (text, name) => {
    if (!text || !name) return text;
    const headings = outsideCode(text, HEADING, dialect);
    const at = headings.findIndex(([, , words = '']) => fold(words) === fold(name));
    const [index, marks] = [headings[at]?.index, headings[at]?.[1] ?? ''];
    const next = headings.slice(at + 1).find(([, each = '']) => each.length <= marks.length);
    return index === undefined ? undefined : text.slice(index, next?.index);
  };
}

/** The list item or paragraph that ends with the id, or the block above an id that stands alone. */
function blockOf(text: string, id: string): string | undefined {
  const mark = [...text.matchAll(/(?<=\s)\^[\w-]+(?= *$)/gm)].find(([written]) => written === id);
  if (!mark) return undefined;
  const above = text.slice(0, mark.index).trimEnd();
  const fence = findLiterals(above).find(({ kind, end }) => kind === 'fence' && end === above.length);
  const block = fence ? above.slice(fence.start) : (above.split(/\n\s*\n|^#{1,6} .*\n/m).at(-1) ?? '');
  const item = text[mark.index - 1] === ' ' && /^[ \t]*((?:[-+*]|\d+[.)]) .*)$/.exec(block.split('\n').at(-1) ?? '');
  return item ? item[1] : block;
}
