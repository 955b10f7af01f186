import { expect, test } from 'vitest';
import { localBlog } from '../../../../../tests/support/local-blog.ts';
import { renderDocument } from '../../offline/render-document.ts';

const VAULT = { '.obsidian/app.json': '{}' };
const MKDOCS = { 'mkdocs.yml': 'markdown_extensions:\n  - pymdownx.snippets:\n      base_path: [parts, .]\n' };
const VITEPRESS = { '.vitepress/config.ts': '' };
const NOTE = '---\ntags: [x]\n---\nFirst.\n\n## Part\n\nInside. ^id\n\n### Deeper\n\nToo.\n\n## Next\n\nNot.';

async function rendered(files, body) {
  const blog = localBlog({ ...files, 'docs/post.md': body });
  const { content, messages } = await renderDocument(blog.document('docs/post.md'), blog.settings, { format: 'html' });
  return { content, problems: messages.filter(({ level }) => level !== 'info') };
}

test.each([
  [{ ...VAULT, 'Note.md': NOTE }, 'A\n![[Note#Part]]\nB', 'A\n\n## Part\n\nInside. ^id\n\n### Deeper\n\nToo.\n\nB'],
  [{ ...VAULT, 'Note.md': NOTE }, 'See ![[note#^id]] here.', 'See\n\nInside.\n\nhere.'],
  [{ ...VAULT, 'a.md': 'One.\n\n![[b]]', 'b.md': 'Two.' }, '> ![[a]]', '>\n> One.\n>\n> Two.'],
  [
    { ...VAULT, 'a.md': 'One. %% Mine\n\nand mine.' },
    '![[a]]\n\nA %%own%% b.',
    'One. %\\% Mine\n\nand mine.\n\nA %%own%% b.',
  ],
  [{ ...VAULT, 'a.md': '```\ncode' }, '![[a]]\n\nA %%own%% b.', '```\ncode\n```\n\nA %%own%% b.'],
  [{ ...VAULT, 'x/a.md': '![A](i.png)', 'x/i.png': 'x' }, '![[a]]', '![A](../x/i.png)'],
  [{ ...VAULT, 'a.md': 'Text.' }, '`![[a]]` %% ![[a]] %%', '`![[a]]` %% %%'],
  [{ ...MKDOCS, 'parts/a.py': 'a\nb\nc\n' }, '- ```py\n  --8<-- "a.py:2:3"\n  ```', '- ```py\n  b\n  c\n  ```'],
  [{ ...MKDOCS, 'a.py': 'a\n# --8<-- [start:s]\nb\n# --8<-- [end:s]\n' }, '```\n--8<-- "a.py:s"\n```', '```\nb\n```'],
  [{ ...MKDOCS, 'a.md': '*One*\n', 'b.md': 'two' }, '--8<--\na.md\n; c.md\nb.md\n--8<--', '*One*\ntwo'],
  [
    { ...VITEPRESS, 'a.js': 'a\n  // #region r\n  b\n  // #endregion r\n' },
    '<<< @/a.js#r{1} [A]',
    '```js {1} [A]\nb\n```',
  ],
  [{ ...VITEPRESS, 'docs/a.md': '---\nx: 1\n---\n*One*' }, '<!--@include: ./a.md-->', '*One*'],
  [{ 'a.md': '[b][1] [Z]\n\n[1]: /in\n[z]: /z' }, '[a][1]\n\n![[a]]\n\n[1]: /out', '[a](/out)\n\n[b](/in) [Z](/z)'],
  [{ ...MKDOCS, 'a.txt': '```\nls\n```' }, '```md\n--8<-- "a.txt"\n```\n\nB', '````md\n```\nls\n```\n````\n\nB'],
])('%#: %j in %j', async (files, body, plain) => {
  expect(await rendered(files, body)).toEqual({ content: (await rendered(files, plain)).content, problems: [] });
});

test('a note keeps its own footnotes', async () => {
  const { content } = await rendered(
    { 'a.md': '## P\n\nA[^1]\n\n## Q\n\n[^1]: Theirs.' },
    'B[^1]\n\n![[a#P]]\n\n[^1]: Ours.',
  );
  expect(content).toMatch(/Ours\..*Theirs\./s);
});

test.each([
  [{ '.env': 'SECRET' }, '--8<-- ".env"', 'hidden'],
  [{ 'id.txt': 'SECRET PRIVATE KEY-----' }, '--8<-- "id.txt"', 'private key'],
  [{ 'a.md': '---\ndg-publish: false\n---\nSECRET' }, '```\n--8<-- "a.md"\n```', 'withheld'],
  [{ 'a.md': '---\npassword: x\n---\nSECRET' }, '![[a]]', 'password'],
  [{ 'a.md': '---\nstatus: [\n---\nSECRET' }, '![[a]]', 'error'],
  [{ 'a.md': 'SECRET' }, '![[a#Gone]]', 'no such part'],
  [{}, '--8<-- "gone.md"', 'no such file'],
])('%j is not included by %j', async (files, body, reason) => {
  const { content, problems } = await rendered({ ...MKDOCS, ...files }, body);
  expect(content).not.toContain('SECRET');
  expect(problems[0]).toMatchObject({ level: 'warning', code: 'include', text: expect.stringContaining(reason) });
});

test('a link that leads out of the project is not followed', async () => {
  const blog = localBlog({ ...MKDOCS, 'docs/post.md': '--8<-- "a.txt"' });
  blog.link('a.txt', localBlog({ 'a.txt': 'SECRET' }).path('a.txt'));
  expect(Object.values(blog.document('docs/post.md').includes)).toMatchObject([
    { problem: expect.stringContaining('outside the project') },
  ]);
});

const chain = (length, next) => Object.fromEntries(Array.from({ length }, (_, at) => [`n${at}.md`, next(at + 1)]));

test.each([
  [{ 'n0.md': '![[post]]' }, 'docs/post.md > n0.md > docs/post.md'],
  [chain(12, (at) => `![[n${at}]]`), 'more than 10 deep'],
  [chain(9, (at) => `![[n${at}]]\n`.repeat(9)), 'over 1,000 files'],
])('%#: a cycle, and too much, are errors', async (files, text) => {
  const { problems } = await rendered(files, 'A.\n\n![[n0]]');
  expect(problems).toMatchObject([{ level: 'error', line: 3, text: expect.stringContaining(text) }]);
});
