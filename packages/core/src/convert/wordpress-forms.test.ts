import { describe, expect, test } from 'vitest';
import { block } from '../render/block-markup.ts';
import { renderBody } from '../render/pipeline.ts';
import { readContent } from '../sync/read/read-content.ts';
import type { RenderTarget } from './converter.ts';
import { toMarkdown } from './to-markdown.ts';

// The library has one picture, attachment 7. Any other relative address is made absolute, as a pull does.
const URL = 'https://old.test/a.png';
const addresses: RenderTarget['addresses'] = {
  local: (url) => (url === URL ? 'images/a.png' : /^\w+\.\w+$/.test(url) ? `https://old.test/${url}` : url),
  mention: (value) => (value === '7' ? 'images/a.png' : value),
  resolve: ({ target }) => (target === 'images/a.png' ? { kind: 'media', url: URL, id: 7 } : { kind: 'keep' }),
  image: (local) => (local === 'images/a.png' ? { width: 600, height: 400 } : undefined),
};
const targetOf = (html: string, more?: Partial<RenderTarget>): RenderTarget => ({
  format: html.includes('<!-- wp:') ? 'blocks' : 'html',
  editor: { footnotes: true },
  addresses,
  ...more,
});
const pull = (html: string, more?: Partial<RenderTarget>) =>
  toMarkdown(readContent(html, undefined), targetOf(html, more), 'Title');
async function render(body: string, target: RenderTarget): Promise<string> {
  return (await renderBody({ syntax: 'markdown', body, bodyLine: 1 }, { ...target, resolve: addresses.resolve }))
    .content;
}
const fence = (info: string, lines: string) => `\`\`\`${info}\n${lines}\n\`\`\``;

describe('comes back byte for byte', () => {
  test.each([
    [
      '[code lang="c"]\nif (a < *b)\n\n    c();\n[/code]',
      fence('c shortcode=code lang="c"', 'if (a < *b)\n\n    c();'),
    ],
    ['[code]\n<a href="next.html">Next</a>\n[/code]', fence('text shortcode=code', '<a href="next.html">Next</a>')],
    ['[php]echo &quot;&lt;&quot;;[/php]', fence('php tight escaped=quotes shortcode=php', 'echo "<";')],
    [
      '[box]One.\n\n<a href="next.html">Two</a>.[/box]',
      fence('text tight shortcode=box', 'One.\n\n<a href="next.html">Two</a>.'),
    ],
    [
      `[box]\n<img src="${URL}" class="wp-image-7">\n[/box]`,
      fence('text shortcode=box', '<img src="images/a.png" class="wp-image-7">'),
    ],
    ['<pre lang="java" line="1">List<A> a;</pre>', fence('java raw html=pre lang="java" line="1"', 'List<A> a;')],
    ['<pre>a &lt; b</pre>', fence('text html=pre', 'a < b')],
    ['Say [code]<img src="b.png">[/code]\nhere.', fence('{=html}', 'Say [code]<img src="b.png">[/code]\nhere.')],
    ['<b>Never closed\n<script>a</script>', fence('{=html}', '<b>Never closed\n<script>a</script>')],
    ['<b>Never closed</b></i>\u00a0', fence('{=html}', '<b>Never closed</b></i>\u00a0')],
    ['"<em>Said</em>"\nNext.', fence('{=html}', '"<em>Said</em>"\nNext.')],
    ['<pre>a\n\n</pre>', fence('text html=pre', 'a\n')],
    ['[box title="A&#39;s"]\nOne.\n[/box]', fence('{=html}', '[box title="A&#39;s"]\nOne.\n[/box]')],
    ['One.\n<br/>Two.', fence('{=html}', 'One.\n<br/>Two.')],
    ['<pre>a < b</pre>', fence('text raw html=pre', 'a < b')],
    ['See <b class="a>these words', fence('{=html}', 'See <b class="a>these words')],
    ['Straight &quot;quotes&quot;', fence('{=html}', 'Straight &quot;quotes&quot;')],
    [block('shortcode', {}, '[code]\n<b>\n[/code]'), fence('text shortcode=code', '<b>')],
    [
      block('preformatted', {}, '<pre class="wp-block-preformatted">a</pre>'),
      fence('text html=pre class="wp-block-preformatted"', 'a'),
    ],
    [
      block(
        'image',
        { id: 7, width: '300px', sizeSlug: 'full', linkDestination: 'media', align: 'left' },
        `<figure class="wp-block-image alignleft size-full is-resized"><a href="${URL}" target="_blank" rel="noopener"><img src="${URL}" alt="A" class="wp-image-7" style="width:300px;height:auto"/></a></figure>`,
      ),
      '[![A](images/a.png){.alignleft .size-full width=300}](images/a.png){target=_blank rel=noopener}',
    ],
    [
      block(
        'embed',
        {
          url: 'https://youtu.be/a',
          type: 'video',
          providerNameSlug: 'youtube',
          responsive: true,
          className: 'wp-embed-aspect-4-3 wp-has-aspect-ratio',
        },
        '<figure class="wp-block-embed is-type-video is-provider-youtube wp-block-embed-youtube wp-embed-aspect-4-3 wp-has-aspect-ratio"><div class="wp-block-embed__wrapper">\nhttps://youtu.be/a\n</div><figcaption class="wp-element-caption">Old</figcaption></figure>',
      ),
      '[Old](https://youtu.be/a){.embed ratio=4-3}',
    ],
    [
      block(
        'embed',
        { url: 'https://a.test/post/', type: 'wp-embed', providerNameSlug: 'a-blog', responsive: true },
        '<figure class="wp-block-embed is-type-wp-embed is-provider-a-blog wp-block-embed-a-blog"><div class="wp-block-embed__wrapper">\nhttps://a.test/post/\n</div></figure>',
      ),
      '<https://a.test/post/>{.embed type=wp-embed provider=a-blog}',
    ],
  ])('%j', async (html, markdown) => {
    expect(await pull(html)).toBe(markdown);
    expect(await render(markdown, targetOf(html))).toBe(html);
  });
});

