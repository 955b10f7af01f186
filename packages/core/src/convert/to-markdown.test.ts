import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mergeBody } from '../pull/merge/merge-body.ts';
import { renderBody } from '../render/pipeline.ts';
import { readContent } from '../sync/read/read-content.ts';
import type { RenderTarget } from './converter.ts';
import { toMarkdown } from './to-markdown.ts';

const target = (format: RenderTarget['format'] = 'blocks'): RenderTarget => ({
  format,
  editor: { footnotes: true },
  addresses: { local: (url) => url, resolve: () => ({ kind: 'keep' }), image: () => undefined },
});
const render = async (body: string, format?: RenderTarget['format']) => {
  const { content, footnotes } = await renderBody({ syntax: 'markdown', body, bodyLine: 1 }, target(format));
  return { content, footnotes };
};
const pull = async (content: string, footnotes?: unknown, format?: RenderTarget['format']) =>
  await toMarkdown(readContent(content, footnotes), target(format), 'Title');
const block = (name: string, html: string, json = '') =>
  `<!-- wp:${name} ${json && `${json} `}-->\n${html}\n<!-- /wp:${name} -->`;
const paragraph = (html: string) => block('paragraph', `<p>${html}</p>`);

describe('text that the dialect would take for syntax', () => {
  test.each([
    ['snake_case, a * b, 3~5, [sic], $5 and $8, AT&amp;T', 'snake_case, a * b, 3~5, [sic], $5 and $8, AT&T'],
    ['$x$', '\\$x\\$'],
    ['[[x]]', '\\[[x]]'],
    ['{{&lt; ref a &gt;}} {% b %}', '{\\{< ref a >}} {\\% b %}'],
    ['[gallery ids="1_2_3"] runs, &#91;gallery] does not', '[gallery ids="1_2_3"] runs, \\[gallery] does not'],
    ['https://example.com/a', 'https\\://example.com/a'],
    ['<a href="https://youtu.be/a">https://youtu.be/a</a>', '<https://youtu.be/a>'],
    ['# One<br>1. two<br>- three', '\\# One\\\n1\\. two\\\n\\- three'],
    ['<a href="/a"><code>[T]::b</code></a>', '[`[T]::b`](/a)'],
    ['[a]: b', '[a]\\: b'],
    ['[a](b) [^1] *c* &lt;d&gt; &amp;amp;', '[a]\\(b) \\[^1] \\*c\\* \\<d> \\&amp;'],
    ['<b>bold </b><i>and</i> <s>gone</s>', '**bold** *and* ~~gone~~'],
    ['a<strong>"b"</strong>c', 'a<strong>"b"</strong>c'],
    ['<a href="https://example.com/" target="_blank"><em>new</em></a>', '[*new*](https://example.com/){target=_blank}'],
  ])('%s', async (html, markdown) => expect(await pull(paragraph(html))).toBe(markdown));

  test('a first heading that equals the title stays in the body', async () => {
    const heading = block('heading', '<h1 class="wp-block-heading">Title</h1>', '{"level":1}');
    expect(await pull(heading)).toBe(heading);
    expect(await pull('<h1>Title</h1>\nText', undefined, 'html')).toBe('<h1>Title</h1>\n\nText');
  });
});

test.each([
  block('paragraph', '<p class="has-text-align-center">a</p>', '{"align":"center"}'),
  block('paragraph', '<p>a</p>', '{"metadata":{"bindings":{"content":{"source":"core/post-meta"}}}}'),
  block('quote', `<blockquote class="wp-block-quote">${paragraph('a')}<cite>b</cite></blockquote>`),
  block(
    'image',
    '<figure class="wp-block-image"><img src="https://example.com/a.png" alt=""/></figure>',
    '{"lightbox":{"enabled":true}}',
  ),
  block('html', '<p>a</p>'),
  block(
    'separator',
    '<hr class="wp-block-separator has-alpha-channel-opacity is-style-dots"/>',
    '{"className":"is-style-dots"}',
  ),
  block('heading', '<h2 class="wp-block-heading big">a</h2>', '{"className":"big"}'),
  block('html', '[code]<a href="next.html">a</a>[/code]'),
  '<!-- wp:acme/map {"zoom":3} /-->',
])('what Markdown cannot say is kept as it is: %s', async (markup) => {
  const content = `${paragraph('Before.')}\n\n${markup}`;
  expect(await pull(content)).toBe(`Before.\n\n${markup}`);
  expect((await render(await pull(content))).content).toBe(content);
});

test('a table without a header is a table block again', async () => {
  const table = '<table class="has-fixed-layout"><tbody><tr><td>a</td></tr></tbody></table>';
  const content = block('table', `<figure class="wp-block-table">${table}</figure>`);
  expect(await pull(content)).toBe(table.replace('</tr>', '</tr>\n'));
  expect((await render(await pull(content))).content).toBe(content);
});

