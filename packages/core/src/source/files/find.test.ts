import { expect, test } from 'vitest';
import { localBlog } from '../../../../../tests/support/local-blog.ts';
import { findFiles } from './find.ts';

const blogOf = (names, settings) => localBlog(Object.fromEntries(names.map((name) => [name, 'Text.'])), settings);
const find = async (blog, ...paths) => {
  const found = await findFiles(paths, blog.settings);
  const problems = found.broken.map(({ file, messages }) => `${file}: ${messages[0].text}`);
  return { ...found, files: found.files.map(blog.name), named: [...found.named].map(blog.name), problems };
};

test('a folder gives its posts, and none of the furniture', async () => {
  const posts = ['a.md', 'b/README.md', 'b/c.MARKDOWN', 'b/themes/d.md', 'h.mdx', 'pages/e.html'];
  const furniture = [
    'README.md',
    'LICENSE.md',
    '.git/a.md',
    'node_modules/a.md',
    'b/templates/a.md',
    '_site/a.md',
    'f.html',
    'g.txt',
  ];
  const blog = blogOf([...posts, ...furniture, 'hugo.toml', 'themes/a.md', 'archetypes/a.md', 'b/_index.md'], {
    include: ['pages/*.html'],
  });
  blog.write('hugo.toml', '');
  const found = await find(blog, '.');
  expect(found).toMatchObject({ files: posts, named: [], problems: [] });
  expect(found.messages.map(({ text }) => text.split(':')[0])).toEqual(['skipped b/_index.md']);
  expect((await find(blog, 'README.md', 'f.html', 'b/_index.md')).named).toEqual([
    'README.md',
    'f.html',
    'b/_index.md',
  ]);
});

test('globs, names that look like globs, and names in another Unicode form', async () => {
  const korean = '글.md'.normalize('NFD');
  const blog = blogOf(['a/1.md', 'a/b/2.md', 'a/templates/3.md', 'a/4.html', '[x].md', korean]);
  expect((await find(blog, 'a/**/*.md', './a/1.md')).files).toEqual(['a/1.md', 'a/b/2.md']);
  expect((await find(blog, 'a/*')).files).toEqual(['a/1.md']);
  expect((await find(blog, blog.path('a/*.html'), '[x].md', '글.md')).files).toEqual(['[x].md', 'a/4.html', korean]);
});

test('a path that gives no post says so, and the others go on', async () => {
  const found = await find(
    blogOf(['posts/hello.md', 'img/a.png']),
    'post/helo.md',
    'img',
    'img/a.png',
    '*.md',
    'posts',
  );
  expect(found.files).toEqual(['posts/hello.md']);
  expect(found.problems.join('\n')).toMatch(
    /Did you mean posts\/hello.md\?\nimg: .*no .md.*\nimg\/a.png: .*not a post.*\n\*.md: no post matches/,
  );
});

test('whole means every post of the content folder', async () => {
  const blog = blogOf(['content/a.md', 'content/b/c.md', 'content/templates/t.md'], { content: 'content' });
  const wholes = [['content'], ['.'], ['content/a.md', 'content/b'], ['content/b']].map(
    async (paths) => (await find(blog, ...paths)).whole,
  );
  expect(await Promise.all(wholes)).toEqual([true, true, true, false]);
  expect((await find(blogOf(['content/a.md']), 'content')).whole).toBe(false);
});

test('symlink loops end, a file counts once, and links out of the project are named', async () => {
  const blog = blogOf(['content/b/a.md', 'shared/c.md', 'notes.md', '.env'], { content: 'content' });
  const outside = blogOf(['secret.md']);
  const links = {
    'b/loop': '..',
    up: '..',
    self: 'self',
    'a-again.md': 'b/a.md',
    shared: '../shared',
    out: outside.root,
    'env.md': '../.env',
  };
  for (const [name, target] of Object.entries(links)) blog.link(`content/${name}`, target);
  const found = await find(blog, 'content');
  expect(found).toMatchObject({ files: ['content/b/a.md', 'content/shared/c.md'], whole: false });
  expect(found.broken.map(({ file }) => file).sort()).toEqual(['content/env.md', 'content/out']);
});
