import type { PublishOptions } from '@blog/core/publish';
import { groupBy } from '@blog/shared/group-by';
import type { Context } from './context.ts';
import { askYesNo } from './prompt.ts';

const WORDS: Record<string, string> = { publish: 'public', future: 'scheduled' };

/** Says how many posts a run would create, with which status and on which site, and asks. */
export function promptCreates(context: Context): PublishOptions['confirmCreates'] {
  return (posts) => {
    const lines = [...groupBy(posts, ({ url }) => url)].map(([url, group]) => {
      const total = group.reduce((sum, { count }) => sum + count, 0);
      const kinds = group.map(({ status, count }) => `${count} ${WORDS[status] ?? status}`);
      return `This creates ${total} ${total === 1 ? 'post' : 'posts'} on ${url}: ${kinds.join(', ')}.`;
    });
    context.output.status();
    context.output.note([...lines, '--dry-run lists them, and --yes skips this question.']);
    return askYesNo(context, 'Go on?');
  };
}
