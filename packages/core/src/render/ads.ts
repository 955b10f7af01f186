import type { AdPosition, AdSettings, Format } from '@blog/shared';
import { type Arm, adMarkup } from './ad-markup.ts';
import type { TopLevelBlock } from './top-level-block.ts';

/** For each position, the index of the block that the ad goes before, or -1 if the post has no such position. */
const POSITIONS: Record<AdPosition, (blocks: TopLevelBlock[]) => number> = {
  top: () => 0,
  'after-first-paragraph': (blocks) => after(blocks, 'paragraph'),
  'after-first-h2': (blocks) => after(blocks, 'h2'),
  middle,
  bottom: (blocks) => blocks.length,
};

/** A wish for an ad before the block at `index`. In an experiment, one without `arm` is for both arms. */
interface AdSlot {
  index: number;
  name: string;
  arm?: Arm;
}

const ARMS: Arm[] = ['a', 'b'];

/** Inserts the ads. `parts` is the markup of blocks and ads in order; `ads` names the position of each ad, after its arm if it has one. */
export function placeAds(
  blocks: TopLevelBlock[],
  settings: AdSettings | undefined,
  format: Format,
): { parts: string[]; ads: string[] } {
  const content: TopLevelBlock[] = [];
  const wanted: AdSlot[] = [];
  for (const current of blocks) {
    if (current.kind === 'ad') wanted.push({ index: content.length, name: 'manual' });
    else content.push(current);
  }
  if (!settings) return { parts: content.map(({ markup }) => markup), ads: [] };
  const { experiment } = settings;
  for (const arm of experiment ? ARMS : [undefined]) {
    const { positions } = experiment && arm ? experiment.arms[arm] : settings;
    if (content.length > 0) for (const name of positions) wanted.push({ index: POSITIONS[name](content), name, arm });
  }

  // Two positions with nothing visible between them get one ad. The author's own `<!-- ad -->` takes priority.
  const visibleBefore = [0];
  for (const current of content) {
    const separates = current.kind !== 'invisible' || startsPage(current);
    visibleBefore.push((visibleBefore.at(-1) ?? 0) + Number(separates));
  }
  const gaps = new Map<number, AdSlot[]>();
  for (const place of wanted) {
    const gap = visibleBefore[place.index];
    if (gap === undefined) continue;
    const earlier = gaps.get(gap) ?? [];
    if (earlier.every(({ arm }) => arm && arm !== place.arm)) gaps.set(gap, [...earlier, place]);
  }
  const places = new Map([...gaps.values()].map((shared) => [shared[0]?.index, shared]));

  const parts: string[] = [];
  const ads: string[] = [];
  let pageHasAd = false;
  for (let index = 0; index <= content.length; index++) {
    const here = places.get(index);
    if (here) {
      const arms = here.flatMap(({ arm }) => arm ?? ARMS);
      parts.push(adMarkup(settings, format, { arms, isFirst: !pageHasAd }));
      ads.push(...here.map(({ name, arm }) => (arm ? `${arm}:${name}` : name)));
      pageHasAd = true;
    }
    const current = content[index];
    if (current) parts.push(current.markup);
    if (current && startsPage(current)) pageHasAd = false;
  }
  return { parts, ads };
}

/** WordPress splits a post into pages at this comment, wherever it stands. */
function startsPage({ markup }: TopLevelBlock): boolean {
  return markup.includes('<!--nextpage-->');
}

function after(blocks: TopLevelBlock[], kind: TopLevelBlock['kind']): number {
  const index = blocks.findIndex((current) => current.kind === kind);
  return index === -1 ? -1 : index + 1;
}

/** The gap between blocks that is nearest to the middle of the text, but never directly after a heading. */
function middle(blocks: TopLevelBlock[]): number {
  const lengths = blocks.map(({ markup }) => markup.replace(/<[^<>]*>/g, '').trim().length);
  let distance = -lengths.reduce((sum, length) => sum + length, 0) / 2;
  let best = { index: -1, distance: Number.POSITIVE_INFINITY };
  blocks.slice(0, -1).forEach(({ kind }, index) => {
    distance += lengths[index] ?? 0;
    const isOpen = kind === 'paragraph' || kind === 'other';
    if (isOpen && Math.abs(distance) < best.distance) best = { index: index + 1, distance: Math.abs(distance) };
  });
  return best.index;
}
