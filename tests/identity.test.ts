import { describe, expect, it } from 'vitest';
import { listRedirects } from '../packages/core/src/redirects/list-redirects.ts';
import { copiesOf, openBlog, post, stored } from './support/blog.ts';
import { useSite } from './support/index.ts';

const site = useSite();
const NO_CONFIG = { project: undefined, content: undefined };
/** A paragraph that shares no word with one of another seed. */
const words = (seed: string, count = 40) => Array.from({ length: count }, (_, at) => `${seed}${at}x`).join(' ');

describe.each([
  ['with', {}],
  ['without', NO_CONFIG],
])('%s a config', (kind, config) => {
  const open = async (name: string, text: string) => {
    const blog = await openBlog(site, { [`content/${name}`]: text }, config);
    const publish = (file: string, options = {}) => blog.publish({ paths: [`content/${file}`], ...options });
    return { blog, publish, id: (await publish(name)).first.id };
  };

  it('a file does not take the post of a namesake in another folder', async () => {
    const { blog, publish } = await open(`japan/post-${kind}.md`, 'Temples.');
    blog.write(`content/books/post-${kind}.md`, 'Novels.');
    const { first } = await publish(`books/post-${kind}.md`);
    expect([first.action, first.messages[0].text, blog.proxy.writes]).toEqual([
      'conflict',
      expect.stringContaining('japan/'),
      [],
    ]);
    blog.write(`content/japan/post-${kind}.md`, 'Temples. And shrines.');
    expect((await publish(`japan/post-${kind}.md`)).actions).toEqual(['updated']);
  });

  it('a file with another title and another text replaces a post only by force, or by its slug', async () => {
    const file = `reused-${kind}.md`;
    const { blog, publish, id } = await open(file, `# One\n\n${words(`a${kind}`)}\n\nThanks for reading!`);
    blog.write(`content/${file}`, `# Two\n\n${words(`b${kind}`)}\n\nThanks for reading!`);
    const { first } = await publish(file);
    expect([first.action, first.messages, blog.proxy.writes]).toMatchObject([
      'conflict',
      [{ code: 'different-post', text: expect.stringMatching(/`slug`.*--force/) }],
      [],
    ]);
    expect((await publish(file, { force: true })).codes).toEqual(['forced']);
    const ordinary = [
      `# Two\n\n${words(`c${kind}`)}`,
      `# Three\n\n${words(`c${kind}`)} ${words(`d${kind}`, 400)}`,
      `# Four\n\n${words(`d${kind}`)} more`,
      post({ title: 'Five', slug: `reused-${kind}` }, words(`e${kind}`)),
    ];
    for (const text of ordinary) {
      blog.write(`content/${file}`, text);
      expect((await publish(file)).first).toMatchObject({ action: 'updated', id, messages: [] });
    }
  });

  it('a title that is only the name does not make two texts one post', async () => {
    const { blog, publish } = await open(`untitled-${kind}.md`, words(`i${kind}`));
    blog.write(`content/untitled-${kind}.md`, words(`j${kind}`));
    expect((await publish(`untitled-${kind}.md`)).codes).toEqual(['different-post']);
  });

  it('a `slug` that a copy has kept replaces nothing, and a changed one warns of the second post', async () => {
    const text = words(`k${kind}`);
    const { blog, publish } = await open('mill.md', post({ slug: `mill-${kind}` }, text));
    blog.write('content/mill-2.md', post({ slug: `mill-${kind}` }, words(`l${kind}`)));
    expect([(await publish('mill-2.md')).first.messages[0].text, blog.proxy.writes]).toEqual([
      expect.stringContaining('content/mill.md'),
      [],
    ]);
    blog.remove('content/mill-2.md');
    blog.write('content/mill.md', post({ slug: `windmill-${kind}` }, `${text} more`));
    expect((await publish('mill.md')).first).toMatchObject({ action: 'created', messages: [{ code: 'second-post' }] });
  });

  it('a renamed file makes no second post, and a copy does', async () => {
    const text = words(`f${kind}`);
    const { blog, publish, id } = await open(`first-${kind}.md`, text);
    blog.write(`content/copy-${kind}.md`, text);
    expect((await publish(`copy-${kind}.md`)).actions).toEqual(['created']);
    blog.remove(`content/first-${kind}.md`);
    blog.write(`content/second-${kind}.md`, text.replace('7x', '7y'));
    for (const options of [{ dryRun: true }, {}, { paths: ['content'], prune: kind === 'with' }]) {
      const report = await publish(`second-${kind}.md`, options);
      expect([report.of(`second-${kind}.md`), blog.proxy.writes]).toMatchObject([
        { action: 'conflict', messages: [{ text: expect.stringContaining(`renamedFrom: first-${kind}`) }] },
        [],
      ]);
    }
    blog.write(`content/second-${kind}.md`, post({ renamedFrom: `first-${kind}` }, text));
    expect((await publish(`second-${kind}.md`)).first).toMatchObject({ action: 'updated', id });
  });
});

