import { splitContent } from '../../packages/core/src/render/split-content.ts';

// People edit a post by its marker words, such as `w12x`. Each is new when it is typed, and stands in one place.

export type Random = (below: number) => number;

export function seeded(seed: number): Random {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

const HEADING = /^(?:#{1,6} |<!-- wp:heading|<h[1-6])/;
const FILLER = 'ferry tide gull rope mast dune pier cove reef kelp buoy wave salt fog oar net'.split(' ');

export const markersIn = (text: string): string[] => text.match(/\bw\d+x\b/g) ?? [];

/** The blocks of a body in Markdown, or of a post's content. */
export function blocksOf(text: string, isFile: boolean): string[] {
  if (!isFile) return splitContent(text);
  const blocks: string[] = [];
  for (const part of text.trim().split(/\n\s*\n/)) {
    const isOpen = ['```', ':::'].some((fence) => (blocks.at(-1) ?? '').split(fence).length % 2 === 0);
    blocks.push(isOpen ? `${blocks.pop()}\n\n${part}` : part);
  }
  return blocks;
}

/** For each marker outside the footnotes, the heading that it stands under. No edit changes a heading's words. */
export function sectionsOf(text: string, isFile: boolean): Map<string, string> {
  let section = '';
  return new Map(
    blocksOf(text, isFile).flatMap((block) => {
      const title = isFile ? block.split('\n')[0] : block;
      if (HEADING.test(block))
        section = title.replace(/<[^>]*>|:\w+:|&#?\w+;|(?<=\])\(.*?\)|\{.*\}|[^\p{L}\p{N}]/gu, '');
      return /^\[\^|wp-block-footnotes/.test(block) ? [] : markersIn(block).map((marker) => [marker, section]);
    }),
  );
}

export interface Edit {
  kind: string;
  text: string;
  /** The markers that were replaced or removed, and the one beside which a word was typed. */
  touched: string[];
  moved: string[];
}

const KINDS = 'replace replace replace type type strike bold item add add rewrite remove move section'.split(' ');

/** One edit by a writer in Markdown, or by an editor in the post's content. */
export function editOnce(text: string, isFile: boolean, random: Random, fresh: () => string): Edit {
  const pick = <Item>(items: Item[]): Item => items[random(items.length)];
  const kind = pick(KINDS);
  const edit = (changed: string, touched: string[] = [], moved: string[] = []) => ({
    kind,
    text: changed,
    touched,
    moved,
  });
  const marker = pick(markersIn(text));
  const inPlace = {
    replace: fresh(),
    type: `${marker} ${fresh()}`,
    strike: pick(FILLER),
    bold: isFile ? `**${marker}**` : `<strong>${marker}</strong>`,
  }[kind];
  const isBold = text.includes(`*${marker}`) || text.includes(`<strong>${marker}`);
  if (inPlace)
    return marker && !(kind === 'bold' && isBold) ? edit(text.replace(marker, inPlace), [marker]) : edit(text);

  const sentence = () =>
    `Then ${fresh()} ${pick(FILLER)} ${pick(FILLER)} by the ${pick(FILLER)}, ${fresh()} ${pick(FILLER)}.`;
  const hasBlocks = text.includes('<!-- wp:');
  if (kind === 'item') {
    const items = isFile ? /^- .*w\d+x.*\n(?=- |\n)/gm : /<li>[^<]*w\d+x[^<]*<\/li>(?:\n<!-- \/wp:list-item -->)?/g;
    const item = pick([...text.matchAll(items)]);
    const words = `${pick(FILLER)} ${fresh()}`;
    const html = hasBlocks
      ? `\n\n<!-- wp:list-item -->\n<li>${words}</li>\n<!-- /wp:list-item -->`
      : `<li>${words}</li>`;
    const end = item ? item.index + item[0].length : 0;
    return edit(item ? text.slice(0, end) + (isFile ? `- ${words}\n` : html) + text.slice(end) : text);
  }

  const blocks = blocksOf(text, isFile);
  const paragraph = () =>
    isFile
      ? sentence()
      : hasBlocks
        ? `<!-- wp:paragraph -->\n<p>${sentence()}</p>\n<!-- /wp:paragraph -->`
        : `<p>${sentence()}</p>`;
  const isPlain = (block: string) =>
    (isFile ? /^\p{L}/u : /^(?:<!-- wp:paragraph|<p\b)/).test(block) &&
    !/\[\^|<sup|blogv|\{[%{]/.test(block) &&
    markersIn(block).length > 0;
  const at = pick(blocks.flatMap((block, index) => (isPlain(block) ? index : [])));
  if (at === undefined) return edit(text);
  const done = (touched?: string[], moved?: string[]) => edit(`${blocks.join('\n\n')}\n`, touched, moved);
  if (kind === 'add') return blocks.splice(at + random(2), 0, paragraph()) && done();
  if (kind === 'rewrite') return done(markersIn(blocks.splice(at, 1, paragraph())[0]));
  if (kind === 'remove') return done(markersIn(blocks.splice(at, 1)[0]));
  if (kind === 'move') {
    const target = pick(blocks.filter(isPlain));
    if (target === blocks[at]) return edit(text);
    const [block] = blocks.splice(at, 1);
    blocks.splice(blocks.indexOf(target) + 1, 0, block);
    return done([], markersIn(block));
  }
  const starts = blocks.flatMap((block, index) => (HEADING.test(block) ? index : []));
  const first = random(starts.length - 2);
  if (starts.length < 3) return edit(text);
  const [from, middle, to] = starts.slice(first);
  const moved = markersIn(blocks.slice(from, to).join(' '));
  blocks.splice(from, 0, ...blocks.splice(middle, to - middle));
  return done([], moved);
}

/** What is known of one post: its words, who may have removed or moved them, and where they stand. */
export class WordModel {
  /** Nobody has removed these from a version that had them. */
  readonly alive = new Set<string>();
  /** Somebody has, and nobody has brought them back. */
  readonly dead = new Set<string>();
  /** Two people may have placed these differently. */
  readonly loose = new Set<string>();
  readonly #moved = new Set<string>();
  readonly #sections = new Map<string, Set<string>>();
  #firstOrder?: string[];

  /** A person has seen `before` and made it `after`. */
  record(before: string, after: string, isFile: boolean, moved: string[] = []): void {
    const [old, now] = [markersIn(before), markersIn(after)];
    for (const word of old.filter((each) => !now.includes(each))) {
      this.alive.delete(word);
      this.dead.add(word);
    }
    const [was, sections] = [sectionsOf(before, isFile), sectionsOf(after, isFile)];
    for (const word of now.filter((each) => !old.includes(each)))
      if (!this.dead.delete(word) && !this.#sections.has(word)) this.alive.add(word);
    for (const word of moved) this.#moved.add(word);
    for (const word of now) this.#sections.set(word, this.#sections.get(word) ?? new Set());
    // A word that is typed into a paragraph goes wherever anybody moves that paragraph.
    for (const block of blocksOf(after, isFile).map(markersIn)) {
      const neighbour = block.find((word) => old.includes(word)) ?? old.find((word) => !now.includes(word));
      const shared = neighbour && this.#sections.get(neighbour);
      for (const word of shared ? block.filter((each) => !old.includes(each)) : []) this.#sections.set(word, shared);
    }
    for (const [word, section] of sections) if (was.get(word) !== section) this.#sections.get(word).add(section);
    this.#firstOrder ??= [...sections.keys()];
  }

  /** A writer has accepted this body, as git or a conflict left it. */
  accept(body: string): void {
    for (const [word, section] of sectionsOf(body, true)) this.#sections.get(word)?.add(section);
  }

  /** The faults of a text that the program made of `before`. */
  faultsOf(before: string, after: string, isFile: boolean): string[] {
    const now = markersIn(after);
    const lost = markersIn(before).filter((word) => this.alive.has(word) && !now.includes(word));
    const doubled = now.filter((word, at) => now.indexOf(word) !== at);
    const sections = [...sectionsOf(after, isFile)].filter(([word]) => !this.loose.has(word));
    const strays = sections.filter(([word, section]) => !this.#sections.get(word)?.has(section));
    const still = sections.map(([word]) => word).filter((word) => !this.#moved.has(word));
    const first = this.#firstOrder.filter((word) => still.includes(word));
    const swapped = still.filter((word) => first.includes(word)).filter((word, at) => word !== first[at]);
    return [
      ...lost.map((word) => `${word} is lost`),
      ...doubled.map((word) => `${word} is doubled`),
      ...strays.map(([word, section]) => `${word} is under "${section}"`),
      ...swapped.map((word) => `${word} is out of order`),
    ];
  }
}
