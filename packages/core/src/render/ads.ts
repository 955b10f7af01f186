import type { AdPosition, AdSettings, Format } from '@blog/shared';
import { block } from './block-markup.ts';
import { escapeAttribute } from './html/escape.ts';
import type { TopLevelBlock } from './top-level-block.ts';

/** For each position, the index of the block that the ad goes before, or -1 if the post has no such position. */
const POSITIONS: Record<AdPosition, (blocks: TopLevelBlock[]) => number> = {
  top: () => 0,
  'after-first-paragraph': (blocks) => after(blocks, 'paragraph'),
  'after-first-h2': (blocks) => after(blocks, 'h2'),
  middle,
  bottom: (blocks) => blocks.length,
};

const PLACEHOLDER = 'border:1px dashed #8c8f94;color:#646970;padding:2em;text-align:center';

/** Inserts the ads. `parts` is the markup of blocks and ads in order; `ads` names the position of each ad. */
export function placeAds(
  blocks: TopLevelBlock[],
  settings: AdSettings | undefined,
  format: Format,
): { parts: string[]; ads: string[] } {
  const content: TopLevelBlock[] = [];
  const wanted: [index: number, name: string][] = [];
  for (const current of blocks) {
    if (current.kind === 'ad') wanted.push([content.length, 'manual']);
    else content.push(current);
  }
  if (!settings) return { parts: content.map(({ markup }) => markup), ads: [] };
  if (content.length > 0) for (const name of settings.positions) wanted.push([POSITIONS[name](content), name]);

  // Two positions with nothing visible between them get one ad. The author's own `<!-- ad -->` takes priority.
  const visibleBefore = [0];
  for (const current of content) {
    const separates = current.kind !== 'invisible' || startsPage(current);
    visibleBefore.push((visibleBefore.at(-1) ?? 0) + Number(separates));
  }
  const taken = new Set<number>();
  const places = new Map<number, string>();
  for (const [index, name] of wanted) {
    const gap = visibleBefore[index];
    if (gap === undefined || taken.has(gap)) continue;
    taken.add(gap);
    places.set(index, name);
  }

  const parts: string[] = [];
  const ads: string[] = [];
  let pageHasAd = false;
  for (let index = 0; index <= content.length; index++) {
    const name = places.get(index);
    if (name) {
      parts.push(adMarkup(settings.unit, format, !pageHasAd));
      ads.push(name);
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

/** Only the first ad of each page loads Google's script. */
function adMarkup(unit: AdSettings['unit'], format: Format, isFirst: boolean): string {
  if (unit.kind === 'shortcode') {
    const shortcode = unit.shortcode.trim();
    return format === 'blocks' ? block('shortcode', {}, shortcode) : `<div class="blog-ad">${shortcode}</div>`;
  }
  const code = adCode(unit);
  const once = isFirst
    ? code
    : code.replace(/<script\b[^<>]*\ssrc=[^<>]*\/(?:adsbygoogle|gpt)\.js[^<>]*>\s*<\/script>\s*/gi, '');
  const html = `<div class="blog-ad">${once}</div>`;
  return format === 'blocks' ? block('html', {}, html) : html;
}

/** The ad's HTML is one line, because WordPress turns a newline outside a block into `<br>`. */
function adCode(unit: Exclude<AdSettings['unit'], { kind: 'shortcode' }>): string {
  if (unit.kind === 'html') return unit.html.trim();
  if (unit.kind === 'placeholder') return `<div style="${PLACEHOLDER}">Advertisement</div>`;
  const loader = `https://pagead2.googlesyndication.com/pagead/js/adsbygoogle.js?client=${encodeURIComponent(unit.client)}`;
  const [client, slot, shape] = [unit.client, unit.slot, unit.format].map(escapeAttribute);
  return (
    `<script async src="${loader}" crossorigin="anonymous"></script>` +
    `<ins class="adsbygoogle" style="display:block" data-ad-client="${client}" data-ad-slot="${slot}"` +
    ` data-ad-format="${shape}" data-full-width-responsive="true"></ins>` +
    '<script>(adsbygoogle = window.adsbygoogle || []).push({});</script>'
  );
}
