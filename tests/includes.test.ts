import { expect, test } from 'vitest';
import { editText, png, post, stored } from './support/blog.ts';
import { useSite } from './support/index.ts';
import { openPuller } from './support/pulling.ts';

const site = useSite();

test('included text is published with its pictures, follows its file, and is never pulled into the including one', async () => {
  const blog = await openPuller(site, {
    'content/host.md': post({}, 'Before.\n\n![[part]]\n\nAfter.'),
    'parts/part.md': 'Shared words.\n\n![A dot](dot.png)',
    'parts/dot.png': png(1),
  });
  const { id } = (await blog.publish()).first;
  expect((await stored(site, id)).content).toMatch(/Before.*Shared words.*uploads.*After/s);
  expect((await blog.publish()).actions).toEqual(['unchanged']);
  blog.write('parts/part.md', 'Other words.');
  expect((await blog.publish()).actions).toEqual(['updated']);

  await editText(site, id, 'After.', 'Later.');
  await blog.pull({ id: [id] });
  expect(blog.read('content/host.md')).toContain('![[part]]\n\nLater.');
  expect((await blog.publish()).actions).toEqual(['unchanged']);

  await editText(site, id, 'Other words.', 'Other words, edited.');
  for (const force of [false, true]) {
    const { posts } = await blog.pull({ id: [id], force });
    expect(posts[0].messages.map(({ code }) => code)).toContain('not-pulled');
    expect(blog.read('content/host.md')).not.toContain('Other words');
  }
  await blog.publish();
  expect((await stored(site, id)).content).toContain('edited');
});

test("Google Docs's pictures are uploaded for an Author, once", async () => {
  const body = `![A dot][image1]\n\n[image1]: <data:image/png;base64,${png(2).toString('base64')}>`;
  const blog = await openPuller(site, { 'content/docs.md': post({}, body) }, { role: 'author' });
  const { first, codes } = await blog.publish();
  expect([(await stored(site, first.id)).content, codes]).toEqual([expect.stringMatching(/src="http[^"]*uploads/), []]);
  expect([(await blog.publish()).actions, blog.proxy.writes]).toEqual([['unchanged'], []]);
});
