// Installs the package from a tarball, and takes it through a writer's day on Windows's Node, under Wine.
// There are no images: sharp does not load under Wine 8.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Sandbox, startSandbox } from '@blog/sandbox';
import type { Report } from '@blog/shared';
import { root } from './bundle.ts';
import { compilePrograms } from './programs.ts';
import { startWine, type Wine } from './wine.ts';

const PAGE = '---\r\ntitle: About\r\nstatus: publish\r\n---\r\n\r\nFirst.\r\n';

function install(folder: string): void {
  mkdirSync(folder);
  const tarball = execFileSync('npm', ['pack', '--silent', '--pack-destination', folder], {
    cwd: root,
    encoding: 'utf8',
  });
  const flags = ['--prefix', folder, '--os=win32', '--cpu=x64', '--ignore-scripts', '--no-audit', '--no-fund'];
  execFileSync('npm', ['install', ...flags, join(folder, tarball.trim())], { cwd: folder });
}

async function writeAndPublish(wine: Wine, site: Sandbox): Promise<void> {
  const { username, password } = site.account();
  const env = { WORDPRESS_URL: site.url, WORDPRESS_USERNAME: username, WORDPRESS_APP_PASSWORD: password };
  const project = join(wine.drive, 'My Blog');
  const blog = (...args: string[]): Report =>
    JSON.parse(wine.node(['C:\\tools\\node_modules\\blog\\dist\\blog.js', ...args, '--json'], { cwd: project, env }));
  const outcome = ({ posts }: Report): string[] => posts.map(({ action, file }) => `${action} ${file}`);
  const aboutOnSite = (): Promise<string> => site.php('return get_page_by_path("about")->post_content;');

  mkdirSync(project);
  assert.equal(wine.node(['-p', 'process.platform'], { cwd: project, env }).trim(), 'win32');
  blog('init');
  const post = blog('new', 'Hello, Windows').posts[0]?.file;
  assert.equal(post, 'content/posts/hello-windows.md');
  const config = join(project, 'blog.config.yaml');
  if (!/^defaults:/m.test(readFileSync(config, 'utf8')))
    appendFileSync(config, '\ndefaults:\n  pages: { type: page }\n');
  const about = join(project, 'content/pages/about.md');
  mkdirSync(join(project, 'content/pages'), { recursive: true });
  writeFileSync(about, PAGE);
  assert.equal(blog('check').posts.length, 2);

  assert.deepEqual(outcome(blog('publish', 'content')), ['created content/pages/about.md', `created ${post}`]);
  for (const spelling of ['content\\Pages\\ABOUT.md', 'c:\\my blog\\CONTENT\\Pages', 'Content\\Pages\\*.md']) {
    assert.deepEqual(outcome(blog('publish', spelling)), ['unchanged content/pages/about.md']);
  }

  await site.php(`$page = get_page_by_path('about');
    kses_remove_filters();
    wp_update_post(wp_slash(['ID' => $page->ID, 'post_content' => str_replace('First.', 'Second.', $page->post_content)]));`);
  blog('pull', 'CONTENT');
  const pulled = readFileSync(about, 'utf8');
  assert.match(pulled, /\r\n\r\nSecond\.\r\n$/);

  writeFileSync(about, pulled.replace('Second.', 'Third.'));
  assert.deepEqual(outcome(blog('publish', 'content\\pages')), ['updated content/pages/about.md']);
  assert.match(await aboutOnSite(), /Third\./);
  blog('undo');
  assert.match(await aboutOnSite(), /Second\./);
  assert.deepEqual(outcome(blog('delete', 'Content\\Pages\\About.md')), ['trashed content/pages/about.md']);
}

const scratch: string = mkdtempSync(join(tmpdir(), 'blog-windows-'));
compilePrograms();
const site: Sandbox = await startSandbox({ onProgress: console.error });
let wine: Wine | undefined;
try {
  wine = await startWine(scratch);
  install(join(wine.drive, 'tools'));
  await writeAndPublish(wine, site);
  console.log("On Windows's Node under Wine: init, new, check, publish, pull, undo and delete work.");
} finally {
  wine?.stop();
  await site.stop();
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
