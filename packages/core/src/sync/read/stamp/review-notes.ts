import { align } from '../../../merge/align.ts';
import { pairAlike } from '../../../merge/likeness.ts';
import { BLOCK_OPENER, blockOpener, findBlocks, parseAttributes } from '../../../render/block-markup.ts';

// An editor's Note is a comment that its block names in `metadata.noteId`. If it is about a few words, a `<mark>` is
// around those too. Neither is an edit, and both have to stay through our writes.

const MARK_TAG = /<mark\b[^<>]*>|<\/mark>/g;
const OPENER = new RegExp(`^${BLOCK_OPENER.source}`);

interface Block {
  readonly start: number;
  readonly end: number;
  readonly markup: string;
}

/** A Note's `<mark>`, and the offsets of its two tags. */
interface Mark {
  readonly tag: string;
  readonly start: number;
  readonly end: number;
}

export function hasReviewNotes(content: string): boolean {
  return content.includes('"noteId"') || content.includes('wp-note');
}

export function withoutReviewNotes(content: string): string {
  if (!hasReviewNotes(content)) return content;
  const tags = new Set(marksIn(content).flatMap(({ start, end }) => [start, end]));
  return content
    .replace(MARK_TAG, (tag, at: number) => (tags.has(at) ? '' : tag))
    .replace(BLOCK_OPENER, (opener) => (noteIdOf(opener) === undefined ? opener : withNoteId(opener, undefined)));
}

/** `content`, with each of the site's Notes on the block that has become of its own. */
export function withReviewNotesOf(site: string, content: string): string {
  if (!hasReviewNotes(site)) return content;
  let result = withoutReviewNotes(content);
  const [before, after] = [blocksOf(site), blocksOf(result)];
  const successors = successorsOf(before, after);
  const marks = marksIn(site);
  // From the end, so that the offsets of the blocks that are still to come hold.
  for (const target of after.toReversed()) {
    const noted = before.filter((block) => successors.get(block) === target && noteIdOf(block.markup) !== undefined);
    if (noted.length === 0) continue;
    let markup = result.slice(target.start, target.end);
    for (const { tag, start, end } of marks.filter((mark) => noted.some((block) => isInside(mark, block))))
      markup = withMark(markup, tag, withoutReviewNotes(site.slice(start + tag.length, end)));
    const ids = noted.map((block) => noteIdOf(block.markup));
    markup = markup.replace(OPENER, (opener) => withNoteId(opener, ids.length > 1 ? ids.flat() : ids[0]));
    result = result.slice(0, target.start) + markup + result.slice(target.end);
  }
  return result;
}

/** The blocks that have Notes, by their offsets in `content`. */
export function notedBlocks(content: string): Array<{ ids: number[]; start: number; end: number }> {
  return blocksOf(content)
    .map(({ start, end, markup }) => ({ ids: [noteIdOf(markup) ?? []].flat().map(Number), start, end }))
    .filter(({ ids }) => ids.length > 0);
}

/** Every block, the inner ones too, in the order of their starts. */
function blocksOf(content: string): Block[] {
  const ranges = [...findBlocks(content)].sort(([a], [b]) => a - b);
  return ranges.map(([start, end]) => ({ start, end, markup: content.slice(start, end) }));
}

/** A block's successor has its words or most of them, or else stands in its place. */
function successorsOf(before: Block[], after: Block[]): Map<Block, Block> {
  const keyOf = ({ markup }: Block): string => `${OPENER.exec(markup)?.[1]} ${markup.replace(/<[^<>]*>|\s/g, '')}`;
  const hunks = align(before.map(keyOf), after.map(keyOf));
  const changed = hunks.filter(({ equal }) => !equal);
  const successors = pairAlike(
    changed.flatMap(({ from, to }) => before.slice(from, to)),
    changed.flatMap(({ start, end }) => after.slice(start, end)),
    ({ markup }) => markup,
  );
  const taken = new Set(successors.values());
  for (const { from, to, start, end } of hunks) {
    const free = after.slice(start, end).filter((block) => !taken.has(block));
    const left = before.slice(from, to).filter((block) => !successors.has(block));
    for (const [at, block] of free.length > 0 ? left.entries() : [])
      successors.set(block, free[Math.min(at, free.length - 1)] as Block);
  }
  return successors;
}

function marksIn(content: string): Mark[] {
  const marks: Mark[] = [];
  const open: RegExpExecArray[] = [];
  for (const match of content.matchAll(MARK_TAG)) {
    const opening = match[0] === '</mark>' ? open.pop() : void open.push(match);
    if (opening && /\sclass="wp-note"/.test(opening[0]))
      marks.push({ tag: opening[0], start: opening.index, end: match.index });
  }
  return marks;
}

function isInside({ start }: Mark, block: Block): boolean {
  return start > block.start && start < block.end;
}

/** Without its words, a Note is about the whole block. */
function withMark(markup: string, tag: string, words: string): string {
  const isText = (at: number): boolean => markup.lastIndexOf('<', at - 1) < markup.lastIndexOf('>', at - 1);
  let at = words ? markup.indexOf(words) : -1;
  while (at >= 0 && !isText(at)) at = markup.indexOf(words, at + 1);
  return at < 0 ? markup : `${markup.slice(0, at)}${tag}${words}</mark>${markup.slice(at + words.length)}`;
}

function noteIdOf(markup: string): unknown {
  const json = OPENER.exec(markup)?.[2];
  return json?.includes('noteId') ? parseAttributes(json)?.metadata?.noteId : undefined;
}

function withNoteId(opener: string, noteId: unknown): string {
  const [, name = '', json = '{}', slash] = OPENER.exec(opener) ?? [];
  const attributes = parseAttributes(json);
  const metadata = { ...attributes?.metadata, noteId };
  const isEmpty = Object.values(metadata).every((value) => value === undefined);
  return attributes ? blockOpener(name, { ...attributes, metadata: isEmpty ? undefined : metadata }, slash) : opener;
}
