import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isInside } from '@blog/core/source';
import { UsageError } from '@blog/shared';

// Keeps a file that holds a secret from being committed.

/** Git's exit code: 0 for yes, 1 for no, and anything else outside a repository or without git. */
function askGit(path: string, ...args: string[]): number | null {
  return spawnSync('git', [...args, '--', basename(path)], { cwd: dirname(path) }).status;
}

/** Throws if git tracks the file, since `.gitignore` has no effect on a tracked file. `name` is how the user sees it. */
export function refuseIfTracked(path: string, name = '.env', code = 'env-tracked'): void {
  if (askGit(path, 'ls-files', '--error-unmatch') !== 0) return;
  throw new UsageError(
    code,
    `git tracks ${name}, so the secret in it would be committed. First run: git rm --cached ${name}`,
  );
}

/** Adds the file to the `.gitignore` beside it, if it is in a repository or in `project`, which may become one. */
export function ignoreInGit(path: string, project: string = dirname(path)): void {
  const answer = askGit(path, 'check-ignore', '--quiet');
  const isInRepository = answer === 0 || answer === 1;
  if (answer === 0 || !(isInRepository || isInside(project, path))) return;
  const gitignore = join(dirname(path), '.gitignore');
  const text = existsSync(gitignore) ? readFileSync(gitignore, 'utf8') : '';
  const pattern = basename(path).replace(/[\\*?[]|^[#!]/g, '\\$&');
  if (!isInRepository && isListed(pattern, text)) return;
  appendFileSync(gitignore, `${/(?:^|\n)$/.test(text) ? '' : '\n'}${pattern}\n`);
}

/** Whether a `.gitignore` names the file, and has no `!` line that may take that back. */
function isListed(pattern: string, gitignore: string): boolean {
  const lines = gitignore.split('\n').map((line) => line.trim());
  const negates = (line: string): boolean => line.startsWith('!') && (line.endsWith(pattern) || line.endsWith('*'));
  return lines.some((line) => line.replace(/^\/|\*$/g, '') === pattern) && !lines.some(negates);
}
