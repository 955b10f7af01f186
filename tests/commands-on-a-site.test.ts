import { describe, expect, it } from 'vitest';
import { createProject, needs, startProxy, useSite } from './support/index.ts';

const site = useSite();
const post = (body, ...keys) => `---\n${['status: publish', ...keys].join('\n')}\n---\n\n${body}\n`;
const find = async (slug) => (await site.rest('GET', `/wp/v2/posts?context=edit&status=any&slug=${slug}`))[0];

/** A project whose one post has been changed both in its file and on the site. */
async function conflicted(slug) {
  const project = createProject({ [`${slug}.md`]: post('The first text.') }, site.env());
  await project.run(['publish', `${slug}.md`]);
  const { id, content } = await find(slug);
  await site.rest('POST', `/wp/v2/posts/${id}`, { content: content.raw.replace('first', 'edited') });
  project.write(`${slug}.md`, post('The second text.'));
  return project;
}

describe('blog publish', () => {
  it('prints a plan, then the ID and address, then a diff', async () => {
    const project = createProject({ 'plain.md': post('One word.', 'title: Old', 'tags: [Fresh]') }, site.env());
    const plan = await project.run(['publish', 'plain.md', '--dry-run']);
    expect(plan.stdout).toMatch(/^would create plain\.md.*title: Old.*new terms: Fresh \(tag\).*preview:.*One word\./s);
    expect(plan.stdout).toContain('1 to create, 0 to update, 0 conflicts, 1 new term, 0 uploads.');
    expect(await find('plain')).toBeUndefined();

    const { code, stdout, stderr } = await project.run(['publish', 'plain.md']);
    const { id, link } = await find('plain');
    expect(stdout).toContain(`created   plain.md  ID ${id}  ${link}\n  created terms: Fresh (tag)\n`);
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });

    project.write('plain.md', post('One change.', 'title: New', 'tags: [Fresh]'));
    const diff = await project.run(['publish', 'plain.md', '--dry-run']);
    expect(diff.stdout).toContain('title:\n  - Old\n  + New\n');
    expect(diff.stdout).toContain('- One [-word-].\n  + One {+change+}.');
  });

  it('passes its flags on, shows progress on stderr, and logs requests without the password', async () => {
    const proxy = await startProxy(site);
    const files = { 'flag-a.md': post('![Gone](gone.png)'), 'flag-b.md': post('Text.') };
    const ads = { ADSENSE_CLIENT_ID: 'ca-pub-1234567890123456', ADSENSE_SLOT_ID: '1234567890' };
    const project = createProject(files, { ...site.env('administrator', proxy), ...ads });
    const flags = '-d --format html --no-ads --allow-missing --concurrency 1 --verbose --json'.split(' ');
    const { json, stderr } = await project.run(['publish', '.', ...flags]);

    expect(json.summary).toEqual({ created: 2 });
    const { status, content } = await find('flag-b');
    expect(status).toBe('draft');
    expect(content.raw).not.toMatch(/wp:paragraph|adsbygoogle/);
    expect(proxy.mostInFlight).toBe(1);
    expect(stderr).toContain('Publishing 2/2');
    expect(stderr.match(/\b(GET|POST|OPTIONS) /g)).toHaveLength(proxy.requests.length);
    expect(stderr).not.toContain(site.account().password);
  });

  it('says when a scheduled post goes live', async () => {
    const project = createProject({ 'later.md': post('Text.', 'date: 2099-01-02 09:30') }, site.env());
    expect((await project.run(['publish', 'later.md'])).stdout).toContain('scheduled for 2099-01-02 09:30');
  });

  it('shows a conflict, and asks nothing of a pipe', async () => {
    const project = await conflicted('piped');
    const { code, stdout } = await project.run(['publish', 'piped.md'], { input: 'y\n' });
    expect(stdout).toMatch(/^conflict.*- The \[-edited-\] text.*\+ The \{\+second\+\} text.*--force/s);
    expect(code).toBe(3);
  });

  it.runIf(needs('script'))('asks about a conflict on a terminal', async () => {
    const project = await conflicted('asked');
    const answers = [
      ['\n', 3, 'edited'],
      ['\x03', 3, 'edited'],
      ['y\n', 0, 'second'],
    ];
    for (const [keys, code, word] of answers) {
      const { child, waitFor, done } = await project.spawn(['publish', 'asked.md'], { terminal: true });
      await waitFor(/edited.*second.*Replace the site's version/s);
      child.stdin.write(keys);
      expect((await done).code).toBe(code);
      expect((await find('asked')).content.raw).toContain(word);
    }
  });

  it('finishes when nobody reads its output', async () => {
    const project = createProject({ 'unread-a.md': post('A.'), 'unread-b.md': post('B.') }, site.env());
    const { child, done } = await project.spawn(['publish', '.', '--verbose']);
    child.stdout.destroy();
    child.stderr.destroy();
    expect((await done).code).toBe(0);
    expect([await find('unread-a'), await find('unread-b')]).toMatchObject([
      { slug: 'unread-a' },
      { slug: 'unread-b' },
    ]);
  });

  it.each(['SIGINT', 'SIGTERM'])('still reports after %s', async (signal) => {
    const proxy = await startProxy(site, () => 'stall');
    const project = createProject({ 'stopped.md': post('Text.') }, site.env('administrator', proxy));
    const { child, done } = await project.spawn(['publish', 'stopped.md', '--json']);
    await expect.poll(() => proxy.requests.length).toBeGreaterThan(0);
    child.kill(signal);
    const { code, json } = await done;
    expect(json.messages).toMatchObject([{ code: 'interrupted' }]);
    expect(code).toBe(1);
  });

  it('quits at a second signal, while a write is still under way', async () => {
    const proxy = await startProxy(site, (request) => (request.method === 'POST' ? 'stall' : undefined));
    const project = createProject({ 'stuck.md': post('Text.') }, site.env('administrator', proxy));
    const { child, done } = await project.spawn(['publish', 'stuck.md', '--json']);
    await expect.poll(() => proxy.writes.length).toBeGreaterThan(0);
    const pressing = setInterval(() => child.kill('SIGINT'), 60);
    const { code, json } = await done.finally(() => clearInterval(pressing));
    expect(json).toMatchObject({ posts: [], messages: [{ code: 'interrupted' }] });
    expect(code).toBe(1);
  });
});

