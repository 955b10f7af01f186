import { beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { createProject, startProxy, useSite } from './support/index.ts';
import { loopbackUrls, startMastodon, startX } from './support/networks.ts';
import { picture } from './support/pictures.ts';

const site = useSite();
let x: Awaited<ReturnType<typeof startX>>;
let mastodon: Awaited<ReturnType<typeof startMastodon>>;
beforeAll(async () => {
  [x, mastodon] = await Promise.all([startX(), startMastodon()]);
});
beforeEach(() => {
  for (const network of [x, mastodon]) {
    network.fault = () => undefined;
    for (const list of [network.posts, network.media, network.routes]) list.length = 0;
  }
});

const file = (title, more = '', body = `About ${title}.\n\nMore.`) =>
  `---\ntitle: "${title}"\n${more}\n---\n\n${body}\n`;
const texts = ({ posts }) => posts.map(({ text }) => text);
const codes = ({ json }) =>
  [...json.posts.flatMap(({ messages }) => messages), ...json.messages].map(({ code }) => code);
const stored = async (slug) => (await site.rest('GET', `/wp/v2/posts?status=any&context=edit&slug=${slug}`))[0];

async function published(name, files, announce = '', role = undefined) {
  const config = `project: ${name}\ncontent: posts\ndefaultStatus: publish\nannounce: { since: 2020-01-01, ${announce} }\n`;
  const env = { ...site.env(role), ...loopbackUrls(x), ...x.env, ...mastodon.env };
  const project = createProject({ 'blog.config.yaml': config, ...files }, env);
  const run = (...args) => project.run([...args, '--json']);
  if (Object.keys(files).length > 0) expect((await run('publish')).code).toBe(0);
  return { project, run };
}

describe('blog announce', { tags: ['long'] }, () => {
  test('takes only what is live and new, shows it in a dry run, and posts just that', async () => {
    const cover = 'featuredImage: { src: cover.png, alt: A red field }';
    const { project, run } = await published(
      'choice',
      {
        'posts/new.md': file('Ask @bob & co', `tags: [machine learning]\nexcerpt: In short.\n${cover}`),
        'posts/cover.png': await picture(40, 30).png().toBuffer(),
        'posts/own.md': file('Own', 'announce: "Hello @friend: {{excerpt}}"'),
        'posts/old.md': file('Old', 'date: 2019-12-31'),
        'posts/draft.md': file('Draft', 'status: draft'),
        'posts/private.md': file('Private', 'status: private'),
        'posts/locked.md': file('Locked', 'password: sesame'),
        'posts/later.md': file('Later', 'date: 2099-01-01'),
        'posts/quiet.md': file('Quiet', 'announce: false'),
        'posts/about.md': file('About', 'type: page'),
      },
      'text: "{{title}}: {{excerpt}} {{tags}}"',
    );
    project.write('posts/new.md', file('A title that is not published'));
    const proxy = await startProxy(site);
    const plan = await project.run(['announce', '--dry-run'], { env: site.env(undefined, proxy) });
    expect(plan.stdout).toMatch(/posts\/new\.md\n {2}x\n {4}Ask @\u200bbob & co: In short\. #MachineLearning http/);
    expect(plan.stderr).toContain('would cost about $0.40');
    expect([proxy.writes, x.routes, mastodon.routes]).toEqual([[], [], ['GET /api/v2/instance']]);

    const { code, json } = await run('announce');
    const expected = [
      `Ask @\u200bbob & co: In short. #MachineLearning ${(await stored('new')).link}`,
      `Hello @friend: About Own. More. ${(await stored('own')).link}`,
    ];
    expect([code, texts(x).sort(), texts(mastodon).sort()]).toEqual([0, expected, expected]);
    const tweet = x.posts.find(({ text }) => text === expected[0]);
    expect(json.posts.find(({ slug }) => slug === 'new').announcements).toEqual([
      { network: 'x', text: expected[0], url: `https://x.com/writer/status/${tweet.id}` },
      { network: 'mastodon', text: expected[0], url: expect.stringContaining('/@writer/') },
    ]);
    expect(tweet.media.media_ids).toEqual([x.media[0].id]);
    for (const { media } of [x, mastodon])
      expect(media.map(({ alt, file }) => [alt, file.type])).toEqual([['A red field', 'image/png']]);

    const names = ['old', 'draft', 'private', 'locked', 'later', 'quiet', 'new'].map((name) => `posts/${name}.md`);
    const named = await run('announce', '--to', 'x', ...names);
    expect(texts(x).slice(2)).toEqual([expect.stringMatching(/^Old: /)]);
    expect(codes(named).sort()).toEqual(['already-announced', ...Array(5).fill('not-announced')]);
  });

  test('the record is no edit, and survives a merge, --force, undo and a restored revision', async () => {
    const { project, run } = await published(
      'survives',
      { 'posts/kept.md': file('Kept', '', 'One.\n\nTwo.\n\nThree.') },
      '',
      'author',
    );
    const record = async () => /\.a\.(\w+)/.exec((await stored('kept')).content.raw)?.[1];
    const edit = async (from, to) => {
      const { id, content } = await stored('kept');
      await site.rest('POST', `/wp/v2/posts/${id}`, { content: content.raw.replace(from, to) });
    };
    project.write('posts/kept.md', file('Kept', '', 'One!\n\nTwo.\n\nThree.'));
    await run('publish');
    await run('announce');
    const first = await record();
    expect(first).toMatch(/^\w{5}Xd_\w{5}Xd$/);
    expect((await run('publish')).json.posts).toMatchObject([{ action: 'unchanged', messages: [] }]);

    // This takes back the publish from before the announcement.
    expect((await run('undo')).json.summary).toEqual({ updated: 1 });
    expect([await record(), (await stored('kept')).content.raw]).toEqual([first, expect.stringContaining('One.')]);
    await edit('Three.', 'Three, edited.');
    expect(codes(await run('publish'))).toContain('merged');
    expect(await record()).toBe(first);
    expect((await run('publish', 'posts/kept.md', '--force')).json.summary).toEqual({ updated: 1 });
    expect(await record()).toBe(first);

    await site.php(
      'wp_restore_post_revision(min(array_keys(wp_get_post_revisions($input))));',
      (await stored('kept')).id,
    );
    expect(await record()).toBeUndefined();
    x.posts.length = mastodon.posts.length = 0;
    expect((await run('announce')).code).toBe(0);
    expect([x.posts, mastodon.posts, await record()]).toEqual([[], [], first]);
  });

  test('records in pulled posts, which have no stamp, unless that would strip markup', async () => {
    const make = (slug, content) =>
      site.rest('POST', '/wp/v2/posts', { slug, title: slug, content, status: 'publish' });
    const { id: author } = await site.rest('GET', '/wp/v2/users/me', undefined, 'author');
    const posts = [await make('classic', 'Plain text.\n\nMore.'), await make('framed', '<iframe src="/map"></iframe>')];
    for (const { id } of posts) await site.rest('POST', `/wp/v2/posts/${id}`, { author });
    const { project, run } = await published('pulled', {}, '', 'author');
    await run('pull', '--id', posts.map(({ id }) => id).join());
    expect(codes(await run('announce', '--to', 'x'))).toEqual(['would-strip']);
    expect((await stored('framed')).content.raw).toBe(posts[1].content.raw);
    const { json } = await run('status');
    expect(json.posts.flatMap(({ file, state }) => (file ? state : []))).toEqual(['unchanged', 'unchanged']);
    const path = json.posts.find(({ slug }) => slug === 'classic').file;
    project.write(path, project.read(path).replace('More.', 'Less.'));
    expect((await run('publish', path)).json.summary).toEqual({ updated: 1 });
    expect((await stored('classic')).content.raw).toMatch(/\.a\.\w{5}Xd/);
    expect(texts(x)).toEqual([`classic ${posts[0].link}`]);
  });

  test('one failing network stops no other, a lost reply is looked up, and a reply is finished later', async () => {
    const files = {
      'posts/flaky.md': file('Flaky & odd', 'featuredImage: c.png'),
      'posts/c.png': await picture(9, 9).png().toBuffer(),
    };
    const { run } = await published('failing', files, 'link: reply');
    x.fault = (route) => (route === 'POST /2/tweets' ? [402, { detail: 'credits depleted' }] : undefined);
    mastodon.fault = (route) => ({ 'POST /api/v1/statuses': 'lose-reply', 'POST /api/v2/media': [500, ''] })[route];
    const first = await run('announce');
    expect([first.code, codes(first)]).toEqual([1, ['network-credit', 'announce-image', 'network-credit']]);
    const both = ['Flaky & odd', (await stored('flaky')).link];
    expect([texts(mastodon), mastodon.posts[1].in_reply_to_id]).toEqual([both, mastodon.posts[0].id]);

    x.fault = (route) => ({ 'POST /2/tweets': 'lose-reply', 'GET /2/users/7/tweets': [403, {}] })[route];
    expect(codes(await run('announce'))).toEqual(['announce-unknown']);
    x.fault = (route) => (route.endsWith('7/tweets') ? [403, {}] : undefined);
    expect(codes(await run('announce'))).toEqual(['announce-unknown']);
    expect(texts(x)).toEqual(['Flaky & odd']);
    x.fault = () => undefined;
    expect((await run('announce')).code).toBe(0);
    expect([texts(x), texts(mastodon), x.posts[1].reply]).toEqual([
      both,
      both,
      { in_reply_to_tweet_id: x.posts[0].id },
    ]);
  });

  test('a refused text is sent again only when it is named, and a language goes with it', async () => {
    const { run } = await published('refusing', { 'posts/env.md': file('What $HOME and $PATH do', 'language: ko-KR') });
    x.fault = (route) => (route === 'POST /2/tweets' ? [403, { detail: 'Not permitted.' }] : undefined);
    expect(codes(await run('announce'))).toEqual(['network-refused']);
    expect(mastodon.posts).toMatchObject([{ language: 'ko', text: expect.stringContaining('$HOME and $PATH') }]);

    x.fault = () => undefined;
    const { content } = await stored('env');
    const again = await run('announce');
    expect([again.code, codes(again), x.posts, (await stored('env')).content]).toEqual([
      0,
      ['announce-refused'],
      [],
      content,
    ]);
    await run('announce', 'posts/env.md');
    expect(texts(x)).toEqual([`What $HOME and $\u200bPATH do ${(await stored('env')).link}`]);
  });

  test('after a kill, what arrived is found, and what did not is sent', async () => {
    const { project, run } = await published('killed', { 'posts/killed.md': file('Killed') });
    x.fault = (route) => (route === 'POST /2/tweets' ? 'hang' : undefined);
    mastodon.fault = (route) => (route === 'POST /api/v1/statuses' ? [429, {}] : undefined);
    const running = await project.spawn(['announce']);
    await vi.waitFor(() => expect(x.posts).toHaveLength(1), { timeout: 60_000 });
    running.child.kill('SIGKILL');
    await running.done;
    x.fault = mastodon.fault = () => undefined;

    // While X's timeline lacks it, the killed run looks like one that is still sending.
    const [tweet] = x.posts.splice(0);
    expect(codes(await run('announce'))).toEqual(['announce-busy']);
    x.posts.push(tweet);
    expect((await run('announce')).json.posts[0].announcements).toMatchObject([
      { url: expect.stringContaining(tweet.id) },
    ]);
    expect([x.posts.length, mastodon.posts.length]).toEqual([1, 1]);

    // The record also comes back from the trash.
    expect((await run('undo')).json.summary).toEqual({ trashed: 1 });
    await run('publish');
    expect((await stored('killed')).content.raw).toMatch(/\.a\.\w{5}Xd_\w{5}Xd/);
  });

  test.each([true, false])('two runs that claim at the same moment post once (revisions: %s)', async (revisions) => {
    await site.define({ WP_POST_REVISIONS: revisions });
    const { project } = await published(`race-${revisions}`, { [`posts/race-${revisions}.md`]: file('Race') });
    const waiting = [];
    const proxy = await startProxy(site, async ({ method }) => {
      // Neither claim is written before both runs have found the post unclaimed.
      if (method !== 'POST' || waiting.length === 2) return;
      await new Promise((resolve) => waiting.push(resolve) === 2 && waiting.map((release) => release()));
    });
    const env = site.env(undefined, proxy);
    const runs = await Promise.all([0, 1].map(() => project.run(['announce', '--to', 'x', '--json'], { env })));
    await site.define({ WP_POST_REVISIONS: null });
    expect([x.posts.length, runs.flatMap(codes)]).toEqual([1, ['announce-busy']]);
  });

  test('more than five posts need a yes, and a plugin is a network', async () => {
    const files = Object.fromEntries(
      [1, 2, 3, 4, 5, 6].map((n) => [`posts/many-${n}.md`, file(`Many ${n}`, `date: 2021-01-0${7 - n}`)]),
    );
    const { project, run } = await published('many', files, 'link: none');
    const refused = await run('announce');
    expect([refused.code, codes(refused), x.routes]).toEqual([2, ['announce-many'], []]);

    project.write('blog.config.yaml', `${project.read('blog.config.yaml')}plugins: plugins.mjs\n`);
    project.write(
      'plugins.mjs',
      `import { appendFileSync } from 'node:fs';
      export default { announcers: { chat({ post, text }) {
        appendFileSync('chat.txt', text + '\\n');
        if (text === 'Many 1') throw new Error('closed');
        if (text === 'Many 2') throw Object.assign(new Error('slow'), { name: 'TimeoutError' });
        return { url: 'chat:' + post.slug };
      } } };`,
    );
    const first = await run('announce', '--to', 'chat', '--plugins', '--yes');
    expect(first.json.posts[0].announcements).toEqual([{ network: 'chat', text: 'Many 6', url: 'chat:many-6' }]);
    expect(codes(await run('announce', '--to', 'chat', '--plugins'))).toEqual(['announce-unknown', 'plugin-failed']);
    expect(project.read('chat.txt').match(/\d/g).join('')).toBe('6543211');
  });
});
