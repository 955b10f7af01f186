import type { ElementContent, Root } from 'hast';
import type { Plugin } from 'unified';
import { findBlocks } from '../block-markup.ts';
import { type Context, countLines } from '../context.ts';
import { withoutReservedCharacters } from '../placeholders.ts';
import { type Section, splitSections } from '../sections.ts';
import { classifyBlock, type TopLevelBlock } from '../top-level-block.ts';
import { parseRawNodes } from './parse.ts';
import { rawHtml, resolveInBlocks } from './raw.ts';
import { element, isBlock, isElement, text, textOf, trim } from './tree.ts';
import { unwrapLines } from './unwrap.ts';

declare module 'hast' {
  interface Data {
    /** On a raw node for a hand-written block or an `<!-- ad -->`, which are written as they are. */
    finishedBlock?: TopLevelBlock;
  }
}

/** The text between two sections in the tree of an HTML post. No section has a blank line at its top level. */
const SEPARATOR = '\n\n';

/** A unified plugin that parses a body that is HTML, block markup, or both. */
export const parseHtmlBody: Plugin<[context: Context], string, Root> = function (context) {
  this.parser = (body): Root => ({
    type: 'root',
    children: readSections(context, body).flatMap((section): ElementContent[] =>
      Array.isArray(section)
        ? [...section, text(SEPARATOR)]
        : [{ type: 'raw', value: section.markup, data: { finishedBlock: section } }],
    ),
  });
};

/** Splits the tree from `parseHtmlBody` into its sections again, after the plugins have run. */
export function htmlBodySections(nodes: ElementContent[]): Section[] {
  const sections: Section[] = [[]];
  for (const node of nodes) {
    const last = sections.at(-1);
    if (node.data?.finishedBlock) sections.push(node.data.finishedBlock, []);
    else if (node.type === 'text' && node.value === SEPARATOR) sections.push([]);
    else if (Array.isArray(last)) last.push(node);
  }
  return sections;
}

function readSections(context: Context, body: string): Section[] {
  const sections: Section[][] = [];
  let at = 0;
  let line = 1;
  const take = (end: number, read: (source: string) => Section[]): void => {
    const source = body.slice(at, end);
    sections.push(read(source));
    line += countLines(source);
    at = end;
  };
  const loose = (source: string): Section[] =>
    splitSections(context, rawHtml(context, withoutReservedCharacters(source), line)).flatMap((section): Section[] =>
      Array.isArray(section) ? paragraphs(parseRawNodes(section)) : [section],
    );
  for (const [start, end] of [...findBlocks(body)].sort(([a], [b]) => a - b)) {
    if (start < at) continue;
    take(start, loose);
    take(end, (source) => [classifyBlock(resolveInBlocks(context, source, line))]);
  }
  take(body.length, loose);
  return sections.flat();
}

/** One run for each top-level element. Text outside any element is split at blank lines, as in WordPress's classic editor. */
function paragraphs(nodes: ElementContent[]): ElementContent[][] {
  const runs: ElementContent[][] = [[]];
  for (const node of nodes) {
    if (isBlock(node) || isElement(node, 'script', 'style')) {
      runs.push([node], []);
    } else if (node.type === 'text') {
      const [first = '', ...rest] = node.value.split(/\n[ \t]*\n/);
      runs.at(-1)?.push(text(first));
      for (const value of rest) runs.push([text(value)]);
    } else {
      runs.at(-1)?.push(node);
    }
  }
  return runs.map(trim).map((run) => {
    const [first] = run;
    if (isElement(first, 'p')) return [{ ...first, children: unwrapLines(trim(first.children)) }];
    const isLoose = first && !isBlock(first) && !isElement(first, 'script', 'style') && run.map(textOf).join('').trim();
    return isLoose ? [element('p', {}, unwrapLines(run))] : run;
  });
}
