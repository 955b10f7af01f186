import type { ElementContent } from 'hast';
import { findBlocks } from '../block-markup.ts';
import { type Context, countLines } from '../context.ts';
import { withoutMarks } from '../marks.ts';
import { piece } from '../piece.ts';
import { type Part, toParts, wellFormed } from '../pieces.ts';
import { rawHtml, resolveInBlocks } from './raw.ts';
import { element, isBlock, isElement, text, textOf, trim } from './tree.ts';
import { unwrapLines } from './unwrap.ts';

/** The parts of a body that is HTML, block markup, or both. */
export function htmlParts(context: Context, body: string): Part[] {
  const parts: Part[][] = [];
  let at = 0;
  let line = 1;
  const take = (end: number, read: (source: string) => Part[]): void => {
    const source = body.slice(at, end);
    parts.push(read(source));
    line += countLines(source);
    at = end;
  };
  const loose = (source: string): Part[] =>
    toParts(context, rawHtml(context, withoutMarks(source), line)).flatMap((part): Part[] =>
      Array.isArray(part) ? paragraphs(wellFormed(part)) : [part],
    );
  for (const [start, end] of [...findBlocks(body)].sort(([a], [b]) => a - b)) {
    if (start < at) continue;
    take(start, loose);
    take(end, (source) => [piece(resolveInBlocks(context, source, line))]);
  }
  take(body.length, loose);
  return parts.flat();
}

/** Each top-level element alone. Loose text is parted at blank lines, as in WordPress's classic editor. */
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
