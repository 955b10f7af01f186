import { describe, expect, it } from 'vitest';
import { render, resolveAll } from '../../../../../tests/support/render-cases.ts';
import type { RenderOptions } from '../options.ts';

const blocksOf = (content: string) => [...content.matchAll(/<!-- wp:(\S+)/g)].map(([, name]) => name).join(' ');

describe('a mistake in a layout is named with its line, and no word is lost', () => {
  it.each([
    [':::gallery{colums=3}\n![a](a.png)\n:::', 'has no attribute "colums"', 'gallery image'],
    [':::gallery{columns=9}\n![a](a.png)\n:::', 'cannot have columns="9"', 'gallery image'],
    [':::gallery{constructor=1}\n![a](a.png)\n:::', 'has no attribute "constructor"', 'gallery image'],
    [':::gallery\n![a](a.png) Word\n:::', 'holds only images', 'gallery image paragraph'],
    [':::gallery\nWord\n:::', 'has no image', 'paragraph'],
    [':::columns\nWord\n:::', 'has no :::column', 'paragraph'],
    [':::column\nWord\n:::', 'is outside ::::columns', 'paragraph'],
    ['::::columns\nWord\n:::column\nA\n:::\n::::', 'holds only columns', 'paragraph columns column paragraph'],
    [':::cover\nWord\n:::', 'needs an image', 'paragraph'],
    [':::cover{src=a.mp4}\nWord\n:::', 'needs an image', 'paragraph'],
    [':::cover{src=a.png dim=55}\nWord\n:::', 'cannot have dim="55"', 'cover paragraph'],
    [':::group{background="red;position:fixed"}\nWord\n:::', 'cannot have background=', 'group paragraph'],
    [':::group{.wide}\nWord\n:::', 'has no attribute', 'group paragraph'],
    [':::group\nWord', 'is never closed', 'group paragraph'],
    [':::group\nWord\n:::note\nA\n:::', 'is never closed', 'group paragraph group paragraph paragraph'],
    [':::cover{src=a.png alt="open}\nWord\n:::', 'no closing quote', 'cover paragraph'],
    [':::pullquote{cite=Ann Lee}\nWord\n:::', 'needs quotes', 'pullquote'],
    [':::pullquote\n## Word\n:::', 'holds only paragraphs', 'html'],
    [':::buttons\nWord\n:::', 'holds only links', 'paragraph'],
  ])('%j', async (body, words, blocks) => {
    const { content, messages } = await render(`First.\n\n${body}`, { resolve: resolveAll });
    expect(messages).toMatchObject([{ code: 'layout', line: 3, text: expect.stringContaining(words) }]);
    expect(blocksOf(content)).toBe(`paragraph ${blocks}`);
    expect(content.includes('Word')).toBe(body.includes('Word'));
  });
});

describe.each([{}, { generator: 'hugo', templates: 'hugo' }, { generator: 'docusaurus', mdx: true }])(
  'in %j',
  (dialect) => {
    const options = { dialect, resolve: resolveAll } as Partial<RenderOptions>;

    it('keeps attributes', async () => {
      const { content, messages } = await render(':::pullquote{cite="Ann $5 & $6" align=wide}\nWord\n:::', options);
      expect(content).toContain('alignwide"><blockquote><p>Word</p><cite>Ann $5 &amp; $6</cite>');
      expect(messages).toEqual([]);
    });

    it('reads ::pattern and ::block, but not in code', async () => {
      const body = '::pattern{name=a}\n::block{name=core/search}\n\n```\n::pattern{name=b}\n```';
      const { content, messages } = await render(body, options);
      expect(blocksOf(content)).toBe('block search code');
      expect(messages).toEqual([]);
    });
  },
);

describe("a generator's tags", () => {
  const hugo = { dialect: { generator: 'hugo', templates: 'hugo' }, resolve: resolveAll } as Partial<RenderOptions>;
  it.each([
    [
      '{{< gallery >}}\n{{< figure src="a.png" caption="A" >}}\n<img src="b.png" alt="B">\n{{< /gallery >}}',
      'gallery image image',
    ],
    [
      '{{< columns >}}\n{{< column >}}\nA\n{{< /column >}}\n{{< column >}}\nB\n{{< /column >}}\n{{< /columns >}}',
      'columns column paragraph column paragraph',
    ],
    [
      '{{% columns %}}\nA\n<---> <!-- next -->\n```\n<--->\n```\n{{% /columns %}}',
      'columns column paragraph column code',
    ],
  ])('%j', async (body, blocks) => {
    const { content, messages } = await render(body, hugo);
    expect([blocksOf(content).replace(' html', ''), messages]).toEqual([blocks, []]);
  });
});

describe('block markup', () => {
  const search = '<!-- wp:search {"label":"a--b"} /-->';

  it.each(['blocks', 'html'] as const)('stays as it is inside a layout, as %s', async (format) => {
    const { content, messages } = await render(`:::group\nA\n\n${search}\n:::`, { format });
    expect([content.includes(`${search}</div>`), messages]).toEqual([true, []]);
  });

  it('warns of Markdown inside it', async () => {
    const { messages } = await render('<!-- wp:columns -->\n<div>\n\n## Left\n</div>\n<!-- /wp:columns -->');
    expect(messages).toMatchObject([{ code: 'raw-syntax', line: 4, text: expect.stringContaining(':::columns') }]);
  });
});

describe('::block', () => {
  const attributes = { count: { type: 'number' }, label: { type: 'string' }, order: { enum: ['asc', 'desc'] } };
  const blockTypes = new Map([
    ['shop/list', { isServerRendered: true, attributes }],
    ['core/quote', { isServerRendered: false, attributes: {} }],
    ['shop/gone', null],
  ]);

  it("gives each value the type that the site names, and keeps it inside the block's comment", async () => {
    const { content } = await render('::block{name=shop/list count=3 label=3}\n::block{name=shop/list label="-->"}', {
      blockTypes,
    });
    expect(content.split('\n\n')).toEqual([
      '<!-- wp:shop/list {"count":3,"label":"3"} /-->',
      '<!-- wp:shop/list {"label":"\\u002d\\u002d\\u003e"} /-->',
    ]);
  });

  it.each([
    ['::block{name=shop/list cont=3}', 'no attribute "cont"'],
    ['::block{name=shop/list count=many}', 'Give count as: number'],
    ['::block{name=shop/list order=up}', 'asc, desc'],
    ['::block{name=shop/gone}', 'does not have'],
    ['::block{name=core/quote}', 'keeps its content in the post'],
    ['::block{name=list}', 'full name'],
    ['- ::block{name=shop/list}', 'inside a list'],
    ['::pattern{slug=a}', 'needs the pattern'],
  ])('refuses %s', async (body, words) => {
    const { messages } = await render(`First.\n\n${body}`, { blockTypes });
    expect(messages).toMatchObject([{ level: 'error', line: 3, text: expect.stringContaining(words) }]);
  });
});
