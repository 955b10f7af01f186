/** @module-tag long */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { runStep } from './support/action.ts';
import { editText, png, stored } from './support/blog.ts';
import { git, startGitHub } from './support/github.ts';
import { startProxy, useSite } from './support/index.ts';
import { upload, write } from './support/pulling.ts';

const site = useSite();
const BRANCH = 'blog-edits/main-site';

/** A repository with its blog in `site/`, published from CI. */
async function team(...names: string[]) {
  const github = await startGitHub({
    'site/blog.config.yaml': `project: ${names[0]}\ncontent: content\ndefaultStatus: publish\n`,
    ...Object.fromEntries(names.map((name) => [`site/content/${name}.md`, `First of ${name}.\n\nSecond.\n`])),
  });
  const proxy = await startProxy(site);
  const run = (mode: string, { inputs = {}, env = {}, checkout = github.checkout() } = {}) => {
    proxy.reset();
    github.api.reset();
    const all = { ...site.env('editor', proxy), ...github.env, ...env };
    return runStep('blog', checkout, {
      event: 'schedule',
      inputs: { mode, 'working-directory': 'site', ...inputs },
      env: all,
    });
  };
  const { outputs } = await run('publish');
  const posts = await Promise.all(names.map(async (name) => (await site.rest('GET', `/wp/v2/posts?slug=${name}`))[0]));
  expect(
    JSON.parse(outputs.urls)
      .map((url) => new URL(url).pathname)
      .sort(),
  ).toEqual(posts.map(({ link }) => new URL(link).pathname).sort());
  const proposed = () => git(github.remote, 'diff', '--name-only', 'main', BRANCH).split('\n');
  return { ...github, proxy, run, proposed, ids: posts.map(({ id }) => id) };
}

it('keeps one pull request with the edits, whose merge writes nothing, and closes it when there are none', async () => {
  const { run, ids, pulls, proposed, tipOf, proxy, api, merge, checkout, remote } = await team('one', 'two', 'three');
  const main = tipOf('main');
  await write(site, { slug: 'without-a-file' });
  expect([(await run('pull')).status, pulls, tipOf(BRANCH)]).toEqual([0, [], '']);

  await editText(site, ids[0], 'First', 'Foremost');
  const littered = checkout();
  littered.write('site/.env', '# Left by an earlier step.');
  const first = await run('pull', { checkout: littered });
  expect([first.status, proposed(), proxy.writes]).toEqual([0, ['site/content/one.md'], []]);
  expect(first.outputs).toMatchObject({ updated: '1', 'pull-request': pulls[0].html_url });
  expect(pulls[0].body).toMatch(/content\/one\.md.*\n *changed: content/);

  const tip = tipOf(BRANCH);
  await run('pull');
  expect([tipOf(BRANCH), api.writes]).toEqual([tip, []]);

  await editText(site, ids[0], 'Foremost', 'First');
  expect([(await run('pull')).status, pulls[0].state, tipOf(BRANCH)]).toEqual([0, 'closed', '']);

  await editText(site, ids[0], 'Second', 'Next');
  await run('pull');
  const cover = await upload(site, 'cover.png', png(7));
  await site.rest('POST', `/wp/v2/posts/${ids[1]}`, { featured_media: cover.id });
  await run('pull');
  expect(proposed()).toEqual(['site/content/images/cover.png', 'site/content/one.md', 'site/content/two.md']);
  expect(pulls).toMatchObject([{}, { state: 'open', base: 'main', title: "Bring in the site's edits to 2 posts" }]);
  expect(pulls[1].body).toContain('featuredImage (none → ');
  expect([tipOf('main'), git(remote, 'rev-parse', `${BRANCH}^`)]).toEqual([main, main]);

  const down = await run('pull', { env: { WORDPRESS_APP_PASSWORD: 'not the password' } });
  expect([down.status > 0, api.requests]).toEqual([true, []]);

  merge(pulls[1]);
  expect([(await run('publish')).outputs.unchanged, proxy.writes]).toEqual(['3', []]);
  expect([(await run('pull')).status, pulls.length, tipOf(BRANCH)]).toEqual([0, 2, '']);
});