test('a note whose mark is in a kept block stays in the text', async () => {
  const mark = '<sup data-fn="n" class="fn"><a href="#n" id="n-link">1</a></sup>';
  const content = `${block('verse', `<pre class="wp-block-verse">a${mark}</pre>`)}\n\n<!-- wp:footnotes /-->`;
  const again = (await render(await pull(content, '[{"id":"n","content":"The note."}]'))).content;
  expect(again).toContain(mark);
  expect(again).toContain('<li id="n">The note. <a href="#n-link"');
});

test('a kept block does not cost a post without blocks its paragraphs or its embeds', async () => {
  const classic = '[code]\na\n[/code]\n\nSee:\nhttps://youtu.be/a_b\n<b>Nice</b>';
  expect(await pull(classic, undefined, 'html')).toBe(
    '```text shortcode=code\na\n```\n\nSee:\n\nhttps://youtu.be/a_b\n\n**Nice**',
  );
});

describe('generated documents', () => {
  const word = fc.constantFrom(
    ...String.raw`one two 한글 中文。 snake_case \* \_a\_ \$x\$ $5 \[\[w\]\] \[gallery\] [sic] &amp; &lt;b&gt; \# 1\. \- \> \| \\ \~\~ "q" {\{ }} a&nbsp;b ! (c) : https\://example.org`.split(
      ' ',
    ),
  );
  const words = fc.array(word, { minLength: 1, maxLength: 4 }).map((all) => all.join(' '));
  const span = fc.oneof(
    words,
    fc.tuple(fc.constantFrom('*', '**', '~~', '***'), words).map(([mark, text]) => `${mark}a ${text} z${mark}`),
    words.map((text) => `[a ${text}](https://example.com/a_(b)?c=1&d=2 "T")`),
    fc.constantFrom(
      '`a*b`',
      '`` `x` ``',
      '`[y]`',
      '$e^x$',
      'https://example.com/x',
      '<kbd>K</kbd>',
      'note[^n]',
      'a<br>b',
    ),
  );
  const line = fc.array(span, { minLength: 1, maxLength: 3 }).map((all) => all.join(' '));
  const lines = fc.array(line, { minLength: 1, maxLength: 3 });
  const leaf = fc.oneof(
    line,
    fc.tuple(fc.constantFrom('##', '###'), line).map((parts) => parts.join(' ')),
    fc
      .tuple(fc.constantFrom('- ', '1. ', '- [x] ', '* a\n  * '), lines)
      .map(([mark, all]) => all.map((text) => mark + text).join('\n')),
    lines.map((all) => `| a | b |\n| :- | -: |\n${all.map((text) => `| ${text} | c |`).join('\n')}`),
    words.map((text) => `\`\`\`js\n${text}\n\n  end\n\`\`\``),
    words.map((text) => `![${text}](https://example.com/a.png "Caption")`),
    fc.constantFrom('---', '$$\nx^2\n$$', 'https://youtu.be/abc', '[gallery ids="1,2"]', '<!--more-->'),
  );
  const quoted = fc
    .tuple(fc.constantFrom('', '[!TIP]\n\n'), fc.array(leaf, { minLength: 1, maxLength: 2 }))
    .map(([kind, all]) => (kind + all.join('\n\n')).replace(/^/gm, '> '));
  const parts = fc.array(fc.oneof({ arbitrary: leaf, weight: 4 }, quoted), { minLength: 1, maxLength: 5 });
  const documentOf = (all: string[]) => all.join('\n\n') + (all.join().includes('[^n]') ? '\n\n[^n]: A *note*.' : '');

  test('render, pull, render gives the same blocks, with none kept as markup', { tags: ['slow'] }, async () => {
    const property = fc.asyncProperty(parts, async (all) => {
      const first = await render(documentOf(all));
      const markdown = await pull(first.content, first.footnotes);
      expect(markdown).not.toContain('<!-- wp:');
      expect(await render(markdown)).toEqual(first);
    });
    await fc.assert(property, { seed: 7, numRuns: 150 });
  });

  test("merging a post into its own file changes nothing, and into another's gives the post", {
    tags: ['slow'],
  }, async () => {
    const property = fc.asyncProperty(parts, parts, async (mine, theirs) => {
      const own = `${documentOf(mine)}\n`;
      const merged = async (body: string) => {
        const { content, footnotes } = await render(body);
        return (await mergeBody(own, readContent(content, footnotes), target())) ?? 'no merge';
      };
      expect(await merged(own)).toBe(own);
      const edited = documentOf([...mine.slice(0, 1), ...theirs, ...mine.slice(2)]);
      expect(await render(await merged(edited))).toEqual(await render(edited));
    });
    await fc.assert(property, { seed: 7, numRuns: 50 });
  });
});
