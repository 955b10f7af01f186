import { type Dialect, findLiterals, plainText, privateSpans } from '@blog/core/assist';
import type { Outliner } from '../markdown/outline.ts';
import { addedMarkup, oneLine, sentencesOf } from '../markdown/plain-text.ts';
import { replaceRanges } from '../markdown/scan.ts';

/** Widths, in which a Korean, Japanese or Chinese letter counts twice. */
const MIN_WIDTH = 40;
const GOOD_WIDTH = 160;
const MAX_WIDTH = 300;
const MAX_BLOCKS = 12;
/** A quote, a table, a list, a rule, or indented code. */
const OTHER_BLOCK = /^(?:[>|]|[-+*]\s|\d+[.)]\s|---| {2}|\t)/;
/** What `plainText` leaves: tags, formulas, emoji and the syntax of dialects. */
const OTHER_MARKUP = /<[a-z!/]|[{*\\^]|\$.*\$|:[\w+-]+:|==|\+\+|\[!|^[:!?/@]/i;
const SENTENCE_END = /(?:[.!?。！？…][)"”’」』）]*|[다요죠])\s*$/u;

function widthOf(text: string): number {
  return text.length + (text.match(/[\u1100-\u11ff\u2e80-\ud7af\uff00-\uff60]/g)?.length ?? 0);
}

export function withoutPrivateText(body: string, dialect: Dialect | undefined): string {
  return replaceRanges(
    body,
    privateSpans(body, dialect).map((span) => ({ ...span, text: '' })),
  );
}

/** The text of the first paragraphs. Rendering is most of a run's time, so each is rendered only if it has to be. */
async function* firstParagraphs(body: string, outline: Outliner): AsyncGenerator<string> {
  const literal = findLiterals(body).filter(({ start, end }) => body.slice(start, end).includes('\n'));
  const prose = replaceRanges(
    body,
    literal.map((range) => ({ ...range, text: '\n\n' })),
  );
  const blocks = prose.replace(/^#{1,6}\s.*|^:{3,} ?\w[\s\S]*?^:{3,}$/gm, '').split(/\n\s*\n/, MAX_BLOCKS);
  for (const block of blocks.map((text) => text.replace(/^\n+/, ''))) {
    if (OTHER_BLOCK.test(block) || !/[.!?。！？…다요죠]/.test(block.replace(/\]\([^()]*\)/g, ''))) continue;
    const text = plainText(oneLine(block.replace(/\{:[^{}]*\}\s*$/, '')), body);
    if (!OTHER_MARKUP.test(text) && !/\n\s*(?:[-*>|=]|\d+[.)])/.test(block)) yield oneLine(text);
    else yield* (await outline([block, ...(body.match(/^ {0,3}\[[^\]\n]+\]: .*/gm) ?? [])].join('\n\n'))).paragraphs;
  }
}

/** The first whole sentences of a post's paragraphs, or undefined if it does not start with any. */
export async function firstSentences(body: string, outline: Outliner): Promise<string | undefined> {
  let excerpt = '';
  for await (const paragraph of firstParagraphs(body, outline)) {
    for (const sentence of sentencesOf(oneLine(paragraph))) {
      const longer = excerpt + (/[^\s。！？」』）]$/.test(excerpt) ? ' ' : '') + sentence;
      const isUsable = SENTENCE_END.test(sentence) && !addedMarkup(sentence);
      if (!isUsable && excerpt === '') break;
      const limit = widthOf(excerpt) < MIN_WIDTH ? MAX_WIDTH : GOOD_WIDTH;
      if (!isUsable || widthOf(longer.trim()) > limit) return widthOf(excerpt) < MIN_WIDTH ? undefined : excerpt.trim();
      excerpt = longer;
    }
    if (widthOf(excerpt) >= MIN_WIDTH) return excerpt.trim();
  }
  return undefined;
}
