// Installs the package as a user would, and publishes with each copy: into a project from a tarball and from git, and
// globally with the README's commands. Only the tarball is made from the work tree; the others take the last commit.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Sandbox, startSandbox } from '@blog/sandbox';
import type { Report } from '@blog/shared';
import { root } from './bundle.ts';
import { compilePrograms } from './programs.ts';
import { installAsReadmeSays, NPM_VERSIONS } from './readme-install.ts';

const LIBRARY_USER = `import { publish, type Report } from 'blog';

const { WORDPRESS_URL: url = '', WORDPRESS_USERNAME: username, WORDPRESS_APP_PASSWORD: password } = process.env;
const report: Report = await publish(['post.md'], { root: process.cwd(), sites: [{ connection: { url, username, password } }] });
// @ts-expect-error The types are real, not any.
report.posts[0].action === 'no such action';
console.log(JSON.stringify(report));
`;

function run(cwd: string, [command = '', ...args]: string[], env: Record<string, string> = {}): string {
  // `npm run` sets variables that describe this repository. A user's install would not have them.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_config_(local_prefix|loglevel)$|WORDPRESS_)/.test(name),
  );
  return execFileSync(command, args, { cwd, env: { ...Object.fromEntries(inherited), ...env }, encoding: 'utf8' });
}

function install(folder: string, spec: string): void {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run(folder, ['npm', 'install', '--no-audit', '--no-fund', spec]);
  const files = readdirSync(join(folder, 'node_modules'), { recursive: true, encoding: 'utf8' });
  assert.deepEqual(
    files.filter((file) => /wp-includes|wp-studio|@php-wasm|@wp-playground/.test(file)),
    [],
  );
  assert.ok(files.includes('blog/dist/THIRD-PARTY-NOTICES.txt'));
  assert.ok(files.includes('blog/docs/getting-started.md'));
}

/** Publishes with the command at `blog`, and with the library if that is installed in `folder`. */
async function publishFrom(folder: string, blog: string, slug: string, site: Sandbox): Promise<void> {
  const { username, password } = site.account();
  const env = { WORDPRESS_URL: site.url, WORDPRESS_USERNAME: username, WORDPRESS_APP_PASSWORD: password };
  const writePost = (text: string): void =>
    writeFileSync(join(folder, 'post.md'), `---\nslug: ${slug}\nstatus: publish\n---\n\n${text}\n\n![Hills](a.jpg)\n`);
  async function expectPost(output: string, action: string, text: string): Promise<void> {
    const [post] = (JSON.parse(output) as Report).posts;
    assert.equal(post?.action, action, output);
    assert.match(await (await fetch(post.url ?? '')).text(), new RegExp(`${text}.*wp-content/uploads`, 's'));
  }
  copyFileSync(join(root, 'content/images/sunrise.jpg'), join(folder, 'a.jpg'));

  writePost('By the command');
  await expectPost(run(folder, [blog, 'publish', 'post.md', '--json'], env), 'created', 'By the command');
  if (!existsSync(join(folder, 'node_modules/blog'))) return;

  writePost('By the library');
  writeFileSync(join(folder, 'use.ts'), LIBRARY_USER);
  const types = ['--types', 'node', '--typeRoots', join(root, 'node_modules/@types')];
  run(folder, [join(root, 'node_modules/.bin/tsc'), 'use.ts', '--strict', '--module', 'nodenext', ...types]);
  await expectPost(run(folder, [process.execPath, 'use.js'], env), 'updated', 'By the library');

  const preview: Report = JSON.parse(run(folder, [blog, 'preview', 'post.md', '--once', '--json']));
  assert.deepEqual(preview.summary, { created: 1 });
}

const scratch: string = mkdtempSync(join(tmpdir(), 'blog-install-'));
compilePrograms();
const site: Sandbox = await startSandbox({ onProgress: console.error });
try {
  const tarball = run(root, ['npm', 'pack', '--silent', '--pack-destination', scratch]).trim();
  const specs = { tarball: join(scratch, tarball), git: `git+${pathToFileURL(root).href.replace(/\/$/, '')}` };
  for (const [name, spec] of Object.entries(specs)) {
    install(join(scratch, name), spec);
    await publishFrom(join(scratch, name), join(scratch, name, 'node_modules/.bin/blog'), name, site);
    console.log(`From ${name}: the command and the typed library publish, and no WordPress or PHP is installed.`);
  }
  for (const version of NPM_VERSIONS) {
    const folder = join(scratch, `npm-${version}`);
    await publishFrom(folder, installAsReadmeSays(folder, version), `npm-${version}`, site);
    console.log(`With npm ${version}: the README's commands install a command that publishes.`);
  }
} finally {
  await site.stop();
  rmSync(scratch, { recursive: true, force: true });
}