test.each([
  [
    `<img class="alignright wp-image-7" src="${URL}" alt="A" width="600" height="400" />`,
    '![A](images/a.png){.alignright}',
  ],
  [
    `[caption id="attachment_7" align="alignleft" width="300"]<img class="wp-image-7" src="${URL}" alt="A" width="300" height="200" /> Noon[/caption]`,
    '![A](images/a.png){.alignleft width=300 height=200 caption=Noon}',
  ],
  ['[gallery columns="2" ids="7,7"]', '![](images/a.png)\n![](images/a.png)\n{.gallery columns=2}'],
  [
    '<iframe src="https://a.test/" width="560" allowfullscreen></iframe>',
    '<https://a.test/>{.iframe width=560 allowfullscreen=""}',
  ],
  ['At <a href="https://a.test/" target="_blank">https://a.test/</a> now', 'At <https://a.test/>{target=_blank} now'],
  ['One.\n<br/>\n<br/>Two.<br><br>Three.', 'One.\n\nTwo.\n\nThree.'],
  ['<div><p>One</p><p>Two</p></div>', '<div><p>One</p><p>Two</p></div>'],
  ['One.<!--more Read on--> Two.', '<p>One.<!--more Read on--> Two.</p>'],
  ['<p onclick="go()">A</p>', '<p onclick="go()">A</p>'],
  [
    '<iframe src="https://a.test/" marginwidth="0" webkitallowfullscreen></iframe>',
    '<https://a.test/>{.iframe marginwidth=0 webkitallowfullscreen=""}',
  ],
  ['<a href=" https://a.test/">A</a>', '[A](https://a.test/)'],
])('a classic post has Markdown for %s', async (html, markdown) => expect(await pull(html)).toBe(markdown));

test.each([
  ['<p style="text-align: center;">Mid</p>', 'Mid {align=center}'],
  ['<span style="text-decoration: underline;">a <em>b</em></span> <tt>c</tt>', '[a *b*]{.underline} `c`{.tt}'],
  ['<p style="text-align: center;">Mid&nbsp;</p>', 'Mid&nbsp; {align=center}'],
  ['<p style="margin: 0" class="MsoNormal">A <em>b</em></p>', 'A *b* {.p class=MsoNormal style="margin: 0"}'],
  ['<h2 id="top" dir="rtl">Title</h2>', '## Title {.h id=top dir=rtl}'],
  ['<div>See <a href="https://a.test/">A</a></div>', 'See [A](https://a.test/) {.div}'],
  ['<div class="video"><iframe src="https://a.test/"></iframe></div>', '<https://a.test/>{.iframe} {.div class=video}'],
  ['<span lang="de">Ja</span> <u>a</u> <tt>b <em>c</em></tt>', '[Ja]{.span lang=de} [a]{.u} [b *c*]{.tt}'],
  [
    '<del datetime="2011-01-20">Old</del> <strong style="color: red">new</strong>',
    '~~Old~~{datetime=2011-01-20} **new**{style="color: red"}',
  ],
  ['Use <code><a href="https://a.test/">Date</a></code>.', 'Use [Date](https://a.test/){.code}.'],
  ['One.<!--more--> Two.', 'One.{: .more} Two.'],
])('%s stays HTML, and the form that 0.2 wrote for it is still read', async (html, released) => {
  const [markdown, target] = [await pull(html), targetOf(html)];
  expect(markdown).not.toMatch(/[{}]/);
  expect(await render(markdown, target)).toBe(await render(released, target));
  expect(await render(released, target)).toContain(html);
});

