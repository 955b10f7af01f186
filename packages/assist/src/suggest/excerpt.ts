import { type Dialect, privateSpans } from '@blog/core/assist';
import type { Outliner } from '../markdown/outline.ts';
import { addedMarkup, oneLine, sentencesOf } from '../markdown/plain-text.ts';
import { replaceRanges } from '../markdown/scan.ts';

/** Widths, in which a Korean, Japanese or Chinese letter counts twice. */
const MIN_WIDTH = 40;
const GOOD_WIDTH = 160;
const MAX_WIDTH = 300;
/** Only this much of a body is rendered. */
const HEAD_CHARACTERS = 800;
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

/** The first whole sentences of a post's paragraphs, or undefined if it does not start with any. */
export async function firstSentences(body: string, outline: Outliner): Promise<string | undefined> {
  const end = body.indexOf('\n\n', HEAD_CHARACTERS);
  const definitions = end === -1 ? [] : (body.slice(end).match(/^\[[^\]\n]+\]: .*/gm) ?? []);
  const { paragraphs } = await outline([end === -1 ? body : body.slice(0, end), ...definitions].join('\n\n'));
  let excerpt = '';
  for (const paragraph of paragraphs) {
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
