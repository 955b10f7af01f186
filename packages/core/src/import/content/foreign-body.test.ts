import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { settingsSchema } from '@blog/shared';
import { expect, onTestFinished, test } from 'vitest';
import { NEWEST_EDITOR, renderOptions } from '../../project/render-options.ts';
import { parseHtml } from '../../render/html/parse.ts';
import { textOf } from '../../render/html/tree.ts';
import { renderBody } from '../../render/pipeline.ts';
import { GENERATORS } from '../../source/generators/generators.ts';
import { readDocument } from '../../source/read.ts';
import { importPosts } from '../import-posts.ts';

const PROJECTS = ['none', ...GENERATORS.map(({ name }) => name)];

/** Text that is syntax somewhere. */
const TEXTS =
  String.raw`[gallery] ¦ [gallery ids="a.png"] ¦ [embed]https://a.test/x[/embed] ¦ [code]x[/code] ¦ [2col] ¦ [_x a=1]
  ¦ [[Note]] ¦ ![[a.png]] ¦ ![a](../a.png) ¦ [a](javascript:alert(1)) ¦ [a]: a.png ¦ [^1] ¦ [TOC] ¦ ^[note] ¦ *[A]: b
  ¦ {{< youtube x >}} ¦ {{% note %}} ¦ {{< figure src="a.png" >}} ¦ {{</* x */>}} ¦ {{ page.title }} ¦ {{ mine() }} ¦ {% mine %}
  ¦ {% raw %} ¦ {% endraw %} ¦ {% post_url a %} ¦ {% highlight js %} ¦ {% comment %} ¦ {% endcomment %} ¦ {# c #} ¦ {1 + 1} ¦ {/* c */}
  ¦ {: onclick="x" } ¦ {#id} ¦ {.c} ¦ {::comment} ¦ import A from 'a' ¦ export const a = 1 ¦ <Tabs> ¦ <A b={c} />
  ¦ <script>alert(1)</script> ¦ <img src=a onerror=b> ¦ </code></pre> ¦ <!-- wp:html --> ¦ <!-- /wp:html --> ¦ <!-- ad --> ¦ --> ¦ &lt;b&gt;
  ¦ :::tip ¦ ::: ¦ !!! note ¦ ??? note ¦ === "A" ¦ /// note ¦ --8<-- "a.md" ¦ <<< a.js ¦ @[youtube](x) ¦ ::youtube{id=x} ¦ :tada: ¦ > [!tip]
  ¦ $x^2$ ¦ $$ ¦ \(x^2\) ¦ \[ x = 1 \] ¦ %% ¦ ==a== ¦ ++ctrl++ ¦ ^^a^^ ¦ ^ab12cd ¦ ** ¦ _ ¦ ~~~ ¦ | ¦ # ¦ --- ¦ 1. ¦ : ¦ \ ¦ ! ¦ <<<<<<< a ¦ word`
    .split('¦')
    .map((text) => text.trim())
    .concat('`', '```', '```mdx-code-block');

/** Markup that has to go, with no text that a reader sees. */
const MARKUP = [
  '<script>alert(1)</script>',
  '<style>*{}</style>',
  '<svg onload="alert(1)"><script>alert(1)</script></svg>',
  '<img src="x.png" onerror="alert(1)" alt="[gallery] {{< x >}} &quot;]">',
  '<img src="../../.env" title="[gallery]">',
  '<img src="file:///a.png"><img src="C:\\a.png"><img src="data:image/svg+xml,x">',
  '<iframe srcdoc="<script>alert(1)</script>" src="javascript:alert(1)"></iframe>',
  '<object data="a.swf"></object><form action="/a"><input autofocus onfocus="alert(1)"></form>',
  '<!-- wp:shortcode --><!-- /wp:shortcode --><!-- wp:latest-posts /--><!--more-->',
  '<base href="javascript:/"><meta http-equiv="refresh" content="0;url=/">',
  '\uFDD0\uFDD1\uFDD2\uFDD3\u0001',
  '<br>',
];

/** `$` is the content. */
const INLINE = [
  ...['$', '$', '<b>$</b>', '<em>$</em>', '<code>$</code>', '<kbd>$</kbd>', '<span onclick="a()" style="b">$</span>'],
  ...['javascript:alert(1)', ' jav&#9;ascript:alert(1)', '../a.md', '/{{ x }}/[gallery]?{% y %}'].map(
    (href) => `<a href="${href}">$</a>`,
  ),
];
const BLOCKS = [
  ...[
    '<p>$</p>',
    '<p>$</p>',
    '<h2 id="a">$</h2>',
    '<ul><li>$</li></ul>',
    '<blockquote>$</blockquote>',
    '<dl><dt>$</dt></dl>',
  ],
  ...[
    '<table><tr><th>$</th><th></th></tr></table>',
    '<details><summary>$</summary></details>',
    '<div markdown="1">$</div>',
  ],
  ...[
    '<figure><img src="a.png"><figcaption>$</figcaption></figure>',
    '<pre><code class="language-mdx-code-block">$</code></pre>',
  ],
  '<pre>$</pre>',
];

/** HTML, and the text that a reader has to see. */
function randomItem(seed) {
  let state = seed * 7919 + 1;
  const pick = (list) => {
    state = (state * 48271) % 2147483647;
    return list[state % list.length];
  };
  const some = (make) => Array.from({ length: pick([1, 2, 3]) }, make);
  let text = '';
  const words = () => {
    const chosen = some(() => pick(TEXTS)).join(pick([' ', '', '\n']));
    text += chosen;
    return chosen.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  };
  const wrap = (forms, content) => pick(forms).replace('$', () => content);
  const html = some(
    () => wrap(BLOCKS, some(() => wrap(INLINE, words())).join(pick([' ', '<br>', '']))) + pick(['', pick(MARKUP)]),
  );
  return { html: html.join(''), text };
}

