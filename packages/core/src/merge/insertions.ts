import { bySide, hashesOf, type Item, OTHER, type Reader, SIDES, type Side } from './items.ts';
import { likeness, wordsOf } from './likeness.ts';
import type { Region } from './merge-lists.ts';

/** From this likeness on, two new texts of at least this many words are taken for one text that came by two ways. */
const DOUBLE = { likeness: 0.75, words: 4 };

/**
 * Insertions at one place are all kept. At the top the site's come first, and elsewhere last, as an editor's notice or
 * update does. New sections come after the text that belongs to the old one. An insertion that the other side also
 * made, as part of a change next to it, is kept only once.
 */
export function separateInsertions<Part extends Item>(
  regions: Region<Part>[],
  startsSection: (part: Part) => boolean,
): Region<Part>[] {
  return regions.flatMap((region, index): Region<Part>[] => {
    const { base, file, site, changedBy } = region;
    if (base.length > 0 || changedBy === 'same' || region.isUnclear) return [region];
    const around = regions.slice(Math.max(0, index - 1), index + 2);
    const shared = bySide((side) => {
      const added = around.filter((each) => each.changedBy === OTHER[side] || each.changedBy === 'conflict');
      const hashes = new Set(added.flatMap((each) => hashesOf(each[OTHER[side]])));
      return region[side].filter(({ hash }) => hashes.has(hash)).length;
    });
    if (shared.file + shared.site === 0) {
      const order = index === 0 ? SIDES.toReversed() : SIDES;
      const cuts = bySide((side) => region[side].findIndex(startsSection) >>> 0);
      const pieces = [
        ...order.map((side): [Side, Part[]] => [side, region[side].slice(0, cuts[side])]),
        ...order.map((side): [Side, Part[]] => [side, region[side].slice(cuts[side])]),
      ];
      return pieces.flatMap(([side, parts]) =>
        parts.length > 0 ? { changedBy: side, base, file: [], site: [], [side]: parts } : [],
      );
    }
    if (site.length > 0 && shared.site === site.length)
      return file.length > 0 ? [{ ...region, changedBy: 'file' }] : [];
    if (file.length > 0 && shared.file === file.length)
      return site.length > 0 ? [{ ...region, changedBy: 'site' }] : [];
    return [{ ...region, changedBy: 'conflict' }];
  });
}

/** An insertion is a conflict if the other side has brought much the same text, which would then be there twice. */
export function flagDoubles<Part extends Item>(regions: Region<Part>[], { textOf }: Reader<Part>): Region<Part>[] {
  const isOwn = (side: Side, { changedBy }: Region<Part>): boolean => changedBy === side || changedBy === 'conflict';
  if (!SIDES.every((side) => regions.some((region) => isOwn(side, region) && region[side].length > 0))) return regions;
  const textsOf = (parts: readonly Part[]): Set<string>[] =>
    parts.map((part) => new Set(wordsOf(textOf(part)))).filter(({ size }) => size >= DOUBLE.words);
  const isNew = ({ base, changedBy }: Region<Part>): boolean => base.length === 0 || changedBy === 'conflict';
  const brought = bySide((side) =>
    textsOf(regions.flatMap((region) => (isOwn(side, region) && isNew(region) ? region[side] : []))),
  );
  return regions.map((region) => {
    const side = SIDES.find((each) => region.changedBy === each);
    if (!side || region.base.length > 0 || region[OTHER[side]].length > 0) return region;
    const isDouble = (words: Set<string>): boolean =>
      brought[OTHER[side]].some((other) => likeness(words, other) >= DOUBLE.likeness);
    return textsOf(region[side]).some(isDouble) ? { ...region, changedBy: 'conflict' } : region;
  });
}

/** What one side has put into a section that the other has removed would be left under another heading. */
export function flagStranded<Part extends Item>(
  regions: Region<Part>[],
  { startsSection }: Reader<Part>,
): Region<Part>[] {
  let stranded: Side | undefined;
  return regions.map((region) => {
    const { base, changedBy, movedBy } = region;
    const remover = SIDES.find((side) => changedBy === side && base.length > 0 && region[side].length === 0);
    if (remover) {
      if (region[OTHER[remover]].some(startsSection)) stranded = OTHER[remover];
      return region;
    }
    const [first] = stranded && (movedBy ?? (base.length === 0 && changedBy)) === stranded ? region[stranded] : [];
    if (first && !startsSection(first)) return { ...region, changedBy: 'conflict' };
    if (region.file.length + region.site.length > 0) stranded = undefined;
    return region;
  });
}
