import type { PostReport } from '@blog/shared';
import type { Context } from './context.ts';
import { ask } from './prompt.ts';
import { promptLines } from './reporters/post.ts';

export type Choice = 'keep' | 'take' | 'merge' | 'skip';

/** For these conflicts, a pull can resolve it in the file. For the others the file can only be forced through. */
const PULLABLE = ['conflict', 'foreign-post'];
const QUESTION = {
  pullable:
    "Replace the site's version?\n(k)eep the file's, (t)ake the site's, (m)erge in the file, (s)kip, skip (a)ll [s]",
  other: 'Publish the file all the same? (y)es, (s)kip, skip (a)ll [s]',
};
const ANSWERS: Array<[RegExp, Choice | 'all']> = [
  [/^(?:k|keep|y|yes)$/, 'keep'],
  [/^(?:t|take)$/, 'take'],
  [/^(?:m|merge)$/, 'merge'],
  [/^(?:s|skip|n|no|)$/, 'skip'],
  [/^(?:a|all)$/, 'all'],
];

/** Shows each conflict and asks about it, one at a time even when several sites ask at once. */
export function promptConflicts(context: Context): (conflict: PostReport) => Promise<Choice> {
  const { output } = context;
  let skipsAll = false;
  let queue: Promise<Choice> = Promise.resolve('skip');

  async function choose(conflict: PostReport): Promise<Choice> {
    if (skipsAll) return 'skip';
    const isPullable = conflict.messages.some(({ code }) => PULLABLE.includes(code));
    output.status();
    output.note(promptLines(output.secrets.redactData(conflict)));
    const [question = '', ...before] = (isPullable ? QUESTION.pullable : QUESTION.other).split('\n').reverse();
    output.note(before);
    for (;;) {
      const answer = (await ask(context, question))?.toLowerCase() ?? 'all';
      const choice = ANSWERS.find(([pattern]) => pattern.test(answer))?.[1];
      skipsAll = choice === 'all';
      if (choice === 'all') return 'skip';
      if (choice && (isPullable || choice === 'keep' || choice === 'skip')) return choice;
    }
  }

  return (conflict) => {
    queue = queue.then(() => choose(conflict));
    return queue;
  };
}