it('an old post is found by its body or title after a rename, and a forced file gets its own', async () => {
  const files = { 'content/old-a.md': words('g'), 'content/old-b.md': `# Kyoto\n\n${words('h')}` };
  const blog = await openBlog(site, files, NO_CONFIG);
  const ids = (await blog.publish()).posts.map(({ id }) => id);
  await site.php(
    `foreach ($input as $id) $wpdb->update($wpdb->posts, ['post_modified' => '2020-01-01 00:00:00'], ['ID' => $id]);
    foreach (range(1, 25) as $n) wp_insert_post(['post_title' => "Later $n", 'post_content' => 'blogv2']);`,
    ids,
  );
  for (const name of Object.keys(files)) blog.remove(name);
  blog.write('content/new-a.md', words('g'));
  blog.write('content/new-b.md', `# Kyoto\n\n${words('h')} more`);
  for (const dryRun of [true, false])
    expect((await blog.publish({ dryRun })).actions).toEqual(['conflict', 'conflict']);
  expect([...(await copiesOf(site, 'g7x g8x')), ...(await copiesOf(site, 'h7x h8x'))]).toEqual(ids);
  expect((await blog.publish({ force: true })).actions).toEqual(['created', 'created']);
});

it('the search for a renamed post adds no round trip', async () => {
  const trips = [];
  // A forced run does not search.
  for (const [name, force] of Object.entries({ forced: true, searched: false })) {
    const fields = { title: name, categories: [name], tags: [name] };
    const blog = await openBlog(site, { [`content/${name}.md`]: post(fields, words(name)) }, NO_CONFIG);
    blog.proxy.latency = 100;
    await blog.publish({ force });
    trips.push(blog.proxy.roundTrips);
  }
  expect(trips[1]).toBeLessThanOrEqual(trips[0]);
});

it('a TextBundle is named by its folder, and keeps the post that it had as `text`', async () => {
  const blog = await openBlog(site, { 'content/text.md': '# Rye\n\nOf bread.' }, NO_CONFIG);
  const { id } = (await blog.publish()).first;
  blog.remove('content/text.md');
  blog.write('content/Rye.textbundle/text.md', '# Rye\n\nOf bread.');
  blog.write('content/My Soup.textbundle/text.markdown', 'Of leeks.');
  expect((await blog.publish()).posts).toMatchObject([
    { action: 'created', slug: 'my-soup', title: 'My Soup' },
    { action: 'unchanged', id },
  ]);
  expect((await stored(site, id)).slug).toBe('text');
});

it('a renamed page warns of its old address, which redirects lists with those of the pages below', async () => {
  const files = {
    'content/firm.md': post({ type: 'page' }, 'Us.'),
    'content/team.md': post({ type: 'page', parent: 'firm' }, 'Them.'),
  };
  const blog = await openBlog(site, files);
  await blog.publish();
  blog.write('content/firm.md', post({ type: 'page', slug: 'about', renamedFrom: 'firm' }, 'Us.'));
  blog.write('content/team.md', post({ type: 'page', parent: 'about' }, 'Them.'));
  expect((await blog.publish()).first.messages).toMatchObject([
    { level: 'warning', text: expect.stringContaining('/firm/ will not be found') },
  ]);
  expect((await blog.publish()).codes).toEqual([]);
  const { posts } = await listRedirects([], blog.settings);
  expect(posts.map(({ redirects }) => redirects)).toEqual([['/firm/'], ['/firm/team/']]);
});

it.each([
  [{ password: 'tea' }, { password: '' }, '`password: ""`'],
  [{ sticky: true }, { sticky: false }, '`sticky: false`'],
  [{ tags: ['Tea'] }, { tags: [] }, '`tags: []`'],
  [{ publish: true }, { status: 'draft' }, '`status: draft`'],
])('after %j is removed, a note says what stays and how to clear it', async (keys, cleared, advice) => {
  const file = `content/lost-${Object.keys(keys)}.md`;
  const blog = await openBlog(site, { [file]: post(keys) });
  await blog.publish();
  blog.write(file, 'Text.');
  expect((await blog.publish()).first).toMatchObject({
    action: 'unchanged',
    messages: [{ code: 'key-removed', text: expect.stringContaining(advice) }],
  });
  blog.write(file, post(cleared));
  expect((await blog.publish()).actions).toEqual(['updated']);
  blog.write(file, 'Text.');
  expect((await blog.publish()).codes).toEqual([]);
});
