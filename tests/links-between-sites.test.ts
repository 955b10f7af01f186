import { expect, test } from 'vitest';
import { openBlog, post, stored } from './support/blog.ts';
import { startProxy, useSite } from './support/index.ts';

const [main, docs] = [useSite(), useSite()];

test('a link leads to the address on the other site, and stays when that site does not answer', async () => {
  let isDown = false;
  const proxy = await startProxy(docs, (_, forward) => (isDown ? { status: 403, body: 'No.' } : forward()));
  const files = {
    'content/news/hello.md': post({}, 'See [the guide](../docs/guide.md#part) and [plans](../docs/plans.md).'),
    'content/docs/guide.md': post({}, 'Back to [the news](../news/hello.md).'),
    'content/docs/plans.md': post({ draft: true }, 'Not yet.'),
  };
  const blog = await openBlog(main, files, {
    trees: { 'content/docs': '/docs' },
    sites: [
      { name: 'main', connection: main.connection(), include: ['content/news'] },
      { name: 'docs', connection: docs.connection(undefined, proxy), include: ['content/docs'] },
    ],
  });
  const report = await blog.publish();
  expect([report.summary, report.codes]).toEqual([{ created: 4 }, ['unpublished-link']]);
  const [hello, guide] = [report.of('hello.md'), report.of('guide.md')];
  expect((await stored(main, hello.id)).content).toContain(`<a href="${guide.url}#part">the guide</a> and plans.`);
  expect((await stored(docs, guide.id, 'pages')).content).toContain(`href="${hello.url}"`);
  expect((await blog.publish()).summary).toEqual({ unchanged: 4 });

  isDown = true;
  expect((await blog.publish({ site: 'main' })).actions).toEqual(['failed']);
  blog.settings.sites[1].connection = undefined;
  expect((await blog.publish({ site: 'main' })).actions).toEqual(['unchanged']);
  expect((await stored(main, hello.id)).content).toContain(guide.url);
});
