import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { root } from './bundle.ts';

/** npm 12 needs a newer Node than the oldest that we support. */
const TOOLS: Record<string, string[]> = {
  '10': ['npm@10.9.4'],
  '12': ['npm@12.2.3', `node-linux-${process.arch}@24.15.0`],
};

export const NPM_VERSIONS: string[] = Object.keys(TOOLS);

/** The `npm` lines of the README's first block. They have no syntax of any shell, so every shell reads them alike. */
function installLines(): string[] {
  const block = /```sh\n(.*?)```/s.exec(readFileSync(join(root, 'README.md'), 'utf8'))?.[1] ?? '';
  const lines = block.split('\n').filter((line) => line.startsWith('npm '));
  assert.notDeepEqual(lines, []);
  for (const line of lines) assert.match(line, /^[\w ./-]+$/, `README.md: not the same in every shell: ${line}`);
  return lines;
}

/**
 * Runs the README's install commands with one version of npm, in a clone of the last commit whose path has a space.
 * The command that it returns has then been through `npm update`, which must not put the registry's `blog` in its place.
 */
export function installAsReadmeSays(folder: string, npmVersion: string): string {
  const [tools, clone, prefix] = ['tools', 'my clone', 'global prefix'].map((name) => join(folder, name)) as [
    string,
    string,
    string,
  ];
  // `npm run` sets variables that describe this repository and its npm. A user's shell would not have them.
  const outer = Object.entries(process.env).filter(
    ([name]) => !/^npm_(?!config_(?:registry|.*proxy|cafile))/.test(name),
  );
  const env = Object.fromEntries(outer);
  mkdirSync(tools, { recursive: true });
  execFileSync('npm', ['install', '--prefix', tools, '--no-audit', '--no-fund', ...(TOOLS[npmVersion] ?? [])], { env });
  execFileSync('git', ['clone', '--quiet', root, clone]);

  const ownPath = (env.PATH ?? '').split(delimiter).filter((each) => !each.includes('node_modules'));
  const PATH = [join(tools, 'node_modules/.bin'), dirname(process.execPath), ...ownPath].join(delimiter);
  const shell = (line: string): string =>
    execFileSync('bash', ['-c', line], {
      cwd: clone,
      env: { ...env, PATH, npm_config_prefix: prefix },
      encoding: 'utf8',
    });
  assert.equal(shell('npm --version').split('.')[0], npmVersion);
  for (const line of installLines()) shell(line);
  shell('npm update --global --ignore-scripts');
  const command = join(prefix, 'bin/blog');
  assert.equal(realpathSync(command), realpathSync(join(clone, 'dist/blog.js')));
  return command;
}
