// CommonMark's block structure, as far as it decides where code is and where a paragraph ends.

import { htmlBlockNames } from 'micromark-util-html-tag-name';
import { hasExtension } from '../dialects/dialect.ts';
import { HTML_TAG, isDefinitions, scanProse } from './inline.ts';
import { type Container, DEEPEST, Line } from './line.ts';
import type { Literal, Prose, Scan } from './literal.ts';
import { lineEnd } from './ranges.ts';

/** The block that the last line belongs to. */
type Leaf = (OpenProse | OpenCode) & {
  isDone?: boolean;
  /** micromark keeps a lone tag in the containers of the paragraph above, even without their marks. */
  isLazy?: boolean;
};

interface OpenProse extends Prose {
  /** What ends HTML that a blank line does not end. */
  closer?: RegExp;
  /** A row of dashes makes the last line a table's header, which then starts at `header`. */
  lastLine?: string;
  header?: number;
}

interface OpenCode extends Literal {
  kind: 'fence' | 'indented-code';
  marks?: string;
  indent?: number;
}

const FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,})/;
const HEADING = /^#{1,6}(?:[ \t]|$)/;
const UNDERLINE = /^(?:=+|-+)[ \t]*$/;
const DELIMITER_ROW = /^(?=.*[|:])\|?(?:[ \t]*:?-+:?[ \t]*(?:\||$))+[ \t]*$/;
/** HTML that ends at a mark, and not at a blank line. */
const HTML_TO_MARK: [opener: RegExp, closer: RegExp][] = [
  [/^<(?:pre|script|style|textarea)(?:[\s>]|$)/i, /<\/(?:pre|script|style|textarea)>/i],
  [/^<!--/, /-->/],
  [/^<\?/, /\?>/],
  [/^<!\[CDATA\[/, /\]\]>/],
  [/^<![a-z]/i, />/],
];
const BLOCK_TAG = new RegExp(String.raw`^</?(?:${htmlBlockNames.join('|')})(?:[\s>]|/>|$)`, 'i');
const LONE_TAG = new RegExp(String.raw`^(?:${HTML_TAG})[ \t]*$`);
/** A line that a dialect takes away, or turns into the edge of a block. */
const DIALECT_LINE = /^(?::{3}|\/{3}|%%|\{%.*%\}[ \t]*$|\{\{[<%].*\}\}[ \t]*$)/;

export function scanBlocks(scan: Scan): void {
  let containers: Container[] = [];
  let leaf: Leaf | undefined;
  for (let at = 0; at <= scan.text.length || leaf; ) {
    const line = at <= scan.text.length ? new Line(scan, at) : undefined;
    const lost = line ? containers.findIndex((container) => !line.continues(container)) : 0;
    const isInside = lost < 0;
    if (line && leaf && isInside && takesLine(leaf, line)) {
      at = line.end + 1;
      continue;
    }
    const above = leaf?.isDone ? undefined : leaf;
    const kept = isInside ? containers : containers.slice(0, lost);
    const interrupts = isInside && (above?.kind === 'paragraph' || above?.kind === 'indented-code');
    const opened = line?.open(kept.length, interrupts) ?? [];
    const isNested = opened.length > 0 || kept.some(({ kind }) => kind !== 'directive');
    const next = line && startLeaf(scan, line, opened.length > 0 ? undefined : above, isInside, isNested);
    if (next !== leaf || !leaf) {
      const resumed: Leaf | undefined = leaf && close(scan, leaf);
      leaf = resumed ?? next;
      if (resumed) {
        at = resumed.end + 1;
        continue;
      }
      const mayOpenBox = next?.isDone && containers[lost]?.kind !== 'directive' && kept.length < DEEPEST;
      const box = mayOpenBox ? line?.box() : undefined;
      if (!next?.isLazy) containers = [...kept, ...opened, ...(box ? [box] : [])];
    }
    at = (line?.end ?? at) + 1;
  }
}

/** Adds the line to code or HTML that goes on. */
function takesLine(leaf: Leaf, line: Line): boolean {
  if (leaf.isDone || leaf.kind === 'paragraph' || leaf.kind === 'row') return false;
  if (leaf.kind === 'indented-code') {
    if (!line.isBlank && line.isIndented) leaf.end = line.end;
    return line.isBlank || line.isIndented;
  }
  if (leaf.kind === 'html') {
    if (line.isBlank && !leaf.closer) return false;
    leaf.isDone = leaf.closer?.test(line.rest);
  } else if (leaf.kind === 'fence' && leaf.content) {
    const mayClose = !line.isIndented || line.indent < (leaf.indent ?? 0) + 4;
    leaf.isDone = mayClose && line.rest.startsWith(leaf.marks ?? '') && /^(.)\1*[ \t]*$/.test(line.rest);
    leaf.isOpen = !leaf.isDone;
    if (!leaf.isDone) leaf.content.end = line.end;
  }
  leaf.end = line.end;
  return true;
}

