import { gzipSync } from 'node:zlib';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { checkFiles } from '../packages/core/src/offline/check-files.ts';
import { pullPosts } from '../packages/core/src/pull/pull.ts';
import { editText, openBlog, post, stored } from './support/blog.ts';
import { needs, OLDEST_WORDPRESS, startSite, useSite } from './support/index.ts';
import { animation, picture } from './support/pictures.ts';

const site = useSite({ roles: ['editor'] });

/** For each image on the page, every file that a browser may choose. */
async function candidates(on, id) {
  const tags = (await stored(on, id)).html.match(/<img [^>]+>/g);
  const download = async (url) => Buffer.from(await (await fetch(url)).arrayBuffer());
  return Promise.all(tags.map((tag) => Promise.all([...new Set(tag.match(/http[^\s"]+/g))].map(download))));
}

test('a tall image keeps its width and an animation its frames, in every file that a browser may choose', async () => {
  const images = {
    'tall.png': await picture(800, 12_000).png().toBuffer(),
    'loop.png': await animation('png', 400, 300),
    'loop.webp': await animation('webp', 400, 300),
    'loop.gif': await animation('gif', 400, 300),
    'long.gif': await animation('gif', 100, 2600),
  };
  const body = Object.keys(images).map((name) => `![Picture](${name})`);
  const files = Object.fromEntries(Object.entries(images).map(([name, bytes]) => [`content/${name}`, bytes]));
  const blog = await openBlog(site, { ...files, 'content/kinds.md': post({}, ['Text.', ...body].join('\n\n')) });
  const { first } = await blog.publish();
  const shown = await candidates(site, first.id);
  const originals = Object.values(images);
  expect(shown.map((all, index) => all.map((bytes) => bytes.equals(originals[index])))).toEqual(body.map(() => [true]));

  await blog.publish();
  expect(blog.proxy.writes).toEqual([]);
  const before = blog.read('content/kinds.md');
  await editText(site, first.id, 'Text.', 'Edited.');
  await pullPosts(undefined, blog.settings, {});
  expect(blog.read('content/kinds.md')).toContain(before.slice(before.indexOf('Text.')).replace('Text.', 'Edited.'));
  expect((await blog.publish()).actions).toEqual(['unchanged']);
});

test('a photo that WordPress scales a little keeps its smaller copies', async () => {
  const photo = await picture(1400, 2600).jpeg().toBuffer();
  const blog = await openBlog(site, {
    'content/photo.jpg': photo,
    'content/photo.md': post({}, '![Picture](photo.jpg)'),
  });
  expect((await stored(site, (await blog.publish()).first.id)).html).toMatch(/srcset="\S+photo-scaled.jpg 1378w, /);
});

const padded = (start) => Buffer.concat([Buffer.from(start, 'latin1'), Buffer.alloc(64)]);
const OGG = `OggS\0\x02${'\0'.repeat(20)}\x01\x13`;
/** The first eight are refused. */
const SAMPLES = {
  'a.epub': padded('PK\x05\x06'),
  'a.gz': gzipSync('text'),
  'a.rar': padded('Rar!\x1a\x07\x01\0'),
  'a.tsv': 'a\tb\n1\t2\n',
  'a.ico': padded('\0\0\x01\0\x01\0\x10\x10\0\0\x01\0\x20\0\x68\x04\0\0\x16\0\0\0\x28'),
  'page.txt': '<html><body>Hello</body></html>',
  'data.txt': '{"a": 1}',
  'video.m4a': padded('\0\0\0\x18ftypmp42\0\0\0\0mp42isom'),
  'a.m4a': padded('\0\0\0\x18ftypM4A \0\0\0\0M4A isom'),
  'a.opus': padded(`${OGG}OpusHead\x01\x02`),
  'a.zip': padded('PK\x05\x06\0\0'),
  'a.pages': padded('PK\x05\x06\0'),
  'a.7z': padded('7z\xbc\xaf\x27\x1c\0\x04'),
  'a.txt': 'Hello\n',
  'a.csv': 'a,b\n1,2\n3,4\n',
  'a.srt': '1\n00:00:01,000 --> 00:00:02,000\nHello\n',
  'a.vtt': 'WEBVTT\n\n00:01.000 --> 00:02.000\nHello\n',
  'a.ics': 'BEGIN:VCALENDAR\r\nVERSION:2.0\r\nEND:VCALENDAR\r\n',
  'a.rtf': '{\\rtf1\\ansi Hello}',
  'a.pdf': '%PDF-1.4\n%%EOF\n',
  'a.wav': padded('RIFF\x24\0\0\0WAVEfmt \x10\0\0\0\x01\0\x01\0\x44\xac\0\0\x88\x58\x01\0\x02\0\x10\0data'),
};

test('check warns of just the files that WordPress refuses', async () => {
  const names = Object.keys(SAMPLES);
  const blog = await openBlog(site, {
    ...Object.fromEntries(names.map((name) => [`content/${name}`, SAMPLES[name]])),
    'content/files.md': post({}, names.map((name) => `[File](${name})`).join('\n\n')),
  });
  const refused = ({ posts }) =>
    posts[0].messages.filter(({ code }) => code === 'file-type-refused').map(({ text }) => /[\w]+\.\w+/.exec(text)[0]);
  const foreseen = refused(await checkFiles([], blog.settings));
  expect(foreseen).toEqual(names.slice(0, 8));
  expect(refused(await blog.publish({ allowMissing: true }))).toEqual(foreseen);
});

test.runIf(needs('oldest-wordpress'))('an AVIF is converted for WordPress 6.1, once', { tags: ['long'] }, async () => {
  const old = await startSite({ wordpress: OLDEST_WORDPRESS, roles: [] });
  const blog = await openBlog(old, {
    'content/a.avif': await picture(20, 10).avif().toBuffer(),
    'content/b.avif': await picture(20, 10).ensureAlpha(0.5).avif().toBuffer(),
    'content/a.md': post({}, '![Picture](a.avif)\n\n![Picture](b.avif)'),
  });
  const { first, codes } = await blog.publish();
  expect(codes).toEqual(['image-converted', 'image-converted']);
  const formats = (await candidates(old, first.id)).map(async ([bytes]) => (await sharp(bytes).metadata()).format);
  expect(await Promise.all(formats)).toEqual(['jpeg', 'png']);
  await blog.publish();
  expect(blog.proxy.writes).toEqual([]);
});
