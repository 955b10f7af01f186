import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { copiesOf, editText, openBlog, post, stored } from './support/blog.ts';
import { useSite } from './support/index.ts';

// Nothing here may depend on revisions or on git's history.
const site = useSite({ constants: { WP_POST_REVISIONS: false } });

function git(folder: string, day: number, ...args: string[]) {
  const date = `2025-01-${10 + day}T12:00:00Z`;
  const who = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  execFileSync('git', [...who, ...args], {
    cwd: folder,
    env: { ...process.env, GIT_COMMITTER_DATE: date },
    stdio: 'pipe',
  });
}

it('an old checkout rolls nothing back, prunes nothing newer and creates nothing again; a revert publishes', async () => {
  const files = {
    'content/edited.md': 'Old text.\n\nEnd.',
    'content/renamed.md': 'Moving.',
    'content/removed.md': 'Going.',
  };
  const blog = await openBlog(site, files, { project: 'checkouts' });
  const commit = (day: number) => {
    git(blog.root, day, 'add', '.');
    git(blog.root, day, 'commit', '-m', `Day ${day}`);
  };
  const shallowClone = async () => {
    const clone = await openBlog(site, {}, { project: 'checkouts' });
    git(clone.root, 0, 'clone', '--depth=1', `file://${blog.root}`, '.');
    return clone;
  };
  git(blog.root, 0, 'init');
  commit(1);
  const { id } = (await blog.publish()).of('edited');
  const old = await shallowClone();

  blog.write('content/edited.md', 'New text.\n\nEnd.');
  blog.write('content/new-name.md', post({ renamedFrom: 'renamed' }, 'Moving on.'));
  blog.write('content/newer.md', 'Newer.');
  blog.remove('content/renamed.md');
  blog.remove('content/removed.md');
  commit(2);
  expect((await blog.publish({ prune: true })).summary).toEqual({ created: 1, updated: 2, trashed: 1 });

  const stale = await old.publish({ prune: true });
  expect([stale.summary, new Set(stale.codes), old.proxy.writes]).toEqual([
    { conflict: 4 },
    new Set(['stale-checkout']),
    [],
  ]);
  expect(await copiesOf(site, 'Moving')).toHaveLength(1);
  old.write('content/colleague.md', 'A new post from an old clone.');
  expect((await old.publish({ paths: ['content/colleague.md'] })).actions).toEqual(['created']);

  await editText(site, id, 'End.', 'End, fixed.');
  git(blog.root, 3, 'revert', '--no-edit', 'HEAD');
  expect((await (await shallowClone()).publish({ paths: ['content/edited.md'] })).actions).toEqual(['updated']);
  expect((await stored(site, id)).content).toMatch(/Old text.*End, fixed/s);

  const withoutGit = await openBlog(site, { 'content/edited.md': 'No git.\n\nEnd.' }, { project: 'checkouts' });
  expect((await withoutGit.publish()).actions).toEqual(['updated']);
  expect((await old.publish({ paths: ['content/edited.md'] })).codes).toEqual(['stale-checkout']);
  expect((await old.publish({ paths: ['content/edited.md'], force: true })).actions).toEqual(['updated']);
});
