import { expect, test } from 'vitest';
import { localBlog } from '../../../../tests/support/local-blog.ts';
import { checkFiles } from './check-files.ts';
import { renderFiles } from './render-files.ts';

const check = async (files, settings = {}, paths = []) => {
  const { posts } = await checkFiles(paths, localBlog(files, settings).settings);
  return posts.flatMap(({ file, messages }) =>
    messages.map(({ line, level, code }) => `${file}:${line} ${level} ${code}`),
  );
};
const ads = { unit: { kind: 'shortcode', shortcode: '[ad]' }, positions: ['bottom'] };

test('render gives content and fields, with references as written and the password masked', async () => {
  const { settings } = localBlog({
    'a.md': '---\npassword: hunter2\n---\n# A\n\n![B](img/b.png)',
    'b.md': '---\ndate: soon\n---\n',
  });
  const report = await renderFiles(['a.md', 'b.md', 'c.md'], settings);
  expect(report.posts).toMatchObject([
    {
      file: 'a.md',
      slug: 'a',
      fields: { title: 'A', password: '[redacted]' },
      content: expect.stringMatching(/wp:image.*src="img\/b.png"/s),
    },
    { file: 'b.md', messages: [{ level: 'error', line: 2 }] },
    { file: 'c.md', messages: [{ code: 'not-found' }] },
  ]);
  expect(JSON.stringify(report)).not.toMatch(/hunter2|"action"/);
});

test('render takes a flag over the front matter over the settings', async () => {
  const files = { 'a.md': 'A', 'b.md': '---\nformat: blocks\nads: false\n---\nB' };
  const { settings } = localBlog(files, { format: 'html', sites: [{ name: 'one', ads }, { name: 'two' }] });
  const shape = async (options) =>
    (await renderFiles(['.'], settings, options)).posts.map(({ content }) => [
      content.includes('wp:'),
      content.includes('[ad]'),
    ]);
  expect(await shape({})).toEqual([
    [false, true],
    [true, false],
  ]);
  expect(await shape({ format: 'html', ads: false })).toEqual([
    [false, false],
    [false, false],
  ]);
  expect((await shape({ site: 'two' }))[0]).toEqual([false, false]);
});

test('check reports every problem on its line', async () => {
  const post = [
    '---',
    'featuredImage: gone.png',
    'categorie: x',
    'translations: { ko: gone.md }',
    '---',
    '# Title',
    '',
    '## Here',
    '',
    '![A](gone.png)',
    '[a](gone.md) `[b](code.md)`',
    '[a](b.md#nowhere)',
    '[a](#nowhere)',
    '[[#Nor Here]]',
    '[a](broken.md)',
    '[a](b.md#한글) [a](#here) [a](#title) [[b#한글]] [[#Here]] [a](#top)',
  ];
  const files = {
    'content/a.md': post.join('\n'),
    'content/b.md': '## 한글',
    'content/broken.md': '---\na: [\n---\n',
    'other.md': '![A](x.png)',
  };
  expect(await check(files)).toEqual([
    'content/a.md:2 error missing-image',
    'content/a.md:3 warning unknown-key',
    'content/a.md:4 warning dead-link',
    'content/a.md:10 error missing-image',
    'content/a.md:11 warning dead-link',
    'content/a.md:12 warning dead-anchor',
    'content/a.md:13 warning dead-anchor',
    'content/a.md:14 warning dead-anchor',
    'content/a.md:15 warning dead-link',
    'content/broken.md:2 error front-matter',
  ]);
});

test('two files clash when site, type, parent and slug are the same', async () => {
  const page = (parent) => `---\ntype: page\nparent: ${parent}\n---\n`;
  const files = {
    '1/a.md': 'A',
    '2/a.md': 'A',
    '3/a.md': page('x'),
    '4/a.md': page('y'),
    'en/b.md': 'B',
    'ko/b.md': 'B',
  };
  const twins = ['1/a.md:1 error duplicate-slug', '2/a.md:1 error duplicate-slug'];
  expect(await check(files)).toEqual([
    ...twins,
    'en/b.md:1 warning duplicate-slug',
    'ko/b.md:1 warning duplicate-slug',
  ]);
  expect(await check(files, { sites: ['en', 'ko'].map((name) => ({ name, languages: [name] })) })).toEqual(twins);
  expect(await check(files, { content: '.' }, ['1/a.md'])).toEqual([twins[0]]);
});

test('check names a missing parent, and a post that no site takes', async () => {
  const files = { 'a.md': '---\ntype: page\nparent: gone.md\n---\n', 'b.md': '---\nlang: fr\n---\n' };
  expect(await check(files, { sites: [{ languages: ['en'] }] })).toEqual([
    'a.md:3 error bad-parent',
    'b.md:2 warning no-site',
  ]);
});

test('check foresees what publish would say of the front matter', async () => {
  const files = {
    'a.md': '---\nimage: https://example.com/a.png\nstatus: future\n---\n',
    'b.md': '---\nacf: { rows: [{ a: gone.jpg, b: here.pdf, c: "https://example.com/a.png", d: Node.js }] }\n---\n',
    'c.md': '---\npassword: x\nsticky: true\nfeaturedImage: ""\n---\n',
    'd.md': '---\npassword: x\nstatus: private\nfeaturedImage: 12\n---\n',
    'here.pdf': '%PDF',
  };
  expect(await check(files)).toEqual([
    'a.md:2 warning remote-featured-image',
    'a.md:3 error future-without-date',
    'b.md:2 warning missing-image',
    'c.md:2 error sticky-with-password',
    'd.md:2 warning private-with-password',
  ]);
});

test('check warns of text that a browser would take for a tag, and of a whole page', async () => {
  const files = {
    'a.md': 'A List<String>.\n\n- Run <your name>\n\n`<T>` \\<T> <br> <kbd>K</kbd> <x-y>z</x-y> <path d="M0"/>',
    'b.html': '<html>\n<head><title>B</title></head><body><p>B</p></body></html>',
  };
  expect(await check(files, {}, ['a.md', 'b.html'])).toEqual([
    'a.md:1 warning hidden-text',
    'a.md:3 warning hidden-text',
    'b.html:2 warning whole-page',
  ]);
});
