import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { undo } from '../packages/core/src/sync/write/undo/undo.ts';
import { post, stored } from './support/blog.ts';
import { TEXT, useSharedPosts } from './support/merging.ts';
import { openPuller, paragraphs, write } from './support/pulling.ts';

const { site, seen, published } = useSharedPosts();
const save = (id: number, fields) => site.rest('POST', `/wp/v2/posts/${id}`, fields, 'editor');

describe('a save from a tab that was open before a publish', () => {
  it.each(['publish', 'pull'])('takes no word of that publish away (%s first)', async (first) => {
    const blog = await published();
    const tab = (await stored(site, blog.id)).content;
    blog.inFile('Second.', 'Second.\n\nNew.');
    await blog.publish();
    await save(blog.id, { content: tab.replace('Third.', 'Third, fixed.') });
    for (const run of first === 'pull' ? [blog.pull, blog.publish] : [blog.publish, blog.pull])
      expect((await run()).first.action).toBe('updated');
    expect([blog.body(), await seen(blog.id)]).toEqual([
      'First.\n\nSecond.\n\nNew.\n\nThird, fixed.',
      'First. Second. New. Third, fixed.',
    ]);
  });

  it('nor when the post came from a pull, and had no stamp then', async () => {
    const tab = paragraphs('First.', 'Second.', 'Third.');
    const { id } = await write(site, { slug: 'unstamped-tab', title: 'Tab', content: tab });
    const blog = await openPuller(site, { 'content/.keep': '' });
    const { file } = (await blog.pull({ id: [id] })).first;
    blog.edit(file, 'Second.', 'Second.\n\nNew.');
    await blog.publish();
    await save(id, { content: tab.replace('Third.', 'Third, fixed.') });
    await blog.pull({ id: [id] });
    await blog.publish();
    expect(await seen(id)).toBe('First. Second. New. Third, fixed.');
  });

  it('nor does a restore after it, which never saw them either', async () => {
    const blog = await published();
    blog.inFile('First.', 'One.');
    await blog.publish();
    const tab = (await stored(site, blog.id)).content;
    blog.inFile('Third.', 'Third.\n\nNew.');
    await blog.publish();
    await save(blog.id, { content: tab.replace('Second.', 'Wrong.') });
    await site.php('wp_restore_post_revision(min(array_keys(wp_get_post_revisions($input))));', blog.id);
    await blog.pull();
    expect(blog.body()).toBe('First.\n\nSecond.\n\nThird.\n\nNew.');
  });

  it("nor a colleague's paragraph that the file has pulled", async () => {
    const blog = await published();
    const tab = (await stored(site, blog.id)).content;
    await blog.onSite(paragraphs('Second.'), paragraphs('Second.', 'By Ann.'));
    await blog.pull();
    blog.inFile('First.', 'One.');
    await blog.publish();
    await save(blog.id, { content: tab.replace('Third.', 'Third, fixed.') });
    await blog.pull();
    await blog.publish();
    expect(await seen(blog.id)).toBe('One. Second. By Ann. Third, fixed.');
  });

  it('that makes a private post public again is a conflict', async () => {
    const blog = await published(post({ status: 'publish' }, TEXT));
    const tab = (await stored(site, blog.id)).content;
    blog.write(blog.file, post({ status: 'private' }, `${TEXT}\n\nSecret.`));
    await blog.publish();
    await save(blog.id, { content: tab.replace('First.', 'One.'), status: 'publish' });
    expect([(await blog.pull()).first.action, (await blog.publish()).first.action]).toEqual(['conflict', 'conflict']);
    expect(await seen(blog.id)).not.toContain('Secret');
  });

  it('as a draft keeps the post down', async () => {
    const blog = await published(post({ status: 'draft' }, TEXT));
    const tab = (await stored(site, blog.id)).content;
    blog.inFile('"draft"', 'publish');
    await blog.publish();
    await save(blog.id, { content: tab.replace('Third.', 'Third, fixed.'), status: 'draft' });
    expect((await blog.publish()).first.status).toBe('draft');
    blog.inFile('First.', 'One.');
    expect((await blog.publish()).first).toMatchObject({ action: 'updated', status: 'draft' });
  });
});

describe('an undo', () => {
  it("leaves the writer's edit in the file through later pulls", async () => {
    const blog = await published();
    await blog.onSite('Third.', 'Third, fixed.');
    blog.inFile('First.', 'First, longer.');
    await blog.publish();
    await blog.pull();
    await undo(undefined, blog.settings);
    await blog.pull();
    expect(blog.body()).toBe('First, longer.\n\nSecond.\n\nThird, fixed.');
    await blog.publish();
    expect(await seen(blog.id)).toBe('First, longer. Second. Third, fixed.');
  });

  it('that is cut off between its two writes leaves no conflict', async () => {
    const blog = await published(post({ title: 'Before' }, TEXT));
    blog.write(blog.file, post({ title: 'After' }, 'Other.'));
    await blog.publish();
    blog.proxy.reset();
    const stop = new AbortController();
    blog.proxy.handler = async ({ method }) => {
      if (method !== 'POST' || blog.proxy.writes.length < 2) return undefined;
      stop.abort();
      return 'drop';
    };
    await undo(undefined, blog.settings, { signal: stop.signal });
    blog.proxy.handler = undefined;
    expect(await seen(blog.id)).toBe('First. Second. Third.');
    expect((await undo(undefined, blog.settings, { dryRun: true })).summary.conflict).toBeUndefined();
    expect((await blog.publish()).first).toMatchObject({ action: 'updated', title: 'After', messages: [] });
  });
});

