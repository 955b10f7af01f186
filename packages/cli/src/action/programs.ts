import { type SpawnSyncOptions, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { Report } from '@blog/shared';
import { BlogError } from '@blog/shared/errors';

const OUTPUT = { encoding: 'utf8', maxBuffer: 1024 * 1024 * 1024 } as const;

/** Git's output, without its last line break. */
export function git(args: string[], options: Pick<SpawnSyncOptions, 'input' | 'env'> = {}): string {
  const { status, stdout, stderr, error } = spawnSync('git', args, { ...options, ...OUTPUT });
  if (status !== 0) throw new BlogError('git', `git ${args[0]} failed: ${error?.message ?? stderr.trim()}`);
  return stdout.replace(/\n$/, '');
}

/** A fetch with a depth would make a full clone shallow, so a commit that is there is not fetched. */
export function fetchCommit(commit: string): void {
  if (spawnSync('git', ['cat-file', '-e', commit]).status !== 0)
    git(['fetch', '--no-tags', '--depth=1', 'origin', commit]);
}

/** Runs a command of `blog`, which lies beside the action's own file. Its annotations go to the log. */
export function blog([command = '', ...args]: string[], env: NodeJS.ProcessEnv): { report: Report; code: number } {
  const program = join(process.argv[1] ?? '', '../blog.js');
  const { status, stdout } = spawnSync(process.execPath, [program, command, '--json', ...args], {
    ...OUTPUT,
    env: { ...env, INPUT_TOKEN: undefined },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (status === null || !stdout.startsWith('{')) throw new BlogError('no-report', `blog ${command} gave no report.`);
  return { report: JSON.parse(stdout), code: status };
}