async function importItems(htmls, generator = 'none') {
  const root = mkdtempSync(join(tmpdir(), 'blog-import-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const items = htmls.map((content_html, index) => ({
    id: `${index}`,
    url: `https://a.test/p/${index}/`,
    title: `T${index + 1000}`,
    content_html,
  }));
  writeFileSync(
    join(root, 'feed.json'),
    JSON.stringify({ version: 'https://jsonfeed.org/version/1.1', title: 'A', items }),
  );
  const settingsFor = (name) =>
    settingsSchema.parse({ root, cwd: root, generator: name, shortcodes: { mine: 'EXPANDED' } });
  const { posts, summary } = await importPosts('feed.json', undefined, settingsFor(generator), { images: false });
  expect(summary).toEqual({ created: htmls.length });
  return { paths: posts.map(({ file }) => join(root, file)), settingsFor };
}

function elementsOf(nodes) {
  return nodes.flatMap((node) => (node.type === 'element' ? [node, ...elementsOf(node.children)] : []));
}

/** Renders a file as a publish would, and checks that it holds `text` and nothing that acts. */
async function expectInert(path, settings, format, text) {
  const document = readDocument(path, settings);
  const options = { ...renderOptions({ settings, options: { format } }, document, NEWEST_EDITOR), source: undefined };
  const references = [];
  const resolve = ({ target }) => references.push(target) && { kind: 'keep' };
  const { content } = await renderBody(document, { ...options, resolve });
  const where = `${settings.generator}, ${format}:\n${document.body}\n\n${content}`;
  const nodes = parseHtml(content, 1);
  // The file asks for blocks. Where a flag forces HTML, a caption is only a title.
  if (format === 'blocks') expect(nodes.map(textOf).join('').replace(/\s/g, ''), where).toBe(text.replace(/\s/g, ''));
  expect(references, where).toEqual([]);
  // What WordPress takes for a shortcode, in text and in attributes.
  expect(content, where).not.toMatch(/\[(?:gallery|embed|code|2col|_x)\b/);
  expect(content, where).not.toMatch(
    /<!--(?! \/?wp:(?:paragraph|heading|list|list-item|quote|code|table|details|image|html) )/,
  );
  for (const { tagName, properties } of elementsOf(nodes)) {
    expect(tagName, where).not.toMatch(/^(?:script|style|svg|iframe|object|form|input|base|meta|math|mark|ins)$/);
    expect(Object.keys(properties).join(' '), where).not.toMatch(/\bon|style|srcDoc/);
    for (const url of [properties.href, properties.src].filter(Boolean))
      expect(url, where).toMatch(/^https:\/\/a\.test\/[^{}[\]]*$/);
  }
}

const ITEMS = Number(process.env.IMPORT_ITEMS ?? 3);

test.each(PROJECTS)(
  'what a feed brings into a %s project stays text, there and in any other',
  { tags: ['slow'] },
  async (generator) => {
    const first = PROJECTS.indexOf(generator) * ITEMS;
    const items = Array.from({ length: ITEMS }, (_, index) => randomItem(first + index));
    const { paths, settingsFor } = await importItems(
      items.map(({ html }) => html),
      generator,
    );
    for (const name of PROJECTS) {
      const settings = settingsFor(name);
      for (const [index, path] of paths.entries())
        for (const format of name === generator ? ['blocks', 'html'] : ['blocks'])
          await expectInert(path, settings, format, items[index].text);
    }
  },
);

test('each kind of syntax stays text as a paragraph of its own', { tags: ['slow', 'long'] }, async () => {
  const { paths, settingsFor } = await importItems(
    TEXTS.map((text) => `<p>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</p>`),
  );
  for (const settings of ['hugo', 'jekyll', 'zola', 'docusaurus', 'vitepress', 'mkdocs', 'obsidian'].map(settingsFor))
    for (const [index, path] of paths.entries()) await expectInert(path, settings, 'blocks', TEXTS[index]);
});

test('ordinary HTML becomes ordinary Markdown', { tags: ['slow'] }, async () => {
  const cases = [
    [
      '<div class="a"><p style="b">One <a href="../b/" target="_blank">two</a>.</p></div>',
      'One [two](https://a.test/p/b/).',
    ],
    ['One<br><br>Two', 'One\n\nTwo'],
    ['One\n\nTwo', 'One\n\nTwo'],
    [
      '<figure class="a"><img data-src="/a.png" src="x.gif" width="9" alt="A"><figcaption>B</figcaption></figure>',
      '![A](https://a.test/a.png "B")',
    ],
    ['<iframe src="https://www.youtube.com/embed/abc?feature=oembed"></iframe>', 'https://www.youtube.com/watch?v=abc'],
    ['<pre class="language-js"><code><span>a[0]</span><br>{{ b }}\n</code></pre>', '```js\na[0]\n{{ b }}\n```'],
    ['<p>Hi <img class="wp-smiley" src="/s.png" alt="🙂"><img src="/t.gif" width="1" height="1"></p>', 'Hi 🙂'],
    ['<audio><source src="a.mp3"></audio>', '![](https://a.test/p/7/a.mp3)'],
  ];
  const { paths } = await importItems(cases.map(([html]) => html));
  expect(paths.map((path) => readFileSync(path, 'utf8').split('\n---\n')[1].trim())).toEqual(
    cases.map(([, markdown]) => markdown),
  );
});
