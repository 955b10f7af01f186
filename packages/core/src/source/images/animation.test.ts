import { expect, test } from 'vitest';
import { localBlog } from '../../../../../tests/support/local-blog.ts';
import { animation, picture } from '../../../../../tests/support/pictures.ts';
import { isAnimated } from './animation.ts';

const judge = (bytes) => isAnimated(localBlog({ 'a.jpg': bytes }).path('a.jpg'));

test.each(['png', 'gif', 'webp'])('tells an animated %s from a still one, whatever its name', async (format) => {
  const still = await picture(9, 9).ensureAlpha(0.5).toFormat(format).toBuffer();
  expect([judge(await animation(format, 9, 9)), judge(still)]).toEqual([true, false]);
});

test.each(['png', 'gif', 'webp'])('a still %s that is cut short anywhere is not animated', async (format) => {
  const still = await picture(2, 2).toFormat(format).toBuffer();
  const blog = localBlog(Object.fromEntries([...still.keys()].map((end) => [`${end}`, still.subarray(0, end)])));
  expect([...still.keys()].filter((end) => isAnimated(blog.path(`${end}`)))).toEqual([]);
});
