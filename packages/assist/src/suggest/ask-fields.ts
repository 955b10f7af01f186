import { foldName } from '@blog/core/assist';
import { type Message, message } from '@blog/shared';
import * as z from 'zod';
import { addedMarkup, CONTROL, oneLine } from '../markdown/plain-text.ts';
import { type Model, systemPrompt } from '../model/model.ts';
import { CONTEXT_TOKENS, estimateTokens, firstTokens } from '../model/tokens.ts';
import type { Choice } from './taxonomies.ts';

/** The texts that a model writes. The lengths are about what a search result shows. */
export const TEXT_FIELDS: Record<string, { max: number; purpose: string }> = {
  excerpt: { max: 300, purpose: 'one or two sentences that sum the post up' },
  'seo.title': { max: 60, purpose: 'a title for search results' },
  'seo.description': { max: 160, purpose: 'a description for search results' },
  'seo.keyword': { max: 50, purpose: 'the one phrase, of up to four words, that readers would search for' },
};
const MAX_TERM_LENGTH = 40;
/** Tokens for all the lists of terms, for the answer, and the least for the post. */
const BUDGET = { terms: 800, answer: 900, post: 400 };

export interface FieldQuestion {
  title: string;
  prose: string;
  choices: Choice[];
  /** Keys of `TEXT_FIELDS`. */
  texts: string[];
  newTerms: boolean;
  instructions: string;
}

/** Says why a model's text cannot go into a file. */
export function findTextProblem(name: string, text: string, max: number): string | undefined {
  const line = oneLine(text);
  if ([...line].length > max) return `${name} has ${[...line].length} characters, and may have ${max}`;
  if (!/[\p{L}\p{N}]/u.test(line)) return `${name} is empty`;
  return addedMarkup(line) || CONTROL.test(line) ? `${name} must be plain text, without tags or addresses` : undefined;
}

/** Asks for terms and texts in one request. The values are by field. */
export async function askFields(
  model: Model,
  question: FieldQuestion,
  messages: Message[],
): Promise<Map<string, string | string[]>> {
  const { title, prose, texts, newTerms, instructions } = question;
  const mayInvent = (choice: Choice): boolean => newTerms && choice.mayCreate;
  const choices = question.choices.filter((choice) => choice.ranked.length > 0 || mayInvent(choice));
  if (choices.length + texts.length === 0) return new Map();
  const keyOf = (field: string): string => field.replace('taxonomies.', 'terms_').replace('.', '_');
  const task = [
    'Describe a blog post. Write plain text, in the language that the post is written in.',
    ...choices.map((choice) => {
      const list = JSON.stringify(shortlist(choice, BUDGET.terms / choices.length));
      const rule = mayInvent(choice)
        ? 'Prefer these, and add a short new one only for a main topic that they lack'
        : 'Choose only among these';
      return `${keyOf(choice.field)}: up to ${choice.most} terms that fit well, the best first, or none. ${rule}: ${list}`;
    }),
    ...texts.map(
      (field) => `${keyOf(field)}: ${TEXT_FIELDS[field]?.purpose}. At most ${TEXT_FIELDS[field]?.max} characters.`,
    ),
  ].join('\n');
  const shape: Record<string, z.ZodType<string | string[]>> = {};
  for (const { field } of choices) shape[keyOf(field)] = z.array(z.string());
  for (const field of texts) shape[keyOf(field)] = z.string();
  const schema = z.object(shape);
  const room = CONTEXT_TOKENS - BUDGET.answer - estimateTokens(systemPrompt({ task, instructions, schema }));
  const answer = await model.ask({
    ...{ task, instructions, schema },
    input: firstTokens(`${title}\n\n${prose.replace(/\s*\n\s*/g, '\n').trim()}`, Math.max(room, BUDGET.post)),
    findProblem: (given) =>
      texts
        .flatMap(
          (field) => findTextProblem(keyOf(field), String(given[keyOf(field)]), TEXT_FIELDS[field]?.max ?? 0) ?? [],
        )
        .join('; ') || undefined,
  });

  const values = new Map<string, string | string[]>();
  for (const choice of choices) {
    const given = [answer[keyOf(choice.field)] ?? []]
      .flat()
      .map(oneLine)
      .filter((name) => !choice.excluded.has(foldName(name)));
    const names = given.map(
      (name) =>
        choice.ranked.find(({ key }) => key === foldName(name))?.name ??
        (mayInvent(choice) && isTermName(name) ? name : undefined),
    );
    const accepted = [...new Map(names.flatMap((name) => (name ? [[foldName(name), name] as const] : []))).values()];
    values.set(choice.field, accepted.slice(0, choice.most));
    const dropped = given
      .filter((_, index) => !names[index])
      .slice(0, 5)
      .map((name) => model.quote(name));
    const why = !choice.mayCreate
      ? 'the config forbids new terms there'
      : newTerms
        ? 'a new term must be a plain name'
        : 'new terms need --new-terms';
    if (dropped.length > 0)
      messages.push(message('info', 'term-dropped', `${dropped.join(', ')} left out of ${choice.field}: ${why}.`));
  }
  for (const field of texts) values.set(field, oneLine(String(answer[keyOf(field)])));
  return values;
}

/** The best terms that fit into the prompt. */
function shortlist({ ranked }: Choice, tokens: number): string[] {
  let left = tokens;
  return ranked
    .map(({ name }) => name)
    .filter((name) => {
      left -= estimateTokens(name) + 1;
      return left >= 0;
    });
}

/** A slash would make a path of categories, and a comma several terms. */
function isTermName(name: string): boolean {
  return name.length <= MAX_TERM_LENGTH && /^\.?[\p{L}\p{N}][\p{L}\p{M}\p{N} .+#&'’_・-]*$/u.test(name);
}
