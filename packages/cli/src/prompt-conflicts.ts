import type { PostReport } from '@blog/shared';
import type { Context } from './context.ts';
import { ask } from './prompt.ts';
import { conflictLines } from './reporters/post.ts';

const QUESTION = "Replace the site's version with the file? (y)es, (n)o, (s)kip all conflicts [n]";

/** Shows each conflict and asks about it, one at a time even when several sites ask at once. */
export function promptConflicts(context: Context): (conflict: PostReport) => Promise<boolean> {
  const { output } = context;
  let skipping = false;
  let queue: Promise<boolean> = Promise.resolve(false);

  async function confirm(conflict: PostReport): Promise<boolean> {
    if (skipping) return false;
    output.status();
    output.note(conflictLines(output.secrets.redactData(conflict)));
    for (;;) {
      const answer = (await ask(context, QUESTION))?.toLowerCase() ?? 's';
      skipping = /^s(kip)?$/.test(answer);
      if (/^y(es)?$/.test(answer)) return true;
      if (skipping || /^(no?)?$/.test(answer)) return false;
    }
  }

  return (conflict) => {
    queue = queue.then(() => confirm(conflict));
    return queue;
  };
}