it('blog list filters and pages, and defuses what the site says', async () => {
  const title = 'Needle \x1b[2J ##[error]';
  const made = [];
  for (const status of ['publish', 'draft', 'private'])
    made.push(await site.rest('POST', '/wp/v2/pages', { title, status }));
  await site.rest('POST', '/wp/v2/pages', { title: 'Hay', status: 'draft' });
  const list = (...flags) =>
    createProject({}, site.env()).run(['list', '--type', 'page', '--search', 'needle', ...flags]);

  const { stdout } = await list('--status', 'publish,draft', '--per-page', '1');
  expect(stdout).toMatch(/^ID +STATUS.*TITLE\n\d+ .*Needle.*\n2 posts, page 1 of 2\. Next: --page 2\n$/);
  expect(stdout).not.toContain('\x1b');
  expect(stdout).not.toContain('##[');
  expect((await list('--status', 'draft', '--json')).json).toMatchObject({ posts: [{ id: made[1].id }], total: 1 });
  expect((await list('--page', '9')).stdout).toBe('No posts on page 9.\n');
});

it('blog delete, log and undo', async () => {
  const files = { 'kept.md': post('Kept.'), 'binned.md': post('Binned.'), 'faulty.md': post('![Gone](gone.png)') };
  const project = createProject(files, site.env());
  const blog = (line) => project.run(line.split(' '));
  expect((await blog('log')).stdout).toContain('No runs yet');
  const { run } = (await blog('publish . --json')).json;

  expect((await blog('delete binned --dry-run')).stdout).toMatch(/^would trash .*binned/);
  expect((await blog('delete binned.md')).stdout).toMatch(/^trashed .*binned/);
  expect(await find('binned')).toBeUndefined();

  expect((await blog('log')).stdout).toMatch(/^RUN.*\n.*delete +1 trashed\n.*publish +2 created, 1 failed\n$/);
  const errors = await blog(`log ${run} --level error`);
  expect(errors).toMatchObject({ code: 0, stdout: expect.stringMatching(/faulty\.md\n +line 5: error/) });
  expect(errors.stdout).not.toContain('kept');
  expect((await blog('log --post binned --json')).json.posts).toMatchObject([
    { action: 'trashed' },
    { action: 'created', run },
  ]);
  expect((await blog('log no-such-run')).code).toBe(2);

  expect((await blog('undo --dry-run')).stdout).toContain('Dry run, nothing written');
  expect(await find('binned')).toBeUndefined();
  expect((await blog('undo')).code).toBe(0);
  expect(await find('binned')).toMatchObject({ status: 'publish' });
});
