import { align } from './align.ts';
import { OTHER, SIDES, type Side } from './items.ts';
import { pairAlike } from './likeness.ts';
import { isRegular, type MarkupNode, parseMarkup, textOf } from './markup-tree.ts';

// Two edits of one text merge without that text. Wherever they differ, one of them still has the old words. So of all
// the ways to take each such stretch from one side, one has the old text's hash, and the merge takes the opposite way.

/** A stretch of both texts. */
export interface Piece extends Record<Side, string> {
  /** `equal` pieces differ at most in spelling. `words` that adjoin are one piece. */
  readonly kind: 'equal' | 'words' | 'structure';
}

/** Gives the key of a tag or an entity, which is the same for every spelling. */
export type Spell = (token: string) => string;

export interface MarkupMerge<Base> {
  readonly base: Base;
  readonly baseText: string;
  readonly merged: string;
}

/** How two elements in one place are taken: as edits of one, or as two with that side's first. */
type Reading = 'edits' | Side;

/** Each try meets a hash of four characters by chance once in 15 million times. */
const MAX_TRIES = 1024;
const MAX_CHARACTERS_TRIED = 8_000_000;

/** What stands between two words that do not adjoin. Chinese and Japanese have no spaces. */
const APART = /\S\s|\s\S|<|[\u3001\u3002\uff01\uff0c\uff1a\uff1b\uff1f]|[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]{2}/u;

/**
 * `identify` says which old text a candidate is, if any. `equal` picks the spelling of what both sides have.
 * Undefined unless exactly one merge was found.
 */
export function mergeMarkup<Base>(
  sides: Record<Side, string>,
  spell: Spell,
  identify: (candidate: string) => Base | undefined,
  equal: (piece: Piece) => string = ({ site }) => site,
): MarkupMerge<Base> | undefined {
  const tried = new Set<string>();
  const tries = Math.min(MAX_TRIES, MAX_CHARACTERS_TRIED / (sides.file.length + 1));
  const canonical = (markup: string): string => parseMarkup(markup, spell).reduce((all, { key }) => all + key, '');
  for (const reading of ['edits', 'file', 'site'] as const) {
    const pieces = diffMarkup(sides, spell, reading);
    const differing = pieces.filter(({ kind }) => kind !== 'equal');
    const found: MarkupMerge<Base>[] = [];
    for (const [side, chosen] of choices(differing, tries)) {
      const join = (first: Side): string =>
        pieces
          .map((piece) =>
            piece.kind === 'equal' ? equal(piece) : piece[chosen.includes(piece) ? first : OTHER[first]],
          )
          .join('');
      const baseText = join(side);
      const base = tried.has(baseText) ? undefined : identify(baseText);
      if (base === undefined) tried.add(baseText);
      else if (hasMove(differing, (piece) => (chosen.includes(piece) ? side : OTHER[side]))) return undefined;
      else found.push({ base, baseText, merged: join(OTHER[side]) });
    }
    const [first] = found;
    if (!first) continue;
    const isOnly = new Set(found.map(({ merged }) => canonical(merged))).size === 1;
    return isOnly && (isRegular(first.merged) || !isRegular(sides.file) || !isRegular(sides.site)) ? first : undefined;
  }
  return undefined;
}

/** The two texts, cut into what they share and what they do not. */
export function diffMarkup({ file, site }: Record<Side, string>, spell: Spell, reading: Reading = 'edits'): Piece[] {
  // The Classic Editor saves a paragraph without its tags.
  const isBare = (text: string, other: string): boolean => other.startsWith('<p>') && !/^<(?:p\b|!--)/.test(text);
  const parse = (text: string, other: string): MarkupNode[] =>
    parseMarkup(isBare(text, other) && other.lastIndexOf('<p') === 0 ? `<p>${text}</p>` : text, spell);
  const pieces: Piece[] = [];
  for (const piece of diffNodes(parse(file, site), parse(site, file), reading)) {
    const at = piece.kind === 'words' ? pieces.findLastIndex(({ kind }) => kind !== 'equal') : -1;
    const between = (): string => pieces.slice(at + 1).reduce((all, each) => all + each.site, '');
    const joined = pieces[at]?.kind === 'words' && !APART.test(between()) ? [...pieces.splice(at), piece] : [piece];
    const all = (side: Side): string => joined.map((each) => each[side]).join('');
    pieces.push({ kind: piece.kind, file: all('file'), site: all('site') });
  }
  return pieces;
}

