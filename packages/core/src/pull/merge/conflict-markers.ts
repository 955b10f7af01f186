import type { RenderTarget } from '../../convert/converter.ts';
import type { ParsedFile } from '../../edit/set-field.ts';
import { align } from '../../merge/align.ts';
import { splitContent } from '../../render/split-content.ts';
import { CONFLICT_MARKERS } from '../../source/conflict-markers.ts';
import { type SourcePart, splitSource } from './source-parts.ts';

type Part = Pick<SourcePart, 'before' | 'text'>;

/**
 * One file that has both versions, with git's conflict markers around each place where they differ. In the body the
 * markers go around whole blocks, and so never into a code block. In the front matter they go around lines.
 */
export async function withConflictMarkers(ours: ParsedFile, theirs: ParsedFile, target: RenderTarget): Promise<string> {
  const lines = (file: ParsedFile): Part[] =>
    headOf(file)
      .split('\n')
      .map((text, index) => ({ before: index > 0 ? '\n' : '', text }));
  const blocks = async ({ document: { body, syntax } }: ParsedFile): Promise<Part[]> =>
    syntax === 'html' ? splitContent(body).map((text) => ({ before: '\n\n', text })) : splitSource(body, target);
  const { body } = ours.document;
  const marked = mark(await blocks(ours), await blocks(theirs), '\n\n').replace(/^\s*\n/, '');
  const merged = body === theirs.document.body ? body : `${/^\s*\n/.exec(body)?.[0] ?? ''}${marked}\n`;
  return mark(lines(ours), lines(theirs), '\n') + merged;
}

function headOf({ text, document }: ParsedFile): string {
  return text.slice(0, text.length - document.body.length);
}

/** `gap` stands before and after each conflict. */
function mark(ours: Part[], theirs: Part[], gap: string): string {
  const texts = (parts: Part[]): string[] => parts.map(({ text }) => text);
  const join = (parts: Part[]): string =>
    parts.map(({ before, text }, index) => (index > 0 ? before : '') + text).join('');
  const stretches = align(texts(ours), texts(theirs)).map(({ from, to, start, end, equal }) => {
    if (equal) return join(ours.slice(from, to));
    const { start: open, middle, end: close } = CONFLICT_MARKERS;
    return [open, join(ours.slice(from, to)), middle, join(theirs.slice(start, end)), close].filter(Boolean).join('\n');
  });
  return stretches.join(gap);
}
