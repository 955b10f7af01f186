import { isUtf8 } from 'node:buffer';
import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readText } from '@blog/core/source';
import { UsageError } from '@blog/shared';
import { parseDotenv } from '../settings/dotenv.ts';

function quote(value: string): string {
  if (/^[\w@.:/+-]*$/.test(value)) return value;
  return /['\r\n]/.test(value) ? `"${value.replace(/["\\$]/g, '\\$&').replace(/\r\n?|\n/g, '\\n')}"` : `'${value}'`;
}

/** Sets each variable on the line that has it, or on a new one. `null` turns its line into a comment. */
export function setVariables(text: string, values: Record<string, string | null>): string {
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const lines = text.split(/\r\n?|\n/);
  if (lines.at(-1) === '') lines.pop();
  const assignments = parseDotenv(lines.join('\n'));
  for (const [name, value] of Object.entries(values)) {
    const index = (assignments.get(name)?.line ?? lines.length + 1) - 1;
    const old = lines[index];
    if (value !== null) lines[index] = `${/^\s*export\s+/.exec(old ?? '')?.[0] ?? ''}${name}=${quote(value)}`;
    else if (old !== undefined) lines[index] = `# ${old}`;
  }
  return lines.join(newline) + newline;
}

function readOwnText(path: string): string {
  if (!existsSync(path)) return '';
  const bytes = readFileSync(path);
  return isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : readText(path);
}

/** The new file is private from its first byte, and replaces the old one only when it is complete. */
export function saveVariables(path: string, values: Record<string, string | null>): void {
  const target = existsSync(path) ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, setVariables(readOwnText(target), values), { mode: 0o600, flag: 'wx' });
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

function gitSays(envFile: string, ...args: string[]): boolean {
  return spawnSync('git', [...args, '--', '.env'], { cwd: dirname(envFile) }).status === 0;
}

/** Git ignores no file that it already tracks. */
export function refuseTracked(envFile: string): void {
  if (!gitSays(envFile, 'ls-files', '--error-unmatch')) return;
  throw new UsageError(
    'env-tracked',
    'git tracks .env, so the password would be committed. First run: git rm --cached .env',
  );
}

/** Adds the file to the `.gitignore` beside it, also where there is no repository yet. */
export function ignoreInGit(envFile: string): void {
  const path = join(dirname(envFile), '.gitignore');
  const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
  const listed = /^\/?\.env\*?\s*$/m.test(text) && !/^!.*(?:\.env|\*)\s*$/m.test(text);
  if (listed || gitSays(envFile, 'check-ignore', '--quiet')) return;
  appendFileSync(path, `${text === '' || text.endsWith('\n') ? '' : '\n'}.env\n`);
}