/**
 * Whether a side has put words that it took from one place into another. The text between them may only look the same,
 * as in two like sentences or two columns that have changed places, and then the other side's edit would miss its mark.
 */
function hasMove(pieces: Piece[], unchangedOn: (piece: Piece) => Side): boolean {
  return SIDES.some((side) => {
    const own = pieces.filter((piece) => unchangedOn(piece) !== side);
    const textsOn = (from: Side): Array<{ text: string }> => own.map((piece) => ({ text: piece[from] }));
    const added = textsOn(side);
    // What replaces words in their own place is an edit.
    return textsOn(OTHER[side]).some(
      (taken, at) => pairAlike([taken], added.toSpliced(at, 1), ({ text }) => text).size > 0,
    );
  });
}

/** Each way to take some pieces from a side and the rest from the other. The fewer they are, the sooner it comes. */
function* choices(pieces: Piece[], limit: number): Generator<[Side, Piece[]]> {
  let left = limit;
  function* pick(size: number, from: number): Generator<Piece[]> {
    if (size === 0) yield [];
    else
      for (let at = from; at < pieces.length; at++)
        for (const rest of pick(size - 1, at + 1)) yield [pieces[at] as Piece, ...rest];
  }
  for (let size = 0; 2 * size <= pieces.length; size++) {
    for (const chosen of pick(size, 0)) {
      if (left-- <= 0) return;
      yield ['file', chosen];
      if (2 * size < pieces.length && left-- > 0) yield ['site', chosen];
    }
  }
}

function diffNodes(file: readonly MarkupNode[], site: readonly MarkupNode[], reading: Reading): Piece[] {
  const keysOf = (nodes: readonly MarkupNode[]): string[] => nodes.map(({ key }) => key);
  const isRow = file.length === site.length && [...file, ...site].every(isCell);
  if (isRow) return file.flatMap((node, at) => diffPair(node, site[at] as MarkupNode, reading));
  const isOnlyElement = [file, site].every((nodes) => nodes.filter(({ inner }) => inner).length === 1);
  return align(keysOf(file), keysOf(site)).flatMap(({ from, to, start, end, equal }) => {
    const [ours, theirs] = [file.slice(from, to), site.slice(start, end)];
    if (equal) return ours.flatMap((node, at) => diffPair(node, theirs[at] as MarkupNode, reading));
    const [left, right] = [ours.filter(({ inner }) => inner), theirs.filter(({ inner }) => inner)];
    const pairs =
      left.length === right.length && (reading === 'edits' || left.every(isCell) || isOnlyElement)
        ? new Map(left.map((node, at) => [node, right[at] as MarkupNode]))
        : pairAlike(left, right, ({ text }) => text, reading === 'edits' ? undefined : 0.7);
    const pieces: Piece[] = [];
    for (const node of left) {
      const at = theirs.indexOf(pairs.get(node) as MarkupNode);
      if (at < 0) continue;
      pieces.push(...unpaired(ours.splice(0, ours.indexOf(node)), theirs.splice(0, at), reading));
      pieces.push(...diffPair(ours.shift() as MarkupNode, theirs.shift() as MarkupNode, reading));
    }
    return [...pieces, ...unpaired(ours, theirs, reading)];
  });
}

function isCell({ inner }: MarkupNode): boolean {
  return inner?.name === 'td' || inner?.name === 'th';
}

function diffPair(file: MarkupNode, site: MarkupNode, reading: Reading): Piece[] {
  const [ours, theirs] = [file.inner, site.inner];
  if (!ours || !theirs)
    return [{ kind: file.key === site.key ? 'equal' : 'structure', file: file.text, site: site.text }];
  return [
    ...diffPair(ours.open, theirs.open, reading),
    ...diffNodes(ours.children, theirs.children, reading),
    ...diffPair(ours.close, theirs.close, reading),
  ];
}

/** An item, a row or an inner block that only one side has is a piece of its own. */
function unpaired(file: MarkupNode[], site: MarkupNode[], reading: Reading): Piece[] {
  const nodes = { file, site };
  const all = [...file, ...site];
  if (all.some(({ inner, text }) => !inner && !text.startsWith('<!--')))
    return [{ kind: 'words', file: textOf(file), site: textOf(site) }];
  const order: Side[] = reading === 'site' ? ['site', 'file'] : ['file', 'site'];
  return order.flatMap((side) =>
    nodes[side].map(({ text }): Piece => ({ kind: 'structure', file: '', site: '', [side]: text })),
  );
}
