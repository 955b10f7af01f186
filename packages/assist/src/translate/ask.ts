import * as z from 'zod';
import type { Outliner } from '../markdown/outline.ts';
import { type Model, type Question, systemPrompt } from '../model/model.ts';
import { CONTEXT_TOKENS, estimateTokens } from '../model/tokens.ts';
import type { AnswerCache } from './answer-cache.ts';
import { findProblem, isUntranslated } from './check-answer.ts';
import { MAX_SEGMENT_TOKENS, type Segment } from './segments.ts';

const schema = z.object({ texts: z.array(z.object({ id: z.number(), text: z.string() })) });
type Answer = z.infer<typeof schema>;
export type Prompt = Pick<Question<Answer>, 'task' | 'instructions' | 'schema'>;

/** The tokens of the JSON around one text. */
const TEXT_OVERHEAD = 8;
/** Room for the chat's template, and for a complaint about the last answer. */
const RESERVE = 150;

export function translationPrompt(code: string, instructions: string): Prompt {
  const name = new Intl.DisplayNames('en', { type: 'language' }).of(code.replaceAll('_', '-'));
  const task = [
    `Translate each text into ${name} (${code}). The texts are parts of one blog post, in order.`,
    'Give every id once, with its whole translation on one line. Add nothing and leave nothing out.',
    'Keep the Markdown: the same emphasis, links and images. Translate the words in [brackets].',
    'A mark such as ⟦1⟧ stands for code, an address or a tag. Keep each mark once, with the brackets around it.',
  ];
  return { task: task.join('\n'), instructions, schema };
}

/** Groups segments into requests. The context must also hold the answer, which may be twice as long. */
export function toParts(segments: Segment[], prompt: Prompt): Segment[][] {
  const room = Math.max(MAX_SEGMENT_TOKENS, (CONTEXT_TOKENS - RESERVE - estimateTokens(systemPrompt(prompt))) / 3);
  const parts: Segment[][] = [];
  let used = Infinity;
  for (const segment of segments) {
    const tokens = estimateTokens(segment.text) + TEXT_OVERHEAD;
    if (used + tokens > room) {
      parts.push([]);
      used = 0;
    }
    parts.at(-1)?.push(segment);
    used += tokens;
  }
  return parts;
}

export function inputOf(part: Segment[]): string {
  return JSON.stringify({ texts: part.map(({ text }, index) => ({ id: index + 1, text })) });
}

export interface Asker {
  model: Model;
  prompt: Prompt;
  cache: AnswerCache;
  outline: Outliner;
  /** From `foreignLetters`. */
  foreign: RegExp | undefined;
}

/** Translates one part into the cache. The right texts of a wrong answer are kept too. */
export async function askPart(part: Segment[], { model, prompt, cache, outline, foreign }: Asker): Promise<void> {
  const accepted = new Set<Segment>();
  const check = async ({ texts }: Answer): Promise<string | undefined> => {
    const answers = part.map((_, index) => texts.find(({ id }) => id === index + 1)?.text);
    // With a text missing or doubled, the others may have moved to the wrong ids.
    if (texts.length !== part.length || answers.includes(undefined))
      return `it must have each id from 1 to ${part.length} once`;
    const echoed = part.filter(({ text }, index) => isUntranslated(text, answers[index] ?? '', foreign));
    const isAllEchoed = part.length > 1 && part.every(({ text }, index) => answers[index]?.trim() === text);
    // In Latin letters, a sentence that stays the same may be a quotation or a book's title.
    if (isAllEchoed && (echoed.length > 0 || (foreign && inputOf(part).match(foreign)))) return 'nothing is translated';
    const problems: string[] = [];
    for (const [index, segment] of part.entries()) {
      if (accepted.has(segment)) continue;
      const answer = answers[index] ?? '';
      const problem =
        foreign && echoed.includes(segment) ? 'is not translated' : await findProblem(segment, answer, outline);
      if (problem) problems.push(`text ${index + 1} ("${[...segment.text].slice(0, 24).join('')}…") ${problem}`);
      else cache.set(segment.text, answer);
      if (!problem) accepted.add(segment);
    }
    return problems.slice(0, 2).join('; ') || undefined;
  };
  await model.ask({ ...prompt, input: inputOf(part), findProblem: check });
}
