import type { AdPosition, AdSettings, Format } from '@blog/shared';
import { block } from './block-markup.ts';
import { escapeAttribute } from './html/escape.ts';
import type { TopLevelBlock } from './top-level-block.ts';

/** For each position, the index of the piece that the ad goes before; -1 where the post has no such place. */
const PLACES: Record<AdPosition, (pieces: TopLevelBlock[]) => number> = {
  top: () => 0,
  'after-first-paragraph': (pieces) => after(pieces, 'paragraph'),
  'after-first-h2': (pieces) => after(pieces, 'h2'),
  middle,
  bottom: (pieces) => pieces.length,
};

const PLACEHOLDER = 'border:1px dashed #8c8f94;color:#646970;padding:2em;text-align:center';

/** The markup of every piece with the ads among them, and the name of each ad's place. */
export function placeAds(
  pieces: TopLevelBlock[],
  settings: AdSettings | undefined,
  format: Format,
): { parts: string[]; ads: string[] } {
  const content: TopLevelBlock[] = [];
  const wanted: [index: number, name: string][] = [];
  for (const piece of pieces) {
    if (piece.kind === 'ad') wanted.push([content.length, 'manual']);
    else content.push(piece);
  }
  if (!settings) return { parts: content.map(({ markup }) => markup), ads: [] };
  if (content.length > 0) for (const name of settings.positions) wanted.push([PLACES[name](content), name]);

  // Places with nothing visible between them are one place, and the author's own marks come first.
  const visibleBefore = [0];
  for (const { kind } of content) visibleBefore.push((visibleBefore.at(-1) ?? 0) + (kind === 'unseen' ? 0 : 1));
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
  for (let index = 0; index <= content.length; index++) {
    const name = places.get(index);
    if (name) parts.push(adMarkup(settings.unit, format, ads.push(name) === 1));
    const piece = content[index];
    if (piece) parts.push(piece.markup);
  }
  return { parts, ads };
}

function after(pieces: TopLevelBlock[], kind: TopLevelBlock['kind']): number {
  const index = pieces.findIndex((piece) => piece.kind === kind);
  return index === -1 ? -1 : index + 1;
}

/** The gap nearest to half of the text that does not part a heading from what it heads. */
function middle(pieces: TopLevelBlock[]): number {
  const lengths = pieces.map(({ markup }) => markup.replace(/<[^<>]*>/g, '').trim().length);
  let distance = -lengths.reduce((sum, length) => sum + length, 0) / 2;
  let best = { index: -1, distance: Number.POSITIVE_INFINITY };
  pieces.slice(0, -1).forEach(({ kind }, index) => {
    distance += lengths[index] ?? 0;
    const isOpen = kind === 'paragraph' || kind === 'other';
    if (isOpen && Math.abs(distance) < best.distance) best = { index: index + 1, distance: Math.abs(distance) };
  });
  return best.index;
}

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

/** On one line, since WordPress turns a newline outside a block into a break. */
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
