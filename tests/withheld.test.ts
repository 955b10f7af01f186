import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assistedProject } from './support/assist.ts';
import { openBlog, png, post, stored } from './support/blog.ts';
import { createProject, useSite } from './support/index.ts';
import { startModel } from './support/model-server.ts';

const site = useSite();
const VAULT = { '.obsidian/app.json': '{}' };
const NO_CONFIG = { project: undefined, content: undefined };

/** Every byte that only a withheld file holds spells this, its name included. */
const SECRET = 'zqsecret';
const secretNote = (number: number, keys: object) =>
  post(
    { title: `${SECRET} title`, tags: [`${SECRET}-tag`], categories: [`${SECRET}-cat`], author: SECRET, ...keys },
    `${SECRET} words. ![[${SECRET}-${number}.png]] [[open-0]]\n\n## Part\n\n${SECRET} more. ^block`,
  );
const WAYS = [
  ['content', { publish: false }],
  ['content', { share: false, slug: `${SECRET}-slug`, renamedFrom: `${SECRET}-former` }],
  ['content', { 'dg-publish': false, type: 'page', parent: `${SECRET}-parent` }],
  ['content', { draft: true, date: 'broken' }],
  ['content', { publish: false, type: `${SECRET}-type` }],
  ['content/Private', { publish: true }],
] as const;
const MENTIONS = [
  (name: string) => `[[${name}]]`,
  (name: string) => `![[${name}]]`,
  (name: string) => `![[${name}#Part]]`,
  (name: string) => `![[${name}#^block]]`,
  (name: string) => `![[between-${name}]]`,
  (name: string, folder: string) => `[a note](/${folder}/${name}.md)`,
  (name: string) => `[scan](Private/${SECRET}-${name}.png)`,
];

test('no byte of a withheld file, or of a file that only it uses, is in any request', async () => {
  let round = 0;
  const note = fc.record({ way: fc.constantFrom(...WAYS), mention: fc.option(fc.constantFrom(...MENTIONS)) });
  const folders = fc.tuple(fc.array(note, { minLength: 1, maxLength: 5 }), fc.boolean(), fc.boolean());
  const property = fc.asyncProperty(folders, async ([notes, hasConfig, namesFiles]) => {
    const files = { ...VAULT };
    const mentions = notes.map(({ way: [folder, keys], mention }, number) => {
      // A name that an open note spells out is no secret.
      const name = mention ? `note-${number}` : `${SECRET}-${number}`;
      files[`${folder}/${name}.md`] = secretNote(number, keys);
      files[`content/${SECRET}-${number}.png`] = Buffer.concat([png(number), Buffer.from(SECRET)]);
      files[`content/Private/${SECRET}-${name}.png`] = Buffer.concat([png(9), Buffer.from(SECRET)]);
      files[`parts/between-${name}.md`] = `Between. ![[${name}]]`;
      return mention?.(name, folder) ?? '';
    });
    files['content/open-0.md'] = post({ slug: `open-${++round}` }, ['Open.', ...mentions].join('\n\n'));
    const blog = await openBlog(site, files, { exclude: ['Private'], ...(!hasConfig && NO_CONFIG) });
    const paths = namesFiles ? Object.keys(files).filter((name) => /^content.*\.md$/.test(name)) : ['content'];
    for (const dryRun of [true, false]) {
      const report = await blog.publish({ paths, dryRun });
      expect([report.actions, report.withheld?.length]).toEqual([['created'], notes.length]);
      expect(
        blog.proxy.requests.map(({ path, headers, body }) => path + JSON.stringify(headers) + body).join(),
      ).not.toContain(SECRET);
    }
  });
  await fc.assert(property, { seed: 24, numRuns: 15, endOnFailure: true });
});

test('a model is sent nothing of a withheld file', async () => {
  const model = await startModel();
  const open = post({ title: 'Open' }, 'A text about [[note]] and what it says.');
  const project = assistedProject(
    { ...VAULT, 'posts/open.md': open, 'posts/note.md': secretNote(0, { publish: false }) },
    model.env,
  );
  for (const paths of [['posts'], ['posts/note.md']]) {
    await project.translate(paths, { to: 'ko' });
    await project.suggest(paths);
  }
  expect(JSON.stringify(model.requests)).toContain('what it says');
  expect(JSON.stringify(model.requests)).not.toContain(SECRET);
});

