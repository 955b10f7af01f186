import { expect, test } from 'vitest';
import { localBlog } from '../../../../tests/support/local-blog.ts';
import { createCatalog } from './catalog.ts';

const names =
  `content/posts/a.md content/posts/b.md content/posts/2020-01-02-c.md content/posts/trip/index.md content/posts/trip/map.png
  content/posts/a/own.png content/posts/img/beach.jpeg content/posts/100%25.png content/posts/paper.pdf content/posts/run.sh content/posts/site.key
  content/notes/Note.md content/notes/b.md content/shared/x.png static/s.png public/p.png source/o.png assets/t.png assets/img/theme.png
  attachments/pasted.png src/assets/hero.png .env .private/a.png .github/logo.png`.split(/\s+/);
const korean = 'content/posts/사진 1.png'.normalize('NFD');
const outside = localBlog({ 'secret.png': 'x' });
const blog = localBlog(
  {
    ...Object.fromEntries([...names, korean].map((name) => [name, 'Text.'])),
    'content/posts/key.txt': '-----BEGIN PRIVATE KEY-----',
  },
  { content: 'content' },
);
blog.link('content/posts/out.png', outside.path('secret.png'));
blog.link('content/posts/out', outside.root);
blog.link('content/posts/env.png', '../../.env');
blog.link('content/posts/in.png', '../../static/s.png');

function locate(use, style, target, where = blog, from = 'content/posts/a.md') {
  const catalog = createCatalog(where.settings, []);
  const located = catalog.locate(catalog.read(where.path(from)), { use, style, target });
  if (located.kind === 'missing') return `${located.level} ${located.code}: ${located.text}`;
  return located.kind === 'keep' ? 'keep' : `${located.kind} ${where.name(located.path)}${located.fragment ?? ''}`;
}

test.each([
  ['embed', 'url', './img/beach.jpeg?v=2#center', 'file content/posts/img/beach.jpeg'],
  ['embed', 'url', 'img\\beach.jpeg', 'file content/posts/img/beach.jpeg'],
  ['embed', 'url', encodeURI('사진 1.png'), `file ${korean}`],
  ['embed', 'url', '100%25.png', 'file content/posts/100%25.png'],
  ['embed', 'url', 'own.png', 'file content/posts/a/own.png'],
  ['embed', 'url', 'in.png', 'file static/s.png'],
  ['embed', 'url', '/s.png', 'file static/s.png'],
  ['embed', 'url', '/p.png', 'file public/p.png'],
  ['embed', 'url', '/o.png', 'file source/o.png'],
  ['embed', 'url', '{{ site.baseurl }}/t.png', 'file assets/t.png'],
  ['embed', 'url', '/shared/x.png', 'file content/shared/x.png'],
  ['embed', 'url', 'img/theme.png', 'file assets/img/theme.png'],
  ['embed', 'url', '@/assets/hero.png', 'file src/assets/hero.png'],
  ['embed', 'url', '../../../../s.png', 'file static/s.png'],
  ['embed', 'url', '../../../2020/05/trip/map.png', 'file content/posts/trip/map.png'],
  ['embed', 'url', '../../.github/logo.png', 'file .github/logo.png'],
  ['embed', 'url', '[[pasted.png]]', 'file attachments/pasted.png'],
  ['embed', 'wiki', 'Pasted.png', 'file attachments/pasted.png'],
  ['link', 'url', 'paper.pdf', 'file content/posts/paper.pdf'],
  ['link', 'url', 'b.md#part', 'post content/posts/b.md#part'],
  ['link', 'url', '../b/', 'post content/posts/b.md'],
  ['link', 'url', 'trip/', 'post content/posts/trip/index.md'],
  ['link', 'url', 'b.html', 'post content/posts/b.md'],
  ['link', 'url', '@/notes/b.md', 'post content/notes/b.md'],
  ['link', 'url', '/notes/b.md', 'post content/notes/b.md'],
  ['link', 'wiki', 'note#Big Part', 'post content/notes/Note.md#big-part'],
  ['link', 'wiki', 'b#^block', 'post content/posts/b.md#block'],
  ['link', 'wiki', 'notes/b', 'post content/notes/b.md'],
  ['embed', 'wiki', 'Note', 'post content/notes/Note.md'],
  ['link', 'post-url', '2020-01-02-c', 'post content/posts/2020-01-02-c.md'],
  ['link', 'ref', '/posts/trip#day-1', 'post content/posts/trip/index.md#day-1'],
  ['link', 'url', '/about/', 'keep'],
  ['link', 'url', 'mailto:a@example.com', 'keep'],
  ['embed', 'url', '//example.com/a.png', 'keep'],
  ['embed', 'url', '/wp-content/uploads/a.png', 'keep'],
])('%s %s %s', (use, style, target, expected) => expect(locate(use, style, target)).toBe(expected));

test.each([
  [
    'embed',
    'url',
    'img/beach.jpg',
    /^error missing-image: image not found: img\/beach.jpg. Did you mean img\/beach.jpeg\?$/,
  ],
  ['embed', 'url', 'IMG/Beach.jpeg', /^error .*Did you mean img\/beach.jpeg\?/],
  ['embed', 'url', 'x.png', /^error .*Did you mean ..\/shared\/x.png\?/],
  ['embed', 'wiki', 'gone.png', /^error missing-image/],
  ['embed', 'url', '/images/gone.png', /^warning missing-image: .*left as it is/],
  ['link', 'url', 'gone.md', /^warning dead-link/],
  ['link', 'url', 'example.com/a', /^warning dead-link.*https:\/\/example.com\/a/],
  ['link', 'wiki', 'Nota', /^warning dead-link.*Did you mean note\?/],
  ['embed', 'url', 'out.png', /^error outside-project/],
  ['embed', 'url', 'out/secret.png', /^error outside-project/],
  ['embed', 'wiki', 'out.png', /^error outside-project/],
  ['embed', 'url', `../../${blog.name(outside.path('secret.png'))}`, /^error outside-project/],
  ['embed', 'url', outside.path('secret.png'), /^warning missing-image/],
  ['embed', 'url', '../../.env', /^error private-file/],
  ['link', 'url', '../../.env', /^warning private-file/],
  ['embed', 'url', 'env.png', /^error private-file/],
  ['embed', 'url', '/.private/a.png', /^error private-file/],
  ['link', 'url', 'key.txt', /^warning private-file/],
  ['link', 'url', 'site.key', /^warning not-media/],
  ['link', 'url', 'run.sh', /^warning not-media/],
])('not %s %s %s', (use, style, target, expected) => expect(locate(use, style, target)).toMatch(expected));

test('in an Obsidian vault a Markdown address may be a bare name, or start at the vault', () => {
  const vault = localBlog({ '.obsidian/app.json': '{}', 'notes/a.md': 'A', 'files/x y.png': 'x', 'other/b.md': 'B' });
  expect(locate('embed', 'url', 'x%20y.png', vault, 'notes/a.md')).toBe('file files/x y.png');
  expect(locate('link', 'url', 'other/b.md', vault, 'notes/a.md')).toBe('post other/b.md');
});

test("the posts are the content folder's and the run's", () => {
  const small = localBlog({ 'content/a.md': 'A', 'b.md': 'B', 'c.md': 'C' }, { content: 'content' });
  expect(
    createCatalog(small.settings, [small.path('b.md')])
      .posts()
      .map(small.name),
  ).toEqual(['b.md', 'content/a.md']);
});
