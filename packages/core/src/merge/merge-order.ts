import { bySide, OTHER, SIDES, type Side } from './items.ts';
import { movedIn, START, type Version } from './versions.ts';

/** Indexes of the base's items. */
type Order = readonly number[];

/**
 * The base's items with the moves of both sides, or undefined if those clash. Which section an item is in is merged by
 * itself, so that no item ends up under a heading that neither side gave it.
 */
export function mergeOrder(
  versions: Record<Side, Version<unknown>>,
  startsSection: (index: number) => boolean,
): Order | undefined {
  const { file, site } = versions;
  const isHeading = (index: number): boolean => startsSection(index) && file.found.has(index) && site.found.has(index);
  const orders = bySide((side) => versions[side].order);
  const order = oneSided(orders) ?? mergeSections(orders, isHeading);
  const joined = [...file.joined, ...site.joined];
  return order && joined.every((index) => order[order.indexOf(index) - 1] === index - 1) ? order : undefined;
}

function oneSided({ file, site }: Record<Side, Order>): Order | undefined {
  const isSorted = (order: Order): boolean => order.every((index, at) => index > (order[at - 1] ?? START));
  if (isSorted(site) || file.join() === site.join()) return file;
  return isSorted(file) ? site : undefined;
}

function mergeSections(orders: Record<Side, Order>, isHeading: (index: number) => boolean): Order | undefined {
  const all = orders.file.map((_, index) => index);
  const inBase = sectionsOf(all, isHeading);
  const own = bySide((side) => sectionsOf(orders[side], isHeading));
  const broughtBy = (index: number): Side[] => SIDES.filter((side) => own[side].get(index) !== inBase.get(index));
  if (all.some((index) => broughtBy(index).length > 1)) return undefined;
  const mergeOnly = (isChosen: (index: number) => boolean): Order | undefined =>
    mergeMoves(bySide((side) => orders[side].filter(isChosen)));

  const headings = mergeOnly(isHeading);
  const result: number[] = [];
  for (const heading of [START, ...(headings ?? [])]) {
    const staying = mergeOnly((index) => inBase.get(index) === heading && broughtBy(index).length === 0);
    if (!headings || !staying) return undefined;
    const section = [...staying];
    for (const side of SIDES) {
      let at = 0;
      for (const index of orders[side].filter((each) => own[side].get(each) === heading)) {
        if (broughtBy(index)[0] === side) section.splice(at++, 0, index);
        else if (section.includes(index)) at = section.indexOf(index) + 1;
      }
    }
    if (heading !== START && section[0] !== heading) return undefined;
    result.push(...section);
  }
  return result;
}

/** Undefined if one side's move starts, ends or lands at an item that the other has moved. */
function mergeMoves(orders: Record<Side, Order>): Order | undefined {
  const simple = oneSided(orders);
  if (simple) return simple;
  const moved = bySide((side) => new Set(movedIn(orders[side])));
  const arrivals = new Map<number, number[]>();
  for (const side of SIDES) {
    let anchor = START;
    for (const [at, index] of orders[side].entries()) {
      const around = orders[side].slice(Math.max(0, at - 1), at + 2);
      if (!moved[side].has(index)) anchor = index;
      else if (around.some((near) => moved[OTHER[side]].has(near))) return undefined;
      else arrivals.set(anchor, [...(arrivals.get(anchor) ?? []), index]);
    }
  }
  const staying = orders.file.filter((index) => SIDES.every((side) => !moved[side].has(index)));
  return [START, ...staying].flatMap((index) => [index, ...(arrivals.get(index) ?? [])]).slice(1);
}

function sectionsOf(order: Order, startsSection: (index: number) => boolean): Map<number, number> {
  let section = START;
  return new Map(
    order.map((index) => {
      if (startsSection(index)) section = index;
      return [index, section];
    }),
  );
}

/**
 * The item of `order` after which an insertion goes, or undefined if that is unclear. If the other side has parted its
 * two neighbours by `moved` items, a new section stays before the next one, and other text stays in its own.
 */
export function placeOf(
  { after, before }: { after: number; before: number },
  isSection: boolean,
  { own, order, moved }: { own: Order; order: Order; moved: ReadonlySet<number> },
  startsSection: (index: number) => boolean,
): number | undefined {
  const inFront = order[(before < order.length ? order.indexOf(before) : order.length) - 1] ?? START;
  if (inFront === after || after === START) return after;
  const endsSection = before === order.length || startsSection(before);
  if (isSection) return endsSection ? inFront : undefined;
  const [section, sections] = [sectionsOf(own, startsSection).get(after), sectionsOf(order, startsSection)];
  if (sections.get(after) !== section) return undefined;
  if (endsSection) return sections.get(inFront) === section && moved.has(after) ? inFront : after;
  return moved.has(after) ? undefined : after;
}
