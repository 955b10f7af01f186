import { describe, expect, it } from 'vitest';
import { postValueHash } from '../packages/core/src/sync/read/stamp/post-values.ts';
import { encodeStamp } from '../packages/core/src/sync/read/stamp/stamp-format.ts';
import { findStamp } from '../packages/core/src/sync/read/stamp/stamp-markup.ts';
import { post, stored } from './support/blog.ts';
import { TEXT, useSharedPosts } from './support/merging.ts';
import { paragraphs } from './support/pulling.ts';

const { site, seen, published } = useSharedPosts();
const rewrite = async (id: number, change: (content: string) => string) =>
  site.rest('POST', `/wp/v2/posts/${id}`, { content: change((await stored(site, id)).content) }, 'editor');

describe('a pull changes only the lines that the edit needs', () => {
  it.each([
    ['a link', 'See [this][1].\n\nSecond.\n\n[1]: https://example.com/', 'As in [1].', /^As in \\\[1\\?\]\.$/m],
    ['an abbreviation', 'See  HTML.\n\nSecond.\n\n*[HTML]: Markup', 'More HTML.', /^More HTML\.$/m],
  ])('when the editor types what the file defines as %s', async (_, text, typed, written) => {
    const blog = await published(text, { generator: 'mkdocs' });
    await blog.onSite('Second.', typed);
    await blog.pull();
    expect(blog.body().replace(written, 'Second.')).toBe(text);
    expect((await blog.publish()).actions).toEqual(['unchanged']);
  });

  it('in a post from release 0.1, which showed as text what is syntax today', async () => {
    const text = ':::tip\nBox.\n:::\n\nWell done :tada: and more.\n\nEnd.';
    const blog = await published(text);
    const old = paragraphs(':::tip Box. :::', 'Well done :tada: and more.', 'End.');
    const { project, key, body, fields } = findStamp((await stored(site, blog.id)).content);
    const rendered = postValueHash({ content: old }, ['content']);
    const parts = { project, key, body, fingerprint: 'old', rendered, pulled: '' };
    const stamp = encodeStamp({ ...parts, fields: { ...fields, c: { ...fields.c, site: rendered } } }).replace(
      'v2',
      'v1',
    );
    await site.php(`foreach (wp_get_post_revisions($input) as $each) wp_delete_post_revision($each);`, blog.id);
    await rewrite(blog.id, () =>
      old.replace('paragraph', `paragraph {"metadata":{"blog":"${stamp}"}}`).replace('more', 'thanks'),
    );
    await blog.pull();
    expect(blog.body()).toBe(text.replace('more', 'thanks'));
  });

  it('after a change of a template, which the next publish sends', async () => {
    const blog = await published('{% signup %}\n\nEnd.', { generator: 'jekyll', shortcodes: { signup: 'Join us.' } });
    blog.settings.shortcodes = { signup: 'Subscribe.' };
    await blog.onSite('End.', 'The end.');
    await blog.pull();
    await blog.publish();
    expect([blog.body(), await seen(blog.id)]).toEqual(['{% signup %}\n\nThe end.', 'Subscribe. The end.']);
  });

  it.each(['link', 'longer link'])('when a paragraph is moved, and says "%s"', async (words) => {
    const blog = await published(
      'First.\n\n_Second_\nwith a [link][r]\n\nThird.\n\nFourth.\n\nEnd.\n\n[r]: https://example.com/',
    );
    await rewrite(blog.id, (content) => {
      const [first, second, third, fourth, last] = content.split('\n\n');
      return [first, third, fourth, second.replace('link', words), last].join('\n\n');
    });
    await blog.pull();
    expect(blog.body()).toBe(
      `First.\n\nThird.\n\nFourth.\n\n_Second_\nwith a [${words}][r]\n\nEnd.\n\n[r]: https://example.com/`,
    );
  });

  it('when a paragraph is added after the footnotes and the source line', async () => {
    const blog = await published(post({ source: 'https://example.com/a' }, 'Text.[^a]\n\n[^a]: A note.'));
    await rewrite(blog.id, (content) => `${content}\n\n${paragraphs('Update.')}`);
    await blog.pull();
    expect(blog.body()).toBe('Text.[^a]\n\nUpdate.\n\n[^a]: A note.');
    blog.inFile('Text.', 'Words.');
    await blog.publish();
    expect(await seen(blog.id)).toBe('Words.1 Update. A note. Source: https://example.com/a');
  });
});

describe('what publishing makes by itself', () => {
  const SECTIONS = 'Start.\n\n## Coast\n\nSand.\n\n## Hills\n\nEnd.';

  it.each<[string, (content: string) => string, string]>([
    ['a label', (content) => content.replace('>Coast</a>', '>Seaside</a>'), 'Seaside Hills '],
    ['words', (content) => content.replace('Hills</a>', '$& (steep)'), 'Coast Hills (steep) '],
    ['its removal', (content) => content.replace(/<!-- wp:group[\s\S]*\/wp:group -->/, ''), ''],
  ])('%s in the contents list stays on the site, and is named', async (_, change, list) => {
    const blog = await published(post({ toc: true }, SECTIONS));
    await rewrite(blog.id, (content) => change(content).replace('Sand.', 'Dunes.'));
    expect((await blog.pull()).first).toMatchObject({ action: 'updated', messages: [{ code: 'not-pulled' }] });
    expect((await blog.pull()).first).toMatchObject({ action: 'unchanged', messages: [{ code: 'not-pulled' }] });
    expect(blog.body()).toBe(SECTIONS.replace('Sand.', 'Dunes.'));
    blog.inFile('End.', 'Last.');
    await blog.publish();
    expect(await seen(blog.id)).toBe(`Start. ${list}Coast Dunes. Hills Last.`);
  });

  it('the contents list follows a heading that the editor has renamed', async () => {
    const blog = await published(post({ toc: true }, SECTIONS));
    await blog.onSite('>Coast</h2>', '>Seaside</h2>');
    await blog.pull();
    await blog.publish();
    expect(await seen(blog.id)).toBe('Start. Seaside Hills Seaside Sand. Hills End.');
  });

  it('words beside an ad stay on the site, and are named', async () => {
    const blog = await published(TEXT, { ads: { unit: { kind: 'html', html: '<i>Ad</i>' }, positions: ['bottom'] } });
    await blog.onSite('</i>', '</i> Thanks.');
    await blog.onSite('First.', 'One.');
    expect((await blog.pull()).codes).toEqual(['not-pulled']);
    blog.inFile('Third.', 'Third.\n\nFourth.');
    await blog.publish();
    expect(await seen(blog.id)).toBe('One. Second. Third. Fourth. Ad Thanks.');
  });
});
