import { spawnSync } from 'node:child_process';
import { Console } from 'node:console';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { relativePath } from '@blog/core/source';
import { type Plugins, pluginsSchema, UsageError } from '@blog/shared';
import { expectation } from './explain.ts';
import type { LoadedSettings } from './load.ts';

/**
 * Runs the config's plugins module. It is code that sees the site's password, and a pull request can change the config,
 * so the permission must come from outside the repository.
 */
export async function loadPlugins(
  loaded: LoadedSettings,
  file: string,
  hasFlag: boolean,
  isCi: boolean,
): Promise<Plugins> {
  const name = relativePath(loaded.settings.cwd, file);
  const { pluginsAllowedBy: allowedBy, envFile = '' } = loaded;
  if (!hasFlag && allowedBy !== 'environment' && !(allowedBy === '.env' && isUntracked(envFile, isCi))) {
    const why = allowedBy ? ' BLOG_PLUGINS in a .env that may come from git does not count.' : '';
    const text = `the config names the plugins module ${name}, which is code, and runs only if you say so. Add --plugins, or set BLOG_PLUGINS=true.${why}`;
    throw new UsageError('plugins-not-allowed', text);
  }
  const refuse = (problem: string): UsageError => new UsageError('bad-plugins', `${name}: ${problem}`);
  if (!existsSync(file)) throw refuse('there is no such file. Correct `plugins` in the config.');
  const { default: exported } = await importModule(file).catch((error: unknown) => {
    const cause = (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
    const isMissing = /MODULE_NOT_FOUND/.test(Object(error).code);
    throw refuse(`it cannot be loaded: ${cause}. ${isMissing ? 'Install what it imports, with npm.' : 'Correct it.'}`);
  });
  const { data, error } = pluginsSchema.safeParse(exported);
  const [issue] = error?.issues ?? [];
  if (data) return data;
  const keys = Object.keys(pluginsSchema.shape).join(', ');
  if (issue?.code === 'unrecognized_keys') throw refuse(`${issue.keys.join(', ')} is not known. The keys are ${keys}.`);
  if (!issue?.path.length) throw refuse(`its default export must be an object with any of ${keys}.`);
  throw refuse(`${issue.path.join('.')} must be ${expectation(issue)}.`);
}

async function importModule(file: string): Promise<{ default?: unknown }> {
  // What a plugin logs must not get into the JSON or the markup on stdout.
  globalThis.console = new Console(process.stderr);
  // Node keeps a module by its URL, so the hash lets a preview load a changed one.
  const hash = createHash('sha256').update(readFileSync(file)).digest('hex').slice(0, 12);
  return import(`${pathToFileURL(file).href}?${hash}`);
}

/** False also where git cannot tell, as in a checkout of another user or one that CI has unpacked without git. */
function isUntracked(envFile: string, isCi: boolean): boolean {
  const folder = dirname(envFile);
  if (!isInRepository(folder)) return !isCi;
  const { status, stdout } = spawnSync('git', ['ls-files', '--', ':(icase).env'], { cwd: folder });
  return status === 0 && stdout.length === 0;
}

function isInRepository(folder: string): boolean {
  return existsSync(join(folder, '.git')) || (dirname(folder) !== folder && isInRepository(dirname(folder)));
}