it("lists conflicts without markers, and never overwrites a person's commit", async () => {
  const { run, ids, pulls, proposed, tipOf, writer, push, merge, rules, api } = await team('clash', 'calm', 'binned');
  writer.write('site/content/clash.md', 'Ours of clash.\n\nSecond.\n');
  push();
  await editText(site, ids[0], 'First', 'Theirs ``` @all fixes #1');
  expect([(await run('pull')).status, pulls]).toEqual([3, []]);

  await editText(site, ids[1], 'First', 'Foremost');
  await site.rest('DELETE', `/wp/v2/posts/${ids[2]}`);
  expect((await run('pull', { inputs: { flags: '--merge' } })).status).toBe(2);
  await run('pull', { inputs: { 'dry-run': 'true' } });
  expect([tipOf(BRANCH), api.requests]).toEqual(['', []]);
  rules.mayCreate = false;
  expect(await run('pull')).toMatchObject({ status: 1, stderr: expect.stringContaining('Allow GitHub Actions') });
  rules.mayCreate = true;
  expect([(await run('pull')).status, proposed()]).toEqual([0, ['site/content/calm.md']]);
  expect(pulls[0].body).toMatch(/## Conflicts.*clash\.md.*Theirs.*## Edits.*calm\.md/s);
  expect(pulls[0].body.replace(/^(`{3,})diff\n.*?\n\1$/gms, '')).not.toMatch(/@all|Theirs/);

  expect(pulls[0].body).toMatch(/binned\.md.*in the trash.*## Edits/s);

  // An amended commit keeps its author and its message.
  git(writer.root, 'fetch', 'origin');
  git(writer.root, 'checkout', BRANCH);
  writer.write('site/content/calm.md', writer.read('site/content/calm.md').replace('Foremost', 'Reviewed'));
  git(writer.root, 'commit', '--all', '--amend', '--no-edit');
  git(writer.root, 'push', '--force', 'origin', BRANCH);
  const amended = tipOf(BRANCH);
  await editText(site, ids[1], 'Second', 'Later');
  expect((await run('pull')).stderr).toContain("a person's commit");
  pulls[0].state = 'closed';
  expect([(await run('pull')).status, tipOf(BRANCH), api.writes]).toEqual([1, amended, []]);

  merge(pulls[0]);
  await run('publish');
  expect((await stored(site, ids[1])).html).toMatch(/Reviewed.*Later/s);
  await run('pull');
  expect([pulls[1].state, proposed()]).toEqual(['open', ['site/content/calm.md']]);
});

it("exports only the posts that a pull request changes, without the site's credentials", async () => {
  const { writer, push, tipOf, checkout } = await startGitHub({
    'content/old.md': 'Old.',
    'content/kept.md': '---\nstatus: publish\n---\nKept.',
  });
  const exportPosts = async () => {
    const { HOME, XDG_CACHE_HOME, BLOG_CACHE_DIR } = process.env;
    const env = { HOME, XDG_CACHE_HOME, BLOG_CACHE_DIR, BASE_COMMIT: tipOf('main') };
    return runStep('export', checkout('feature'), { event: 'pull_request', env });
  };
  writer.write('README.md', 'No post.');
  writer.remove('content/old.md');
  push('feature');
  expect(await exportPosts()).toMatchObject({
    status: 0,
    stderr: '',
    outputs: expect.not.objectContaining({ folder: expect.anything() }),
  });

  writer.write('content/new one.md', 'See [the other](kept.md).');
  push('feature');
  const { status, outputs } = await exportPosts();
  expect(status).toBe(0);
  const page = readdirSync(`${outputs.folder}/pages/1`).filter((name) => name.endsWith('.html'));
  expect(readFileSync(`${outputs.folder}/pages/1/${page}`, 'utf8')).toContain(
    '<a href="../../index.html">the other</a>',
  );
  expect(readFileSync(`${outputs.folder}/index.html`, 'utf8').match(/<small>content\/[^,]+/g)).toEqual([
    '<small>content/new one.md',
  ]);
});