/** The block that a line starts, or `above` if the line goes on with that. */
function startLeaf(
  scan: Scan,
  line: Line,
  above: Leaf | undefined,
  isInside: boolean,
  isNested: boolean,
): Leaf | undefined {
  if (line.isBlank) return undefined;
  const { first: start, end, rest, isIndented, indent } = line;
  const isWritten = scan.stage === 'written';
  const paragraph = above?.kind === 'paragraph' ? above : undefined;
  const prose = (kind: Prose['kind'], more?: object): Leaf => ({ kind, start, end, isHtml: false, isNested, ...more });
  // micromark ends such code with its first line, if that line also ends a quote or a list item.
  if (isIndented && !paragraph) return { kind: 'indented-code', start, end, isDone: !isInside && !line.hasOpened };

  const marks = isIndented && !isWritten ? undefined : FENCE.exec(rest)?.[0];
  if (marks) {
    const [info, content] = [rest.slice(marks.length).trim(), { start: end + 1, end }];
    // A box's indentation goes, so its fence may close at any depth up to its own.
    return {
      kind: 'fence',
      start,
      end,
      info,
      content,
      isOpen: true,
      marks,
      indent:
        isWritten && hasExtension(scan.dialect, 'loose-fences')
          ? Math.max(indent, 4)
          : isWritten && isIndented
            ? indent
            : 0,
    };
  }
  if (!isIndented) {
    const isUnderline = paragraph && isInside && UNDERLINE.test(rest) && !isDefinitions(scan, paragraph);
    const isDialects = line.box() || (isWritten && DIALECT_LINE.test(rest));
    if (isUnderline || isDialects || line.isThematicBreak || HEADING.test(rest))
      return prose('paragraph', { isDone: true });
    const closer = rest.startsWith('<') ? HTML_TO_MARK.find(([opener]) => opener.test(rest))?.[1] : undefined;
    if (closer) return prose('html', { isHtml: true, closer, isDone: closer.test(rest) });
    if (BLOCK_TAG.test(rest) || ((!paragraph || !isInside) && LONE_TAG.test(rest))) {
      return prose(isWritten ? 'paragraph' : 'html', { isHtml: true, isLazy: paragraph && !BLOCK_TAG.test(rest) });
    }
    if (above?.kind === 'row' && isInside) return prose('row');
    if (paragraph?.lastLine && isInside && DELIMITER_ROW.test(rest) && cellsIn(rest) === cellsIn(paragraph.lastLine)) {
      paragraph.header = paragraph.end - paragraph.lastLine.length;
      return prose('row');
    }
  }
  if (!paragraph) return prose('paragraph', { lastLine: rest });
  return Object.assign(paragraph, { end, lastLine: isIndented ? undefined : rest });
}

/** A template tag is hidden from the parser, with any `|` in it. */
function cellsIn(row: string): number {
  return row
    .replace(/\\.|\{[{%][^{}]*\}/g, 'x')
    .replace(/^\||\|[ \t]*$/g, '')
    .split('|').length;
}

/**
 * Records a block's literals. One of them, such as a comment, may run past the block's end. Its lines then start no
 * blocks, and the result is the rest of its last line.
 */
function close(scan: Scan, leaf: Leaf): Leaf | undefined {
  if (!('isHtml' in leaf)) {
    const { kind, start, end, info, content, isOpen } = leaf;
    scan.found.push({ kind, start, end, info, content, isOpen });
    return undefined;
  }
  const { header = leaf.end } = leaf;
  let reach = scanProse(scan, header < leaf.end ? { ...leaf, end: header } : leaf);
  if (reach <= header && header < leaf.end) reach = scanProse(scan, { ...leaf, kind: 'row', start: header });
  if (reach <= leaf.end) return undefined;
  const end = lineEnd(scan.text, reach);
  const endsBlock = scan.stage === 'written' && reach === end && scan.found.at(-1)?.kind !== 'formula';
  const isDone = leaf.isDone || endsBlock || leaf.closer?.test(scan.text.slice(leaf.end, end));
  return { ...leaf, start: reach, end, isDone, header: undefined, lastLine: undefined };
}
