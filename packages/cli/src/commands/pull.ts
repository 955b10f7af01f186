import { type PullOptions, pullPosts } from '@blog/core/pull';
import { type PostReport, type Report, UsageError } from '@blog/shared';
import type { Context } from '../context.ts';
import type { Outcome } from '../contract.ts';
import { type Line, paint } from '../output/line.ts';
import { conflictLines, needsAttention, postLines } from '../reporters/post.ts';
import { actionCounts } from '../reporters/summary.ts';

type Flags = Omit<PullOptions, 'id' | 'signal' | 'log' | 'onWait' | 'onProgress'> & { id?: string[] };

/** Up to this many posts, the unchanged ones are listed too. */
const MAX_LISTED_IN_FULL = 10;

function view({ posts, dryRun, summary }: Report): Line[] {
  if (posts.length === 0) return [];
  const alone = posts.length === 1;
  const lines = (post: PostReport): Line[] => {
    // With conflict markers, the file itself shows both versions.
    const isMarked = post.messages.some(({ code }) => code === 'conflict-markers');
    if (post.action === 'conflict') return [...conflictLines(isMarked ? { ...post, changes: [] } : post), ''];
    if (post.action === 'unchanged' && posts.length > MAX_LISTED_IN_FULL && post.messages.length === 0) return [];
    // A diff marks the replaced text with (-). In a pull that is the file's text, so the sides are swapped.
    const changes = post.changes?.map(({ field, site = '', file }) => ({ field, site: file, file: site }));
    return postLines({ ...post, changes }, { dryRun, alone });
  };
  const counts = actionCounts(summary).join(', ');
  return [
    ...posts.filter((post) => !needsAttention(post)).flatMap(lines),
    ...posts.filter(needsAttention).flatMap(lines),
    ...(alone && !dryRun
      ? []
      : [paint(dryRun ? `Dry run, nothing written. Files: ${counts}.` : `Files: ${counts}.`, 'bold')]),
  ];
}

function readId(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new UsageError('bad-id', `--id ${text} is not a post's ID. \`blog list\` shows them.`);
}

export async function run(context: Context, [folder]: string[], flags: Flags): Promise<Outcome> {
  const { signal, log, onWait, output } = context;
  const id = flags.id?.map(readId);
  const settings = await context.settings();
  output.status('Looking at the site');
  const onProgress = (done: number, total: number): void => output.status(`Pulling ${done}/${total}`);
  return { report: await pullPosts(folder, settings, { ...flags, id, signal, log, onWait, onProgress }), view };
}
