import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { localBlog } from '../../../../../tests/support/local-blog.ts';
import { checkFiles } from '../../offline/check-files.ts';
import { createCatalog } from '../catalog.ts';

const blog = localBlog({
  'hugo/hugo.toml': 'baseURL = "https://old.example/b/"\n[permalinks]\nposts = "/:year/:contentbasename/"',
  'hugo/content/posts/a.md': '---\ndate: 2023-01-01\n---\nA',
  'hugo/content/posts/trip/index.md': '---\ndate: 2024-01-01\naliases: [/여행]\n---\nB',
  'hugo/content/posts/trip/images/1.png': 'x',
  'hugo/content/posts/trip/map.png': 'x',
  'hugo/content/posts/hero.md': '---\nimage: hero.jpg\n---\nC',
  'hugo/content/posts/map.md': '---\nimage: map.png\n---\nD',
  'hugo/assets/covers/hero.jpg': 'x',
  'hugo/static/key.pem': 'x',
  'hexo/_config.yml': 'permalink: p/:abbrlink/\npost_asset_folder: true',
  'hexo/source/_posts/a.md': 'A',
  'hexo/source/_posts/b.md': '---\ntitle: Boats\nabbrlink: 9f\n---\nB',
  'hexo/source/_posts/b/boat.png': 'x',
  'hexo/themes/next/source/img/a.png': 'x',
  'chirpy/Gemfile': 'jekyll',
  'chirpy/_posts/a.md': '---\nmedia_subpath: /assets/a\n---\nA',
  'chirpy/_posts/b.md': '---\nmedia_subpath: https://cdn.example/b/\n---\nB',
  'chirpy/assets/a/1.png': 'x',
  'zenn/articles/a.md': '---\nemoji: x\ntype: idea\n---\nA',
  'zenn/articles/b.md': 'B',
  'plain/a.md': 'A',
  'plain/b.md': '---\npermalink: /x/y/\n---\nB',
  'plain/pics/a b.png': 'x',
});
const FROM = {
  hugo: 'content/posts/a.md',
  hexo: 'source/_posts/a.md',
  chirpy: '_posts/a.md',
  zenn: 'articles/a.md',
  plain: 'a.md',
};
const TRIP = 'hugo/content/posts/trip';

function locate(file, use, target, style = 'url') {
  const catalog = createCatalog(blog.settings, []);
  const found = catalog.locate(catalog.read(blog.path(file)), { use, style, target });
  return found.path ? blog.name(found.path) + (found.fragment ?? '') : (found.url ?? found.code ?? found.kind);
}

test.each([
  ['hugo', 'link', '/b/2024/trip/#day-1', `${TRIP}/index.md#day-1`],
  ['hugo', 'link', '/2024/trip', `${TRIP}/index.md`],
  ['hugo', 'link', '../../2024/trip/', `${TRIP}/index.md`],
  ['hugo', 'link', 'http://www.old.example/b/%EC%97%AC%ED%96%89/index.html?from=feed', `${TRIP}/index.md`],
  ['hugo', 'link', '/posts/trip/', `${TRIP}/index.md`],
  ['hugo', 'link', '../../blog/2020/trip', `${TRIP}/index.md`],
  ['hugo', 'link', '/shop/trip/', 'dead-link'],
  ['hugo', 'link', '/category/travel/', 'keep'],
  ['hugo', 'link', 'https://old.example/b/gone/', 'keep'],
  ['hugo', 'link', 'https://other.example/b/2024/trip/', 'keep'],
  ['hugo', 'embed', '/posts/trip/images/1.png', `${TRIP}/images/1.png`],
  ['hugo', 'embed', 'https://old.example/b/2024/trip/images/1.png', `${TRIP}/images/1.png`],
  ['hugo', 'embed', 'trip/Images/1.PNG', `${TRIP}/images/1.png`],
  ['hugo', 'embed', 'https://old.example/b/key.pem', 'keep'],
  ['hexo', 'embed', '/img/a.png', 'hexo/themes/next/source/img/a.png'],
  ['hexo', 'embed', '/p/9f/boat.png', 'hexo/source/_posts/b/boat.png'],
  ['hexo', 'link', '/p/9f/', 'hexo/source/_posts/b.md'],
  ['chirpy', 'embed', '1.png', 'chirpy/assets/a/1.png'],
  ['zenn', 'link', 'https://zenn.dev/someone/articles/b', 'zenn/articles/b.md'],
  ['plain', 'link', '/x/y/', 'plain/b.md'],
  ['plain', 'link', '/contact/', 'keep'],
  ['plain', 'embed', 'C:\\blog\\pics\\a b.png', 'plain/pics/a b.png'],
  ['plain', 'embed', 'file:///C:/pics/a%20b.png', 'plain/pics/a b.png'],
  ['plain', 'embed', pathToFileURL(blog.path('plain/pics/a b.png')).href, 'plain/pics/a b.png'],
  ['plain', 'embed', 'C:/other/a b.png', 'missing-image'],
  ['plain', 'embed', 'file:///etc/hostname', 'missing-image'],
])('%s: %s %s', (project, use, target, expected) => {
  expect(locate(`${project}/${FROM[project]}`, use, target)).toBe(expected);
});

test("a featured image is found in its theme's folder, but not in another post's", () => {
  expect(locate('hugo/content/posts/hero.md', 'embed', 'hero.jpg')).toBe('hugo/assets/covers/hero.jpg');
  expect(locate('hugo/content/posts/map.md', 'embed', 'map.png')).toBe('missing-image');
  expect(locate('hugo/content/posts/a.md', 'embed', 'hero.jpg')).toBe('missing-image');
});

test('a tag finds a post by its title, and a picture on a CDN gets its full address', () => {
  expect(locate('hexo/source/_posts/a.md', 'link', 'Boats', 'post-url')).toBe('hexo/source/_posts/b.md');
  expect(locate('chirpy/_posts/b.md', 'embed', '1 a.png')).toBe('https://cdn.example/b/1%20a.png');
});

test.each([
  '![a](C:\\pics\\a.png)',
  '![a](C:/pics/a.png)',
  '![a](file:///C:/pics/a.png)',
  '<img alt="a" src="c:\\pics\\a.png">',
])('%s is an error unless the project has the file', async (body) => {
  const codes = async (files) =>
    (await checkFiles(['a.md'], localBlog({ 'a.md': body, ...files }).settings)).posts[0].messages.map(
      ({ code }) => code,
    );
  expect(await codes({})).toEqual(['missing-image']);
  expect(await codes({ 'pics/a.png': 'x' })).not.toContain('missing-image');
});

test.each([
  ['image', 'warning'],
  ['featuredImage', 'error'],
])("a missing picture under %s in a generator's project: %s", async (key, level) => {
  const { settings } = localBlog({ 'hugo.toml': '', 'a.md': `---\n${key}: gone.png\ndate: 2024-01-01\n---\nA` });
  expect((await checkFiles(['a.md'], settings)).posts[0].messages).toMatchObject([{ level, code: 'missing-image' }]);
});
