import { join } from 'node:path';
import { type PullOptions, pullPosts } from '@blog/core/pull';
import { UsageError } from '@blog/shared';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { showCount } from '../progress.ts';
import { pullLines } from '../reporters/pull.ts';
import { addPagesDefault } from '../scaffold/pages-default.ts';

type Flags = Omit<PullOptions, 'id' | 'signal' | 'log' | 'onWait' | 'onProgress' | 'setPagesDefault'> & {
  id?: string[];
};

function readId(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new UsageError('bad-id', `--id ${text} is not a post's ID. \`blog list\` shows them.`);
}

export async function run(context: Context, paths: string[], flags: Flags): Promise<Outcome> {
  const { signal, log, onWait, output } = context;
  if (paths.includes('-'))
    throw new UsageError('usage', 'pull writes files, so it takes no "-". Name a file or folder.');
  const id = flags.id?.map(readId);
  const settings = await context.settings();
  output.status('Looking at the site');
  const onProgress = showCount(output, 'Pulling');
  const options = { ...flags, id, signal, log, onWait, onProgress, setPagesDefault };
  return { report: await pullPosts(paths, settings, options), view: pullLines };
}

function setPagesDefault(root: string, folder: string): boolean {
  return ['blog.config.yaml', 'blog.config.yml'].some((name) => addPagesDefault(join(root, name), folder));
}
