import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { readText } from '@blog/core/source';
import { retryWhileHeld } from '@blog/shared';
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

function readEnvText(path: string): string {
  if (!existsSync(path)) return '';
  const bytes = readFileSync(path);
  return isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : readText(path);
}

export function saveVariables(path: string, values: Record<string, string | null>): void {
  writePrivateFile(path, setVariables(readEnvText(path), values));
}

/** Writes a temporary file that only its owner can read, and renames it over the old file once it is complete. */
export function writePrivateFile(path: string, text: string): void {
  const target = existsSync(path) ? realpathSync(path) : path;
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, text, { mode: 0o600, flag: 'wx' });
    retryWhileHeld(() => renameSync(temporary, target));
  } finally {
    rmSync(temporary, { force: true });
  }
}
