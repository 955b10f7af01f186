import { writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { localBlog } from '../../../../tests/support/local-blog.ts';
import { outermost, Watcher } from './watch.ts';

test('on Windows no folder inside another is held open', () => {
  const { path } = localBlog({});
  expect(outermost([path('a/b'), path('ab'), path('a'), path('a')])).toEqual([path('ab'), path('a')]);
});

test('one watch for a whole tree reports posts, also in a hidden folder that was named, and nothing else', async () => {
  const { path } = localBlog({ 'posts/a.md': '', '.git/index': '', 'node_modules/x/a.md': '', '.drafts/b.md': '' });
  const watcher = new Watcher({ wholeTrees: true });
  onTestFinished(() => watcher.close());
  watcher.watchFolders([path('.drafts'), path('.')]);
  for (const name of ['.git/index', 'node_modules/x/a.md', 'posts/a.md', '.drafts/b.md'])
    writeFileSync(path(name), 'x');
  const changed = new Set();
  while (changed.size < 2) for (const each of await watcher.next(new AbortController().signal)) changed.add(each);
  expect(changed).toEqual(new Set([path('posts/a.md'), path('.drafts/b.md')]));
});