describe('two clones', () => {
  let minutes = 0;
  function git({ root }, ...args: string[]) {
    const who = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
    const env = { ...process.env, GIT_COMMITTER_DATE: `${1_750_000_000 + 60 * minutes++} +0000` };
    execFileSync('git', [...who, ...args], { cwd: root, env, stdio: 'pipe' });
  }
  function commit(clone, ...flags: string[]) {
    git(clone, 'add', '.');
    git(clone, 'commit', '-m', 'Work', ...flags);
  }
  async function cloned() {
    const project = `clones-${minutes}`;
    const file = `content/${project}.md`;
    const text = post({ status: 'publish' }, TEXT);
    const [a, b] = [await openPuller(site, { [file]: text }, { project }), await openPuller(site, {}, { project })];
    git(a, 'init', '-b', 'main');
    commit(a);
    git(b, 'clone', a.root, '.');
    return { a, b, file, id: (await a.publish()).first.id };
  }

  it.each(['committed', 'uncommitted'])(
    'the one that is behind takes back no %s edit, whatever its time',
    async (how) => {
      const { a, b, file, id } = await cloned();
      a.write(file, post({ status: 'draft' }, `${TEXT}\n\nWithdrawn.`));
      if (how === 'committed') commit(a);
      await a.publish();
      for (const change of [() => b.write('notes.txt', 'Other work.'), () => b.edit(file, 'First.', 'One.')]) {
        change();
        commit(b);
        expect([(await b.publish()).codes, b.proxy.writes]).toEqual([['stale-checkout'], []]);
        expect((await b.pull({ id: [id] })).codes).toContain('stale-checkout');
      }
      if (how === 'uncommitted') commit(a);
      git(b, 'pull', '--rebase');
      expect((await b.publish()).first).toMatchObject({ action: 'updated', status: 'draft' });
      expect(await seen(id)).toBe('One. Second. Third. Withdrawn.');
    },
  );

  it('a published version that was never committed counts as seen only where the file shows all of it', async () => {
    const { a, b, file, id } = await cloned();
    const ads = { unit: { kind: 'html', html: '<i>Many words that both clones add alike</i>' }, positions: ['bottom'] };
    for (const { settings } of [a, b]) settings.sites[0].ads = ads;
    a.edit(file, 'Second.', 'Second and best.');
    await a.publish();
    b.edit(file, 'First.', 'One.');
    commit(b);
    expect((await b.publish()).codes).toEqual(['stale-checkout']);
    a.edit(file, 'Third.', 'Three.');
    commit(a);
    git(b, 'pull', '--rebase');
    await b.publish();
    expect(await seen(id)).toMatch(/^One. Second and best. Three. Many/);
  });

  it('an undo of a later publish does not bring the one that is behind up to date', async () => {
    const { a, b, file } = await cloned();
    for (const [from, to] of [
      ['Second.', 'Second and best.'],
      ['Third.', 'Three.'],
    ]) {
      a.edit(file, from, to);
      commit(a);
      await a.publish();
    }
    await undo(undefined, a.settings);
    b.edit(file, 'First.', 'One.');
    commit(b);
    expect((await b.publish()).codes).toEqual(['stale-checkout']);
  });

  it('an amend, a squash, a revert and an uncommitted edit all publish', async () => {
    const { a, b, file, id } = await cloned();
    const publishes = async (clone, text: string) =>
      expect([(await clone.publish()).actions, await seen(id)]).toEqual([['updated'], text]);
    git(a, 'switch', '-c', 'topic');
    a.edit(file, 'First.', 'One.');
    commit(a);
    await publishes(a, 'One. Second. Third.');
    a.edit(file, 'One.', 'Uno.');
    commit(a, '--amend');
    await publishes(a, 'Uno. Second. Third.');
    git(b, 'pull', '--squash', 'origin', 'topic');
    commit(b);
    b.edit(file, 'Third.', 'Three.');
    await publishes(b, 'Uno. Second. Three.');
    commit(b);
    git(b, 'revert', '--no-edit', 'HEAD');
    await publishes(b, 'Uno. Second. Third.');
  });

  it("an older `pulled` key does not double a colleague's paragraph that the editor has moved", async () => {
    const { a, b, file, id } = await cloned();
    await save(id, { title: 'Edited' });
    await a.pull({ id: [id] });
    commit(a);
    b.edit(file, 'Third.', 'Third.\n\nNew.\n\nLast.');
    commit(b);
    await b.publish();
    const { content } = await stored(site, id);
    const moved = paragraphs('New.');
    await save(id, { content: content.replace(moved, '').replace(paragraphs('Second.'), `${moved}\n\n$&`) });
    git(a, 'pull', '--no-rebase', b.root, 'main');
    a.edit(file, 'Last.', 'End.');
    expect((await a.publish()).actions).toEqual(['updated']);
    expect(await seen(id)).toBe('First. New. Second. Third. End.');
  });

  it.each([[[0]], [[1]], [[0, 1]], [[1, 0]]])('of their two `pulled` lines, %j may stay', async (kept) => {
    const { a, b, file, id } = await cloned();
    const lines = [];
    for (const [clone, word] of [
      [a, 'First'],
      [b, 'Third'],
    ] as const) {
      await save(id, { content: (await stored(site, id)).content.replace(`${word}.`, `${word}, fixed.`) });
      await clone.pull({ id: [id] });
      lines.push(/^pulled: .*\n/m.exec(clone.read(file))[0]);
    }
    b.edit(file, lines[1], kept.map((at) => lines[at]).join(''));
    b.edit(file, 'Second.', 'Two.');
    expect((await b.publish()).actions).toEqual(['updated']);
    expect(await seen(id)).toBe('First, fixed. Two. Third, fixed.');
  });
});
