import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readRuns } from '../packages/core/src/sync/write/journal/read-journal.ts';
import { undo } from '../packages/core/src/sync/write/undo/undo.ts';
import { editText, openBlog, post, stored, termNames } from './support/blog.ts';
import { useSite } from './support/index.ts';

const site = useSite();
const actions = (report) => report.posts.map(({ action }) => action);
const journal = (blog) =>
  readdirSync(blog.path('.blog/journal'))
    .map((name) => blog.read(`.blog/journal/${name}`))
    .join('');

describe('undo', () => {
  it.each(['administrator', 'author'] as const)('steps back through updates and creates (%s)', async (role) => {
    const file = `content/steps-${role}.md`;
    const blog = await openBlog(site, { [file]: post({ title: 'One', tags: ['one'] }, 'One <input>.') }, { role });
    const { id } = (await blog.publish()).first;
    const original = await stored(site, id);
    blog.write(file, post({ title: 'Two', tags: ['two'], excerpt: 'Two.', date: '2020-02-02' }, 'Two <input>.'));
    await blog.publish();

    blog.proxy.reset();
    const plan = await undo(undefined, blog.settings, { dryRun: true });
    expect([actions(plan), blog.proxy.writes]).toEqual([['updated'], []]);
    expect(plan.posts[0].changes).toContainEqual({ field: 'title', site: 'Two', file: 'One' });
    expect(actions(await undo(undefined, blog.settings))).toEqual(['updated']);
    expect(await stored(site, id)).toMatchObject({
      title: 'One',
      content: original.content,
      excerpt: '',
      date: original.date,
    });
    expect(await termNames(site, id, 'tags')).toEqual(['one']);
    expect(actions(await undo(undefined, blog.settings))).toEqual(['trashed']);
    await expect(undo(undefined, blog.settings)).rejects.toThrow('no run to undo');
    expect((await blog.publish()).first).toMatchObject({ id, title: 'Two', status: 'publish' });
  });

  it('leaves alone a post that changed since, and reverses the others of a named run', async () => {
    const blog = await openBlog(site, { 'content/since-a.md': 'One.', 'content/since-b.md': 'One.' });
    const { id } = (await blog.publish()).first;
    for (const name of ['a', 'b']) blog.write(`content/since-${name}.md`, 'Two.');
    const { run } = await blog.publish();
    blog.write('content/since-c.md', 'Later.');
    await blog.publish();
    await editText(site, id, 'Two.', 'Three.');
    expect(actions(await undo(run, blog.settings))).toEqual(['conflict', 'updated']);
    expect((await stored(site, id)).content).toContain('Three.');
    expect(actions(await undo(run, blog.settings))).toEqual(['conflict', 'unchanged']);
  });

  it('brings back what force replaced and what prune trashed, and can itself be undone', async () => {
    const theirs = await site.rest('POST', '/wp/v2/posts', { slug: 'forced', title: 'Theirs', content: 'Their text.' });
    const blog = await openBlog(site, { 'content/pruned.md': 'Pruned.' });
    const pruned = (await blog.publish()).first;
    blog.remove('content/pruned.md');
    blog.write('content/forced.md', 'Our text.');
    expect((await blog.publish({ force: true, prune: true })).actions).toEqual(['updated', 'trashed']);
    const undone = await undo(undefined, blog.settings);
    expect(await stored(site, theirs.id)).toMatchObject({ title: 'Theirs', content: 'Their text.' });
    expect(await stored(site, pruned.id)).toMatchObject({ status: 'publish', slug: 'pruned' });
    expect(actions(await undo(undone.run, blog.settings))).toEqual(['updated', 'trashed']);
  });

  it('reverses a run that was killed before its reply came', async () => {
    const blog = await openBlog(site, { 'content/killed.md': 'Killed.' });
    const { run, first } = await blog.publish();
    const [head, intent] = blog.read(`.blog/journal/${run}.jsonl`).split('\n');
    blog.write(`.blog/journal/${run}.jsonl`, `${head}\n${intent}\n{"line":"res`);
    expect(readRuns(blog.settings)).toMatchObject([
      { finished: false, posts: [{ slug: 'killed', messages: [{ code: 'unanswered' }] }] },
    ]);
    expect((await undo(undefined, blog.settings)).posts).toMatchObject([{ id: first.id, action: 'trashed' }]);
  });

  it("restores a post's password, which no report or journal shows", async () => {
    const blog = await openBlog(site, { 'content/locked.md': post({ password: 'first-secret' }) });
    const { id } = (await blog.publish()).first;
    blog.write('content/locked.md', post({ password: 'second-secret' }));
    const reports = [await blog.publish({ dryRun: true }), await blog.publish(), await undo(undefined, blog.settings)];
    expect((await stored(site, id)).password).toBe('first-secret');
    expect(JSON.stringify(reports) + journal(blog)).not.toMatch(new RegExp(`-secret|${site.account().password}`));
  });

  it('takes the last run that still stands: not one with nothing left to do, but one whose undo was undone', async () => {
    const blog = await openBlog(site, { 'content/stands-a.md': 'A.' });
    await blog.publish();
    blog.write('content/stands-b.md', 'B.');
    await site.rest('DELETE', `/wp/v2/posts/${(await blog.publish()).of('stands-b').id}`);
    expect(actions(await undo(undefined, blog.settings))).toEqual(['unchanged']);
    const { run } = await undo(undefined, blog.settings);
    await undo(run, blog.settings);
    // The site goes away after the posts were read.
    blog.proxy.handler = ({ route }) =>
      route.endsWith('/comments') ? { status: 429, headers: { 'retry-after': '600' } } : undefined;
    expect((await undo(undefined, blog.settings)).posts).toMatchObject([
      { slug: 'stands-a', action: 'failed', status: 'publish' },
    ]);
  });

  it('swaps stickiness and a password, which WordPress refuses in one write, and back', async () => {
    const blog = await openBlog(site, { 'content/swap.md': post({ sticky: true }) });
    const { id } = (await blog.publish()).first;
    blog.write('content/swap.md', post({ sticky: false, password: 'word' }));
    expect((await blog.publish()).actions).toEqual(['updated']);
    await undo(undefined, blog.settings);
    expect(await stored(site, id)).toMatchObject({ sticky: true, password: '' });
  });

  it("gives a Contributor's draft back the slug that handing it in erased", async () => {
    const blog = await openBlog(site, { 'content/handed.md': post({ status: 'draft' }) }, { role: 'contributor' });
    await blog.publish();
    blog.write('content/handed.md', post({ status: 'pending' }));
    const { id } = (await blog.publish()).first;
    await undo(undefined, blog.settings);
    expect(await stored(site, id)).toMatchObject({ status: 'draft', slug: 'handed' });
  });

  it('refuses a run that went to another site', async () => {
    const blog = await openBlog(site, { 'content/elsewhere.md': 'Text.' });
    await blog.publish();
    const report = await undo(undefined, { ...blog.settings, sites: [{ connection: site.connection(), missing: [] }] });
    expect([report.posts, report.messages.at(-1)?.code]).toEqual([[], 'other-site']);
  });
});

describe('the journal', () => {
  it('ignores itself in git, drops old runs, and leaves nothing for a dry run', async () => {
    const blog = await openBlog(site, { 'content/expiry.md': 'Text.', '.blog/journal/20200101-000000-abcd.jsonl': '' });
    await blog.publish({ dryRun: true });
    expect(blog.exists('.blog/.gitignore')).toBe(false);
    const { run } = await blog.publish();
    expect([blog.read('.blog/.gitignore'), readdirSync(blog.path('.blog/journal'))]).toEqual(['*\n', [`${run}.jsonl`]]);
  });

  it('comes first: where it cannot be kept, no post is written', async () => {
    const blog = await openBlog(site, { 'content/unkept.md': 'Text.', '.blog': 'a file' });
    const report = await blog.publish();
    expect([report.actions, report.codes, blog.proxy.writes]).toEqual([
      ['failed'],
      ['journal-unwritable', 'run-ended'],
      [],
    ]);
  });
});
