import { describe, expect, it } from 'vitest';
import { render, renderCases, resolveAll } from '../../../../tests/support/render-cases.ts';
import type { FoundReference } from './options.ts';
import { renderBody } from './pipeline.ts';

const html = async (body: string) => (await render(body, { format: 'html' })).content;
const blockNames = (content: string) => [...content.matchAll(/<!-- wp:(\S+)/g)].map(([, name]) => name);
const oldEditor = { blocks: ['core/paragraph'], footnotes: false };

describe.each(renderCases)('the case $name', ({ body, path }) => {
  it.each([
    ['blocks', 'blocks.html'],
    ['html', 'html'],
  ] as const)('as %s', async (format, extension) => {
    const { content, footnotes } = await render(body, { format, resolve: resolveAll });
    await expect(`${[content, footnotes].filter(Boolean).join('\n\n')}\n`).toMatchFileSnapshot(`${path}.${extension}`);
  });
});

describe('references', () => {
  it('reach resolve with their line in the file', async () => {
    const body = [
      '![A](a.png) [web](https://example.com) [here](#x) `[code](c.md)`',
      '',
      '<div>',
      '<img src="b&amp;c.png" alt="B">',
      '</div>',
      '',
      '{{< figure',
      '  src="d.png" alt="D" >}}',
      '',
      '[[Note#Part|label]] [x]({% post_url 2020-01-01-x %})',
    ].join('\n');
    const found: FoundReference[] = [];
    const resolve = (reference: FoundReference) => {
      found.push(reference);
      return { kind: 'keep' } as const;
    };
    await renderBody(
      { syntax: 'markdown', body, bodyLine: 5 },
      { format: 'blocks', editor: { footnotes: true }, resolve },
    );
    expect(found).toEqual([
      { use: 'embed', style: 'url', target: 'a.png', alt: 'A', line: 5 },
      { use: 'embed', style: 'url', target: 'b&c.png', alt: 'B', line: 8 },
      { use: 'embed', style: 'url', target: 'd.png', alt: 'D', line: 11 },
      { use: 'link', style: 'wiki', target: 'Note#Part', line: 14 },
      { use: 'link', style: 'post-url', target: '2020-01-01-x', line: 14 },
    ]);
  });

  it('stay as written without resolve', async () => {
    expect(await html('[a](b.md#c) [[Note|x]] [d]({% post_url e %}) ![f](g%20h.png)')).toBe(
      '<p><a href="b.md#c">a</a> [[Note|x]] <a href="{% post_url e %}">d</a> <img src="g%20h.png" alt="f"></p>',
    );
  });
});

it('warns, with the line, of what the author should look at', async () => {
  const body =
    '![](a.png)\n\n<img src="b.png"> <img src="c.png" alt="">\n\n{% widget 1 %}\n\n$\\nope{x}$\n\n[^a]: Unused';
  const { messages, content } = await render(body);
  expect(messages.map(({ code, line }) => `${line} ${code}`)).toEqual([
    '1 missing-alt',
    '3 missing-alt',
    '5 template-tag',
    '7 bad-math',
    '9 unused-footnote',
  ]);
  for (const kept of ['{% widget 1 %}', '$\\nope{x}$', 'Unused']) expect(content).toContain(kept);
});

it('lists anchors', async () => {
  const body = '## A b\n\n<a name="old"></a> <span id=\'x\'>y</span> `<i id="code">`';
  expect((await render(body)).anchors).toEqual(['a-b', 'old', 'x']);
});

it('uses only the blocks that the site has', async () => {
  const body = '<details><summary>S</summary>D</details>\n\n$$x$$\n\nA[^1]\n\n[^1]: B';
  expect(blockNames((await render(body)).content)).toEqual(['details', 'paragraph', 'math', 'paragraph', 'footnotes']);
  const old = await render(body, { editor: oldEditor });
  expect(blockNames(old.content)).toEqual(['html', 'html', 'paragraph', 'html']);
  expect(old.footnotes).toBeUndefined();
});

it.each([
  ['a type without the meta', 'A[^1]\n\n[^1]: Note', false],
  ['a mark in Custom HTML', '<div>\n\nA[^1]\n\n</div>\n\n[^1]: Note', true],
  ['a mark in another note', 'A[^1]\n\n[^1]: B[^2]\n[^2]: Note', true],
])('lists footnotes plainly for %s', async (_, body, footnotes) => {
  const rendered = await render(body, { editor: { footnotes } });
  expect(rendered.footnotes).toBeUndefined();
  expect(rendered.content).toMatch(/<li id="fn-[\w-]+">Note <a/);
  expect(rendered.content).not.toContain('data-fn');
});

it('passes hand-written blocks through byte for byte, in both syntaxes', async () => {
  const markup =
    '<!-- wp:my/box {"a":"}\\u002d"} -->\n<div>\n\n\t<!-- wp:my/box -->\n    {% raw %}*x* &#91; <b\n\n' +
    '<!-- /wp:my/box --></div>\n<!-- /wp:my/box -->';
  expect((await render(markup)).content).toBe(markup);
  expect((await render(`- a\n\n${markup}\n> b`)).content).toContain(`-->\n\n${markup}\n\n<!-- wp:quote`);
  expect((await render(markup, {}, 'html')).content).toBe(markup);
});

it('turns an HTML body into native blocks, and reads no Markdown in it', async () => {
  const body = 'Loose *text*\n\nmore\n<h2>T</h2><img src="a.png" alt="A">\n<!-- wp:spacer /-->\n<div>x';
  const { content } = await render(body, { resolve: resolveAll }, 'html');
  expect(blockNames(content)).toEqual(['paragraph', 'paragraph', 'heading', 'image', 'spacer', 'html']);
  for (const part of ['<p>Loose *text*</p>', 'src="/uploads/a.png"', '<div>x</div>']) expect(content).toContain(part);
});

it('appends the source, as text that stays text', async () => {
  const source = 'https://example.com/?a="<b>';
  expect((await render('A', { format: 'html', source, language: 'ko-KR' })).content).toBe(
    '<p>A</p>\n\n<p>출처: <a href="https://example.com/?a=&quot;&lt;b&gt;">https://example.com/?a="&lt;b&gt;</a></p>',
  );
  expect((await render('', { source: 'javascript:x' })).content).toBe(
    '<!-- wp:paragraph -->\n<p>Source: javascript:x</p>\n<!-- /wp:paragraph -->',
  );
});

it('links a bare address in quotes whether or not the post has another', async () => {
  expect(await html('Open "https://example.com/a".')).toContain(
    '"<a href="https://example.com/a">https://example.com/a</a>"',
  );
});

describe('images as other editors write them', () => {
  it("take Obsidian's size out of the alt text", async () => {
    expect(await html('![A|300x200](a.png)')).toContain('alt="A" width="300" height="200"');
    expect((await render('![A|300](a.png)')).content).toBe((await render('![[a.png|A|300]]')).content);
    expect(await html('![Summit | 2024](a.png)')).toContain('alt="Summit | 2024">');
  });

  it('get a warning where a space keeps them text', async () => {
    const { messages } = await render(
      '![A](my file.png)\n![A](a.png =50%)\n\n`![A](b c.png)` ![A](<b c.png>) !\\[A](a.png)',
    );
    expect(messages.map(({ line, code }) => `${line} ${code}`)).toEqual(['1 spaced-image', '2 spaced-image']);
  });
});