test.each([
  ['Pass {a: 1}', '<p>Pass {a: 1}</p>'],
  ['Write {style="color: red"}', '<p>Write {style="color: red"}</p>'],
  ['Text\n{: style="color: red"}', '<p>Text </p>'],
  ['## Title {class="old-theme"}', '<h2 id="title">Title</h2>'],
  ['- Item {.div}', '<ul>\n<li>Item</li>\n</ul>'],
])('a list without our mark, or out of place, makes no element and no style: %j', async (markdown, html) =>
  expect(await render(markdown, targetOf(''))).toBe(html),
);

test.each([
  block('paragraph', { className: 'lead' }, '<p class="lead">A</p>'),
  block('paragraph', {}, '<p style="text-align:center">A</p>'),
])('a native block does not become Custom HTML: %j', async (html) => expect(await pull(html)).toBe(html));

test.each([
  (image: string) => image.replace('<img', '<img ismap'),
  (image: string) => `<table><tr><td>${image}</td></tr></table>`,
])('a caption stays one where its image has to be HTML (%#)', async (wrap) => {
  const html = wrap('[caption align="alignleft" width="9"]<img src="https://a.test/b.png" width="9"> Noon[/caption]');
  expect(await render(await pull(html), targetOf(html))).toMatch(/\[caption .*<img .*> Noon\[\/caption\]/);
});

test.each([
  ['a bare < before the end of code', '<pre><code>if (a < b) run();</code></pre>'],
  ['text on the line of a rule', '<hr /><a name="note">[1]</a> A note.'],
  ['classes of a highlighter', '<pre class="prettyprint"><code class="language-css">a {}</code></pre>'],
  [
    "a caption's own id",
    '[caption id="boat" align="alignleft" width="9"]<img src="https://a.test/b.png" alt="" width="9"> Noon[/caption]',
  ],
])('%s comes back as it was', async (_, html) => {
  expect(await render(await pull(html), targetOf(html))).toContain(html);
});

test("an image's data-caption does not become a caption", async () => {
  const html = '<img alt="" src="https://a.test/b.png" width="9" data-caption="Hidden">';
  expect(await render(await pull(html), targetOf(html))).toBe(html);
});

test('a lone quote that ends a paragraph keeps its place before the blank line', async () => {
  expect(await pull('Said. "\n\nNext.')).toBe(`${fence('{=html}', 'Said. "')}\n\nNext.`);
});

test('without autolink, a bare address is written as one would type it, and stays text', async () => {
  const html = '<p>See https://a.test/_b_ and <a href="https://a.test/">https://a.test/</a>.</p>';
  const markdown = await pull(html, { autolink: false });
  expect(markdown).toBe('See https://a.test/_b_ and <https://a.test/>.');
  expect(await render(markdown, targetOf(html, { autolink: false }))).toBe(html);
});

test.each([
  [
    '<div style="color: red"><span style="font-size: 9px">One</span><br><br>Two</div>',
    'One\n\nTwo',
    ['colours and styles', 'columns, galleries and boxes'],
  ],
  [
    `[caption align="alignleft" width="9"]<img src="${URL}" alt="A"> <em>Noon</em>[/caption]`,
    '![A](images/a.png)\n\n*Noon*',
    ['frames around captions', 'columns, galleries and boxes'],
  ],
  ['[code lang="js"]\na &lt; [b]\n[/code]', fence('js', 'a < [b]'), ["a highlighter plugin's tags"]],
  [
    '<iframe src="//www.youtube.com/embed/abcdefghijk?rel=0"></iframe>',
    'https://www.youtube.com/watch?v=abcdefghijk',
    [],
  ],
  [
    '<table><tr><td width="9">A</td><td><p>B</p></td></tr><tr><td>C</td></tr></table>',
    '| A | B |\n| --- | --- |\n| C |  |',
    ['the layout of tables'],
  ],
  [
    '<a href="https://a.test/" target="_blank">A</a> [form id=1]',
    '[A](https://a.test/) [form id=1]',
    ['links opening a new tab'],
  ],
  [`${block('paragraph', {}, '<p>A</p>')}\n\n<!-- wp:calendar /-->`, 'A', ['the block calendar']],
  ['<blockquote class="a"><audio src="https://a.test/a.mp3"></audio></blockquote>', '> ![](https://a.test/a.mp3)', []],
  ['<pre class="lang-js"><div>a</div><div>b</div></pre>', fence('js', 'a\nb'), []],
  ['Text <script src="https://a.test/a.js">and words', 'Text \\<script src="https://a.test/a.js">and words', []],
])('plain Markdown for %s', async (html, markdown, dropped) => {
  const plain = new Set<string>();
  expect(await pull(html, { plain, autolink: false })).toBe(markdown);
  expect([...plain]).toEqual(dropped);
});
