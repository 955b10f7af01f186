import { expect, test } from 'vitest';
import { localBlog } from '../../../../../tests/support/local-blog.ts';
import { cachedDisk, diskSpelling } from './disk-spelling.ts';

const DECOMPOSED = 'Café'.normalize('NFD');
const FILES = { 'content/pages/about.md': '', [`content/${DECOMPOSED}/a.md`]: '' };

test.each([
  ['Content/Pages/ABOUT.MD', 'content/pages/about.md'],
  ['content/CAFÉ/a.md', `content/${DECOMPOSED}/a.md`],
  ['CONTENT/New/B.md', 'content/New/B.md'],
])('on a disk that ignores case, %s is %s', (typed, expected) => {
  const blog = localBlog(FILES);
  const disk = { ...cachedDisk(), exists: (path) => !path.includes('New') };
  expect(diskSpelling(blog.path(typed), disk)).toBe(blog.path(expected));
});

test('on a disk that heeds case, only the normalisation is corrected', () => {
  const blog = localBlog(FILES);
  const disk = { ...cachedDisk(), exists: () => false };
  expect(diskSpelling(blog.path('content/Pages'), disk)).toBe(blog.path('content/Pages'));
  expect(diskSpelling(blog.path('content/Café/a.md'), disk)).toBe(blog.path(`content/${DECOMPOSED}/a.md`));
});
