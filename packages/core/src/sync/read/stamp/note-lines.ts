import { align } from '../../../merge/align.ts';
import { WORD, wordsOf } from '../../../merge/likeness.ts';
import type { Document } from '../../../source/document.ts';
import { notedBlocks } from './review-notes.ts';

/**
 * By a Note's ID, the line of the file on which its block starts. The post's words are aligned with the file's, so a
 * block that either side has rewritten still has its place between its neighbours.
 */
export function noteLines(
  content: string,
  { body, bodyLine }: Pick<Document, 'body' | 'bodyLine'>,
): Map<number, number> {
  const rows = body.split('\n');
  const fileWords = rows.flatMap((text, row) => (text.match(WORD) ?? []).map((word) => ({ word, row })));
  const hunks = align(
    wordsAndAltText(content),
    fileWords.map(({ word }) => word),
  ).filter(({ equal }) => equal);
  const lines = new Map<number, number>();
  for (const { ids, start, end } of notedBlocks(content)) {
    const first = wordsAndAltText(content.slice(0, start)).length;
    const last = first + wordsAndAltText(content.slice(start, end)).length;
    // One word alone may agree by chance.
    const own = hunks.find(
      ({ from, to }) => Math.min(to, last) - Math.max(from, first) >= (last - first === 1 ? 1 : 2),
    );
    const near = own ?? hunks.findLast(({ from }) => from < first);
    const at = own ? Math.max(own.from, first) : Math.min(near?.to ?? 0, first) - 1;
    const row = (near && fileWords[near.start + at - near.from]?.row) ?? -1;
    const next = rows.findIndex((text, index) => index > row && text.trim() !== '');
    for (const id of ids) lines.set(id, bodyLine + Math.max(own || next < 0 ? row : next, 0));
  }
  return lines;
}

function wordsAndAltText(markup: string): string[] {
  return wordsOf(markup.replace(/<img\b[^<>]*?\salt="([^"<>]*)"[^<>]*>/g, ' $1 '));
}
