import { lineAt, type ParsedFile } from '@blog/core/assist';
import { BlogError, type Message, message } from '@blog/shared';
import { outliner } from '../markdown/outline.ts';
import { systemPrompt } from '../model/model.ts';
import { estimateTokens } from '../model/tokens.ts';
import type { AnswerCache } from './answer-cache.ts';
import { askPart, inputOf, toParts } from './ask.ts';
import { fitAnswer, foreignLetters, isUntranslated } from './check-answer.ts';
import { bisect, findProse } from './find-prose.ts';
import type { Plan } from './plan.ts';
import { type Block, fill, piecesOf, type Segment, segmentsOf } from './segments.ts';
import type { TranslatedPost, TranslateRun } from './translate-run.ts';

/** The translation of each segment that the plan needs. In a dry run the texts are empty. */
export async function translateSegments(
  source: ParsedFile,
  blocks: Block[],
  plan: Plan,
  cache: AnswerCache,
  post: TranslatedPost,
  run: TranslateRun,
): Promise<Map<Segment, string>> {
  const { model, prompt, usage } = run;
  const outline = outliner(source.document, run.settings);
  const body = piecesOf(blocks);
  const fresh = plan.blocks.flatMap(({ block, isFresh }) => (isFresh ? block : []));
  const candidates = segmentsOf(piecesOf(fresh));
  const { prose, fragile } =
    candidates.length > 0 ? await findProse(body, candidates, outline) : { prose: [], fragile: [] };
  const segments = [...segmentsOf(plan.texts.flatMap(({ pieces = [] }) => pieces)), ...prose];
  const leftAsItIs = (text: string, why: string): Message => {
    const at = source.text.indexOf(text.split('\n')[0] ?? '');
    return message(
      'warning',
      'not-translated',
      `this text ${why}. Look at it in ${post.translation}.`,
      at === -1 ? undefined : lineAt(source.text, at),
    );
  };
  post.messages.push(
    ...fragile.map((segment) => leftAsItIs(fill([segment]), 'is not translated, because that would change its markup')),
    ...fresh
      .filter(({ text }) => /^\s*<!-- wp:[\s\S]*>[^<>]*\p{L}[^<>]*</u.test(text))
      .map(({ text }) => leftAsItIs(text, 'is not translated, because it is block markup')),
  );

  // Equal texts are sent once, unless one of them has the stricter rules of an attribute.
  const unique = new Map<string, Segment>();
  for (const segment of segments) if (!unique.get(segment.text)?.isNested) unique.set(segment.text, segment);
  const open = [...unique.values()].filter(({ text }) => cache.get(text) === undefined);
  const parts = toParts(open, prompt);
  post.sent = {
    texts: open.length,
    characters: open.reduce((sum, { text }) => sum + text.length, 0),
    requests: parts.length,
  };
  if (!model) {
    for (const input of parts.map(inputOf)) {
      usage.requests++;
      usage.inputTokens += estimateTokens(systemPrompt(prompt) + input);
      usage.outputTokens += estimateTokens(input);
    }
    return new Map(segments.map((segment) => [segment, '']));
  }

  const foreign = foreignLetters(source.document.fields.language, run.to);
  for (const [index, part] of parts.entries()) {
    run.onPart(index, parts.length);
    await askPart(part, { model, prompt, cache, outline, foreign });
  }
  const answers = new Map(segments.map((segment) => [segment, fitAnswer(segment, cache.get(segment.text) ?? '')]));
  for (const segment of segments.filter(({ text }) => isUntranslated(text, cache.get(text) ?? '', foreign)))
    post.messages.push(leftAsItIs(fill([segment]), 'came back unchanged'));

  // Each answer was checked alone. In its place, it may still pair up with a mark in another.
  const structureWith = async (some: Segment[]): Promise<string> => {
    const chosen = new Set(some);
    return (await outline(fill(body, (segment) => (chosen.has(segment) ? answers.get(segment) : undefined)))).structure;
  };
  const expected = prose.length > 0 ? await structureWith([]) : '';
  const wrong = await bisect(prose, async (some) => (await structureWith(some)) !== expected);
  if (!wrong[0]) return answers;
  const said = model.quote(answers.get(wrong[0]) ?? '');
  for (const { text } of wrong) cache.set(text);
  throw new BlogError(
    'bad-answer',
    `the model's answer changes the structure of the post. It said: ${said}. Try again, or use another model.`,
    leftAsItIs(fill([wrong[0]]), '').line,
  );
}
