import { expect, test } from 'vitest';
import { createProject, needs, useSite } from './support/index.ts';
import { openPuller, paragraphs, write } from './support/pulling.ts';

// How a pull runs: by role, from the command line, cut off, and at size.

const site = useSite();

test('a pull that was cut off is finished by the next', async () => {
  const { id } = await write(site, {
    title: 'Cut off',
    tags: [(await site.rest('POST', '/wp/v2/tags', { name: 'Cut' })).id],
  });
  const blog = await openPuller(site, {});
  blog.proxy.handler = async () =>
    blog.exists('content/posts/cut-off.md') ? { status: 401, body: '{"code":"rest_not_logged_in"}' } : undefined;
  expect((await blog.pull({ id: [id] })).codes).toContain('unfinished');
  blog.proxy.handler = undefined;
  expect((await blog.pull({ id: [id] })).summary).toEqual({ updated: 1 });
  expect((await blog.publish()).summary).toEqual({ unchanged: 1 });
});

test('an Author gets their own posts, and is told why not the pages', async () => {
  await site.rest('POST', '/wp/v2/posts', { title: 'By an author', content: 'Text.' }, 'author');
  const blog = await openPuller(site, {}, { role: 'author' });
  expect((await blog.pull()).files).toEqual(['content/posts/by-an-author.md']);
  expect((await blog.publish()).actions).toEqual(['unchanged']);
  expect((await blog.pull({ type: ['page'] })).codes).toEqual(['not-allowed']);
});

test('the command takes a folder and its flags', async () => {
  const { id } = await write(site, { title: 'By command' });
  const project = createProject({}, site.env());
  const first = await project.run(['pull', 'old', '--id', String(id), '--json']);
  expect(first.json).toMatchObject({
    posts: [{ file: 'old/by-command.md', action: 'created', id }],
    summary: { created: 1 },
  });
  project.write('old/by-command.md', project.read('old/by-command.md').replace('Text.', 'Mine.'));
  await site.rest('POST', `/wp/v2/posts/${id}`, { content: paragraphs('Theirs.') });
  const second = await project.run(['pull', '--id', String(id)]);
  expect(second.code).toBe(3);
  expect(second.stdout).toMatch(/- ?Theirs\.\n.*\+ ?Mine\./);
  for (const wrong of [
    ['--since', 'lately'],
    ['--id', 'x'],
    ['--site', 'nowhere'],
  ])
    expect((await project.run(['pull', ...wrong])).code).toBe(2);
});

test.runIf(needs('php'))('a thousand posts come and go back without a write', { tags: ['long'] }, async () => {
  await site.php(`$wpdb->query('START TRANSACTION');
    for ($i = 0; $i < 1000; $i++) $wpdb->insert($wpdb->posts, ['post_type' => 'post', 'post_author' => 1, 'post_title' => "Volume $i",
      'post_name' => $i % 10 ? "volume-$i" : '', 'post_status' => $i % 10 ? 'private' : 'pending', 'post_content' => "Page $i.",
      'post_date' => '2015-01-01 00:00:00', 'post_date_gmt' => '2015-01-01 00:00:00']);
    return $wpdb->query('COMMIT');`);
  const blog = await openPuller(site, {});
  expect((await blog.pull({ type: ['post'], status: ['private', 'pending'] })).summary).toEqual({ created: 1000 });
  expect(blog.proxy.requests.length).toBeLessThan(50);
  expect((await blog.publish()).summary).toEqual({ unchanged: 1000 });
  expect(blog.proxy.writes).toHaveLength(0);
});
