import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** When a file was first and last committed. */
export type CommitDates = Record<'first' | 'last', string>;

const TIMEOUT = 30_000;
const MAX_OUTPUT = 256 * 1024 * 1024;

/**
 * The dates of all Markdown files under `folder`, by their path from there, from one run of git. Renames are followed.
 * There are none without git, or in a shallow clone, where every file seems as old as the oldest commit that it has.
 */
export function readCommitDates(folder: string): Map<string, CommitDates> {
  if (isShallow(folder)) return new Map();
  const format = ['-z', '--format=%x01%aI', '--name-status', '--no-show-signature', '--no-ext-diff'];
  const { status, stdout } = spawnSync(
    'git',
    ['log', '--reverse', '--topo-order', '--relative', '-M', ...format, '--', '*.md', '*.mdx', '*.markdown'],
    { cwd: folder, encoding: 'utf8', timeout: TIMEOUT, maxBuffer: MAX_OUTPUT, stdio: ['ignore', 'pipe', 'ignore'] },
  );
  return status === 0 ? parseLog(stdout) : new Map();
}

function parseLog(log: string): Map<string, CommitDates> {
  const dates = new Map<string, CommitDates>();
  const words = log.normalize('NFC').split('\0').values();
  let date = '';
  for (const word of words) {
    const change = word.trimStart().charAt(0);
    // Versions of git differ in how they write UTC.
    if (change === '\x01') date = word.trimStart().slice(1).replace('+00:00', 'Z');
    else if (change) {
      const from: string = words.next().value ?? '';
      const to: string = change === 'R' ? (words.next().value ?? '') : from;
      dates.set(to, { first: dates.get(from)?.first ?? date, last: date });
    }
  }
  return dates;
}

function isShallow(folder: string): boolean {
  if (existsSync(join(folder, '.git'))) return existsSync(join(folder, '.git', 'shallow'));
  return dirname(folder) !== folder && isShallow(dirname(folder));
}
