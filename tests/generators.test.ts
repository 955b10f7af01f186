import { describe, expect, test } from 'vitest';
import { createProject, startProxy, useSite } from './support/index.ts';

const site = useSite();
const post = (keys, body) => `---\nstatus: publish\n${keys}\n---\n${body}\n`;
const slugsOf = ({ posts }) => Object.fromEntries(posts.map(({ file, slug, action }) => [file, `${action} ${slug}`]));
const stored = (id) => site.rest('GET', `/wp/v2/posts/${id}?context=edit`);

describe('a post whose file would now get another slug', () => {
  test('keeps its address, and is neither written nor taken by a namesake', async () => {
    // With these slugs and no generator, the posts are stamped as release 0.1.0 stamped them without a `slug`.
    const files = {
      'blog/trip/2024-05-26-index.md': ['index', 'title: Trip', 'A trip.'],
      'blog/lesson.md': ['2', 'title: Lesson\npermalink: /game/lesson/2/', 'A lesson.'],
      'blog/2023-04-15-notes.md': ['notes', 'title: Notes', 'April.'],
      'blog/hidden.md': ['hidden', 'title: Hidden\ncreated: 2020-01-01', 'Undated.'],
    };
    const proxy = await startProxy(site);
    const project = createProject({ 'blog.config.yaml': 'project: kept\ncontent: blog' }, site.env('editor', proxy));
    const publish = async (...args) => (await project.run(['publish', ...args, '--json'])).json;
    for (const [name, [slug, keys, body]] of Object.entries(files))
      project.write(name, post(`${keys}\nslug: ${slug}`, body));
    const before = await publish('blog');

    for (const [name, [, keys, body]] of Object.entries(files)) project.write(name, post(keys, body));
    project.write('.vitepress/config.ts', '');
    proxy.reset();
    const after = await publish('blog', '--prune');
    expect(after.posts.map(({ id, url, action }) => [id, url, action])).toEqual(
      before.posts.map(({ id, url }) => [id, url, 'unchanged']),
    );
    expect(proxy.writes).toEqual([]);

    project.write('blog/2023-02-19-notes.md', post('title: Notes', 'February.'));
    project.write('blog/hike/2024-06-01-index.md', post('title: Hike', 'A hike.'));
    project.write('blog/lesson.md', post('title: Second lesson\npermalink: /game/lesson/2/', 'Rewritten.'));
    expect(slugsOf(await publish('blog/2023-02-19-notes.md'))).toEqual({
      'blog/2023-02-19-notes.md': 'created notes-2023-02-19',
    });
    expect(slugsOf(await publish('blog', '--prune'))).toEqual({
      'blog/2023-02-19-notes.md': 'unchanged notes-2023-02-19',
      'blog/2023-04-15-notes.md': 'unchanged notes',
      'blog/hidden.md': 'unchanged hidden',
      'blog/hike/2024-06-01-index.md': 'created hike',
      'blog/lesson.md': 'updated 2-2',
      'blog/trip/2024-05-26-index.md': 'unchanged index',
    });

    const trip = await stored(before.posts[3].id);
    await site.rest('POST', `/wp/v2/posts/${trip.id}`, { content: trip.content.raw.replace('A trip', 'A long trip') });
    expect((await project.run(['pull', '--id', String(trip.id)])).code).toBe(0);
    expect(project.read('blog/trip/2024-05-26-index.md')).toMatch(
      /^---\nstatus: publish\ntitle: Trip\npulled: .*\n---\nA long trip/,
    );

    project.remove('blog/2023-04-15-notes.md');
    const pruned = await publish('blog', '--prune');
    expect(pruned.summary).toEqual({ unchanged: 5, trashed: 1 });
    expect(pruned.posts.find(({ action }) => action === 'trashed').id).toBe(before.posts[0].id);
    const deleted = await project.run(['delete', 'blog/trip/2024-05-26-index.md', '--json']);
    expect(deleted.json.posts[0].id).toBe(before.posts[3].id);
  });
});

test('links to old addresses lead to the posts, and redirects lists those addresses', async () => {
  const project = createProject(
    {
      'site/hugo.toml': 'baseURL = "https://old.example/"',
      'site/content/posts/ferry.md': post(
        'type: story\nlastmod: 2021-03-04\naliases: [/boat/, /island/]',
        'The ferry.',
      ),
      'site/content/posts/later.md': 'A draft.',
      'site/content/posts/island.md': post(
        'date: 2022-01-01',
        '[a](/posts/ferry/#times) [b](https://old.example/boat) https://old.example/posts/ferry/. [c](https://old.example/posts/later/)',
      ),
      'zenn/articles/go-tips.md': '---\nemoji: x\ntype: tech\ntopics: [go]\npublished: true\n---\nGo.',
    },
    site.env('editor'),
  );
  const cwd = 'site/content/posts';
  const { json } = await project.run(['publish', 'ferry.md', 'island.md', '../../../zenn/articles', '--json'], { cwd });
  const [ferry, island, zenn] = json.posts;
  expect(json.summary).toEqual({ created: 3 });
  expect(ferry).toMatchObject({ type: 'post', date: '2021-03-04T00:00:00', messages: [{ code: 'unknown-type' }] });
  expect(zenn).toMatchObject({
    type: 'post',
    status: 'publish',
    terms: [{ name: 'go' }],
    messages: [{ code: 'no-date' }],
  });
  const hrefs = [...(await stored(island.id)).content.raw.matchAll(/href="(.*?)"/g)].map(([, href]) => href);
  expect(hrefs).toEqual([`${ferry.url}#times`, ferry.url, ferry.url, 'https://old.example/posts/later/']);

  const { stdout, stderr, code } = await project.run(['redirects'], { cwd });
  expect([code, ...stdout.trimEnd().split('\n')]).toEqual([
    0,
    'source,target,regex,code',
    `"/posts/ferry/","${ferry.url}",0,301`,
    `"/boat/","${ferry.url}",0,301`,
    `"/posts/island/","${island.url}",0,301`,
  ]);
  expect(stderr).toMatch(/"\/island\/" gets no redirect/);
  expect(stderr).toMatch(/later\.md.*not public/);
});