test.each([
  ['with', {}],
  ['without', NO_CONFIG],
])('%s a config, a mark makes the post a draft and sends nothing else, until it is lifted', async (name, config) => {
  const file = `content/marked-${name}.md`;
  const blog = await openBlog(site, { ...VAULT, [file]: post({ title: 'Rye', publish: true }) }, config);
  const { id } = (await blog.publish()).first;
  blog.write(file, post({ title: 'Rye', publish: false, tags: [SECRET] }, `${SECRET} now.`));
  expect((await blog.publish({ dryRun: true })).first).toMatchObject({
    action: 'updated',
    changes: [{ field: 'status' }],
  });
  expect((await blog.publish({ paths: [file] })).first).toMatchObject({ action: 'updated', id, status: 'draft' });
  expect(blog.proxy.requests.map(({ path, body }) => path + body).join()).not.toContain(SECRET);
  expect(await stored(site, id)).toMatchObject({
    status: 'draft',
    title: 'Rye',
    content: expect.stringContaining('Text.'),
  });
  const again = await blog.publish();
  expect([again.actions, again.codes, blog.proxy.writes]).toEqual([[], ['withheld'], []]);
  blog.write(file, post({ title: 'Rye', publish: true }, 'Back.'));
  expect((await blog.publish()).first).toMatchObject({ action: 'updated', id, status: 'publish' });
});

test('a note that is renamed as it is marked takes its post down', async () => {
  const text = 'What I think of my neighbours, at length.';
  const blog = await openBlog(site, { ...VAULT, 'content/street.md': text }, NO_CONFIG);
  const { id } = (await blog.publish()).first;
  blog.remove('content/street.md');
  blog.write(`content/${SECRET}.md`, post({ publish: false }, text));
  expect((await blog.publish()).first).toMatchObject({ id, status: 'draft', slug: 'street' });
  expect(blog.proxy.requests.map(({ path, body }) => path + body).join()).not.toContain(SECRET);
});

test("a mark does not take down another file's post of the same name", async () => {
  const first = await openBlog(site, { 'content/twin.md': post({ title: 'Japan' }, 'Of temples.') }, NO_CONFIG);
  const { id } = (await first.publish()).first;
  const second = await openBlog(
    site,
    { ...VAULT, 'content/twin.md': post({ publish: false }, 'My diary.') },
    NO_CONFIG,
  );
  expect((await second.publish()).codes).toEqual(['withheld', 'still-public']);
  expect((await stored(site, id)).status).toBe('publish');
});

test('an excluded file keeps its post, also under --prune, and an excluded picture fails the post that shows it', async () => {
  const blog = await openBlog(site, {
    'content/x/kept.md': post({}),
    'content/shown.md': post({}),
    'content/x/a.png': png(1),
  });
  const { id } = (await blog.publish()).of('kept.md');
  const excluding = await openBlog(site, {}, { ...blog.settings, exclude: ['x'] });
  blog.write('content/shown.md', post({}, '![A](x/a.png)'));
  const failed = await excluding.publish();
  expect([failed.actions, failed.removed, failed.first.messages[0].code]).toEqual([['failed'], undefined, 'withheld']);
  blog.write('content/shown.md', post({}));
  expect((await excluding.publish({ prune: true, force: true })).codes).toEqual(['withheld', 'still-public']);
  expect((await stored(site, id)).status).toBe('publish');
});

test('with optIn, a pulled file is opted in; a withheld one is not pulled again, and can be deleted', async () => {
  const { id } = await site.rest('POST', '/wp/v2/posts', { title: 'Opted', content: '<p>Hi.</p>', status: 'publish' });
  const project = createProject({ 'blog.config.yaml': 'content: posts\noptIn: share\n' }, site.env());
  const pull = async () => (await project.run(['pull', '--id', String(id), '--json'])).json.posts[0];
  const { file } = await pull();
  expect(project.read(file)).toContain('share: true');
  project.write(file, project.read(file).replace('share: true', 'share: false'));
  expect(await pull()).toMatchObject({ file, action: 'unchanged', messages: [{ code: 'withheld' }] });
  const named = await project.run(['publish', file]);
  expect([named.code, named.stdout + named.stderr]).toEqual([0, expect.stringContaining('withheld by `share: false`')]);
  expect((await stored(site, id)).status).toBe('draft');
  expect((await project.run(['delete', file, '--json'])).json.summary).toEqual({ trashed: 1 });
});
