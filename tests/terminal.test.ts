import { expect, it } from 'vitest';
import { copiesOf, post, stored } from './support/blog.ts';
import { createProject, needs, useSite } from './support/index.ts';

const site = useSite();
const CONFIG = { 'blog.config.yaml': 'content: posts\ndefaultStatus: publish\n' };

it('publish and render take the content folder, and log names the fields that changed', async () => {
  const files = { ...CONFIG, 'posts/daily.md': post({ title: 'One' }, 'Text.'), 'NOTES.md': 'Not a post.' };
  const blog = createProject(files, { ...site.env('editor'), TZ: 'Asia/Seoul' });
  expect((await blog.run(['render'])).stdout).toContain('<p>Text.</p>');
  expect((await blog.run(['publish', '--json'])).json.summary).toEqual({ created: 1 });
  blog.write('posts/daily.md', post({ title: 'Two', excerpt: 'Short.' }, 'Text.'));
  await blog.run(['publish']);

  expect((await blog.run(['log', 'last'])).stdout).toMatch(/ GMT\+9 .*changed: title, excerpt\n/s);
});

it('--draft unschedules a post only with --force', async () => {
  const blog = createProject(
    { ...CONFIG, 'posts/later.md': post({ date: '2099-01-01' }, 'Later.') },
    site.env('editor'),
  );
  const [{ id }] = (await blog.run(['publish', '--json'])).json.posts;

  const refused = await blog.run(['publish', '--draft']);
  expect(refused).toMatchObject({ code: 3, stdout: expect.stringContaining('--draft would unschedule it') });
  expect((await stored(site, id)).status).toBe('future');
  await blog.run(['publish', '--draft', '--force']);
  expect((await stored(site, id)).status).toBe('draft');
});

it.runIf(needs('script'))('on a terminal, undo shows the run and what it will do, and asks', async () => {
  const blog = createProject({ ...CONFIG, 'posts/live.md': 'Live.' }, site.env('editor'));
  const { run, posts } = (await blog.run(['publish', '--json'])).json;
  for (const [answer, status] of [
    ['', 'publish'],
    ['y', 'trash'],
  ]) {
    const { child, waitFor, done } = await blog.spawn(['undo'], { terminal: true });
    await waitFor(new RegExp(`Run ${run} .*would trash.*live\\.md.*Undo it\\?`, 's'));
    child.stdin.write(`${answer}\n`);
    expect((await done).code).toBe(0);
    expect((await stored(site, posts[0].id)).status).toBe(status);
  }
});

it.runIf(needs('script'))('on a terminal, more than ten new posts are counted and asked about', async () => {
  const notes = (name: string) =>
    Array.from({ length: 11 }, (_, at) => [`${name}/${name}-${at}.md`, post({ draft: at < 2 }, `${name}${at}`)]);
  const blog = createProject(Object.fromEntries(['asked', 'told', 'piped'].flatMap(notes)), site.env('editor'));
  const count = async (name: string) => (await copiesOf(site, name)).length;
  for (const [answer, created] of [
    ['', 0],
    ['y', 11],
  ] as const) {
    const { child, waitFor, done } = await blog.spawn(['publish', 'asked'], { terminal: true });
    await waitFor(new RegExp(`11 posts on ${site.url}/?: 2 draft, 9 public.*Go on\\?`, 's'));
    child.stdin.write(`${answer}\n`);
    expect([(await done).code, await count('asked')]).toEqual([0, created]);
  }
  await (await blog.spawn(['publish', 'told', '--yes'], { terminal: true })).done;
  await blog.run(['publish', 'piped']);
  expect([await count('told'), await count('piped')]).toEqual([11, 11]);
});
