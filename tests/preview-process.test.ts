import { spawn } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { installWasmPhp } from '@blog/sandbox/wasm-php';
import { describe, expect, test } from 'vitest';
import { bundledCli, createProject, needs } from './support/index.ts';
import { post, read, startPreview } from './support/preview.ts';

describe.runIf(process.platform === 'linux')(
  'a killed preview leaves no process and no folder',
  { tags: ['long'] },
  () => {
    function processesIn(folder: string) {
      return readdirSync('/proc').filter((pid) => {
        try {
          return readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes(folder);
        } catch {
          return false;
        }
      });
    }

    test.each([
      ['as PATH has it', {}],
      ['with no PHP on PATH', { PATH: '' }],
    ])('%s', async (_name, env) => {
      const scratch = createProject().root;
      // The command runs without npm's registry and proxy settings, so it must find the download in the cache.
      if ('PATH' in env) await installWasmPhp();
      const project = createProject({ 'a.md': post('A', 'Alive') }, { ...env, TMPDIR: scratch });
      const preview = await startPreview(project);
      expect(await read(`${preview.url}/a/`)).toContain('Alive');
      if ('PATH' in env) await preview.waitFor(/WebAssembly/);
      expect(processesIn(scratch)).not.toEqual([]);

      preview.child.kill('SIGKILL');
      await expect.poll(() => [...processesIn(scratch), ...readdirSync(scratch)]).toEqual([]);
    });

    test('nor does an ended `npm start`', async () => {
      const scratch = createProject().root;
      const start = `true && node '${await bundledCli()}' preview`;
      const project = createProject({ 'a.md': 'Text', 'package.json': JSON.stringify({ scripts: { start } }) });
      const env = { ...process.env, TMPDIR: scratch, NODE_DISABLE_COMPILE_CACHE: '1' };
      const npm = spawn('npm', ['start'], { cwd: project.root, env, stdio: 'ignore' });
      await expect.poll(() => processesIn(scratch)).not.toEqual([]);

      npm.kill('SIGTERM');
      await expect.poll(() => [...processesIn(scratch), ...readdirSync(scratch)]).toEqual([]);
    });
  },
);

test.runIf(needs('script'))('on a terminal, the preview of one file opens the browser at that post', async () => {
  const project = createProject({ 'a.md': post('A', 'Text'), browser: '#!/bin/sh\necho "$1" > "$0.log"\n' });
  chmodSync(project.path('browser'), 0o755);
  const env = { BROWSER: project.path('browser'), NO_COLOR: '1' };
  const preview = await startPreview(project, ['a.md'], { terminal: true, env });
  await expect.poll(() => project.exists('browser.log') && project.read('browser.log')).toBe(`${preview.url}/a/\n`);
  preview.child.stdin.write('\x03');
  expect((await preview.done).code).toBe(0);
});
