import { describe, expect, it } from 'vitest';
import { type DialectName, dialectOf } from '../../../../../tests/support/dialects.ts';
import { render, resolveAll } from '../../../../../tests/support/render-cases.ts';
import type { FoundReference } from '../options.ts';
import { scanReferences } from '../scan.ts';

const inDialect = (name: DialectName, body: string) => render(body, { dialect: dialectOf(name), resolve: resolveAll });
const html = async (name: DialectName, body: string) =>
  (await render(body, { dialect: dialectOf(name), format: 'html' })).content;

/** A dialect's spelling, the plain Markdown that must give the same blocks, and the warnings of the first. */
type Row = [dialect: DialectName, written: string, plain: string, ...warnings: string[]];

const TIP = '> [!tip] Ferry\n> Book **early**.';
const DETAILS = '<details>\n<summary>Ferry</summary>\n\nBook **early**.\n\n</details>';
const TABS = '> [!tab] npm\n> One.\n\n> [!tab] Yarn\n> Two.';

const ROWS: Record<string, Row[]> = {
  exports: [
    ['none', 'Area \\( \\pi r^2 \\), radius \\( r \\).', 'Area $\\pi r^2$, radius $r$.'],
    ['none', 'So:\n\\[\n\\frac{a}{b}\n=\nc\n\\]', 'So:\n$$\n\\frac{a}{b}\n=\nc\n$$'],
    [
      'none',
      '\\[1\\] \\(a\\) \\[ x \\] \\( see below \\) \\[C:\\\\Users\\]',
      '&#91;1] (a) &#91; x ] ( see below ) &#91;C:\\\\Users]',
    ],
    ['none', 'In \uE200entity\uE202["city","Lyon",0]\uE201.', 'In Lyon.'],
    [
      'none',
      'True. \uE200cite\uE202turn0search1\uE201 Too【4:0†a.pdf】.',
      'True. Too.',
      '1 template-tag',
      '1 template-tag',
    ],
    ['none', '![A](a.png){width="3.0in"\nheight="1.5in"}', '![A|288x144](a.png)'],
    ['none', '![A](a.png){width=2.54cm height=36pt}', '![A|96x48](a.png)'],
    ['none', '<aside>\n💡 Go **light**.\n\n</aside>', '> [!note] 💡\n> Go **light**.'],
    ['none', '[a](#Second%20Part)\n\n## Second part', '[a](#second-part)\n\n## Second part'],
    ['none', 'So. :contentReference[oaicite:0]{index=0}', 'So.', '1 template-tag'],
    ['none', '[cite_start]So [cite: 1, 2].', 'So.', '1 template-tag'],
    ['mkdocs', '## A { id="b" }', '## A {#b}'],
    ['pelican', 'A\n#Title\n<br/>\n', 'A\n# Title\n<br/>\n'],
    ['hugo', '## A\n<br/>\n<b>B</b> **c**', '## A\n<br/>\n\n<b>B</b> **c**'],
    ['hexo', '```js\na\n\t```\n\nAfter.', '```js\na\n```\n\nAfter.'],
    [
      'pelican',
      'Run:\n\n    :::python\n    if a:\n        b\n\nAfter.',
      'Run:\n\n```python\nif a:\n    b\n```\n\nAfter.',
    ],
    [
      'mdx',
      "<Links items={[{url: 'https://a.test/', title: 'One'}, {url: 'https://b.test/', name: 'Two'}]}/>",
      '[One](https://a.test/)\n\n[Two](https://b.test/)',
      '1 component',
    ],
    [
      'mdx',
      "import a from './a.png'\n\n<Collage images={[a, {src: 'b.png', alt: 'B'}]}/>",
      '![](./a.png)\n\n![B](b.png)',
      '3 component',
      '3 missing-alt',
    ],
    [
      'hugo',
      '{{< compare before="a.png" after="b.png" alt="A" >}}',
      '![A](a.png)\n\n![](b.png)',
      '1 template-tag',
      '1 missing-alt',
    ],
  ],
  callouts: [
    ['none', ':::tip[Ferry]\nBook **early**.\n:::', TIP],
    ['none', '::: tip Ferry\nBook **early**.\n:::', TIP],
    ['none', ':::tip{title="Ferry"}\nBook **early**.\n:::', TIP],
    ['none', '!!! tip "Ferry"\n\n    Book **early**.\n\nAfter.', `${TIP}\n\nAfter.`],
    ['none', '{{< admonition tip "Ferry" >}}\nBook **early**.\n{{< /admonition >}}', TIP],
    ['none', 'A {% note info %}B{% endnote %} C', 'A\n\n> [!info]\n> B\n\nC'],
    ['docusaurus', ':::tip Ferry\nBook **early**.', TIP],
    ['hexo', '{% note green no-icon Ferry %}\nBook **early**.\n{% endnote %}', TIP],
    ['hexo', '!!! tip Ferry\nBook **early**.\n!!!', TIP],
    ['zola', '{% admonition(type="tip", title="Ferry") %}\nBook **early**.\n{% end %}', TIP],
    ['zola', '{{ admonition(type="tip", title="Ferry", text="Book **early**.") }}', TIP],
    ['mkdocs', '/// tip | Ferry\nBook **early**.\n///', TIP],
    ['obsidian', '```ad-tip\ntitle: Ferry\nBook **early**.\n```', TIP],
    ['mdx', '<Aside type="tip" title="Ferry">\n    Book **early**.\n</Aside>', TIP],
    ['obsidian', '> [!注意|wide]\n> A', '> [!note] 注意\n> A'],
    ['zenn', ':::message alert\nA\n:::', '> [!warning]\n> A'],
    ['jekyll', '> A\n{: .prompt-warning }', '> [!warning]\n> A'],
    ['jekyll', 'A\n{: .notice--info}', '> [!info]\n> A'],
    [
      'jekyll',
      '{% capture a %}\n- B\n{% endcapture %}\n<div class="notice--info" markdown="1">{{ a | markdownify }}</div>',
      '> [!info]\n> - B',
    ],
    [
      'none',
      ':::note\n:::tip\n```\n:::\n```\n:::\nB\n:::\nC',
      '> [!note]\n> > [!tip]\n> > ```\n> > :::\n> > ```\n>\n> B\n\nC',
    ],
    [
      'mkdocs',
      '!!! note\n    ```\n    a\n\n      b\n    ```\n    C\nD',
      '> [!note]\n> ```\n> a\n>\n>   b\n> ```\n> C\n\nD',
    ],
    ['hexo', '> {% note tip %}\n> A\n> {% endnote %}', '> > [!tip]\n> > A'],
    ['hexo', '1. A\n\n   {% note tip %}\nB\n   {% endnote %}\n2. C', '1. A\n\n   > [!tip]\n   > B\n2. C'],
    ['vitepress', '::: lead Big\nA\n:::', '**Big**\n\nA', '1 unknown-container'],
  ],
  'folds and tabs': [
    ['none', ':::details Ferry\nBook **early**.\n:::', DETAILS],
    ['hexo', '{% folding cyan, Ferry %}\nBook **early**.\n{% endfolding %}', DETAILS],
    ['hugo', '{{< details summary="Ferry" >}}Book **early**.{{< /details >}}', DETAILS],
    ['mdx', '<details>\n  <summary>Ferry</summary>\n  Book **early**.\n</details>', DETAILS],
    ['none', '???+ tip "Ferry"\n    A', '> [!tip]+ Ferry\n> A'],
    ['none', '=== "npm"\n\n    One.\n\n=== "Yarn"\n    Two.', TABS],
    [
      'hexo',
      '{% tabs x %}\n<!-- tab npm@fa-box -->\nOne.\n<!-- endtab -->\n<!-- tab Yarn -->\nTwo.\n<!-- endtab -->\n{% endtabs %}',
      TABS,
    ],
    [
      'docusaurus',
      '<Tabs values={[{label: "Yarn", value: "y"}]}>\n  <TabItem value="n" label="npm">One.</TabItem>\n  <TabItem value="y">\n\n    Two.\n\n  </TabItem>\n</Tabs>',
      TABS,
    ],
    ['vitepress', '::: code-group\n```sh [npm]\na\n```\n:::', '```sh [npm]\na\n```'],
  ],
  MDX: [
    [
      'mdx',
      "import X from 'x'; import {\n  Y,\n} from 'y'\nexport const a = () => {\n\n  return 1;\n};\n\nA {/* secret */}B\n\n{/* truncate */}",
      'A B\n\n<!-- more -->',
    ],
    ['mdx', 'import boat from \'./boat.png\';\n\n<Image src={boat} alt="A boat" />', '![A boat](./boat.png)'],
    ['mdx', "<img src={require('./a.png').default} alt='A' />", '<img src="./a.png" alt="A">'],
    [
      'mdx',
      "A <span style={{fontSize: 12}} onClick={() => go('}')}>B</span>",
      'A <span style="font-size:12px">B</span>',
    ],
    ['mdx', "export const year = '2024';\n\nIn {year}{' '}and {new Date().getDay()}.", 'In 2024 and .', '3 component'],
    [
      'mdx',
      '<Box title="Plan">\n  A *b*\n</Box>\n\n<Chart data={[1]} />',
      '**Plan**\n\nA *b*',
      '1 component',
      '5 component',
    ],
    [
      'mdx',
      'import taxes are high, if a < b: List<String> and { open.\n\n<Box a="b>\n\nKept.',
      'import taxes are high, if a < b: List\\<String> and { open.\n\n<Box a="b>\n\nKept.',
      '3 raw-syntax',
    ],
    [
      'vitepress',
      '<script setup>\nimport A from \'./A.vue\'\n</script>\n\nA <Badge text="new" />',
      'A <mark>new</mark>',
    ],
  ],
  tags: [
    ['hexo', '{% asset_img a.png A boat %}', '![A boat](a.png)'],
    [
      'hexo',
      '{% img wide /a.png 400 \'"Title" "Alt"\' %}',
      '<figure><img src="/a.png" alt="Alt" width="400"><figcaption>Title</figcaption></figure>',
    ],
    [
      'hexo',
      'See {% post_link other %}, {% post_link "a b" Two %}.',
      'See [other]({% post_url other %}), [Two]({% post_url "a b" %}).',
    ],
    ['hexo', '{% codeblock lang:js %}\n{% note %}*a*\n{% endcodeblock %}', '```js\n{% note %}*a*\n```'],
    ['hexo', '{% blockquote Ann, Tides %}\nA\n{% endblockquote %}', '> A\n>\n> — Ann, Tides'],
    ['hexo', '| a |\n|-|\n| {% label b blue %} |', '| a |\n|-|\n| <mark>b</mark> |'],
    [
      'hexo',
      '<div>\n{% link Site https://example.com/ %}\n</div>',
      '<div>\n<a href="https://example.com/">Site</a>\n</div>',
    ],
    ['jekyll', "A\n{% include embed/youtube.html id='abc' %}\nB", 'A\n\nhttps://www.youtube.com/watch?v=abc\n\nB'],
    [
      'jekyll',
      '{% assign a = "b" %}A {{ a }}{% comment %}\n\nSecret{% endcomment %}\n{{ site.x }}',
      'A b',
      '4 template-tag',
    ],
    ['jekyll', '{% raw %}{% note %}{{ a }}{% endraw %}', '{\\% note %}{\\{ a }}'],
    ['hugo', '{{< x user="a" id="1" >}}', 'https://twitter.com/a/status/1'],
    ['hugo', 'At {{< ref "gone/" >}}', 'At gone/'],
    ['zenn', '@[youtube](abc)', 'https://www.youtube.com/watch?v=abc'],
    ['astro', '::github{repo="a/b"}', '> [!link-card] [a/b](https://github.com/a/b)'],
    ['hugo', '{{< box class="a b" >}}\nA *b*\n{{< /box >}}', 'A *b*', '1 template-tag'],
    [
      'hugo',
      'A\n\n{{< book title="Tides" url="https://example.com/" id=3 >}}\n\n{{< ad-slot 3 >}}',
      'A\n\n[Tides](https://example.com/)',
      '3 template-tag',
      '5 template-tag',
    ],
    ['zola', '{{ wide(src="a.png", alt="A") }}', '![A](a.png)', '1 template-tag'],
    ['hugo', 'Use {{ .Title }}.', 'Use {\\{ .Title }}.', '1 template-tag'],
  ],
  'comments and code': [
    ['obsidian', '- Press the ` key\n- A %%ask about `sudo`%%', '- Press the ` key\n- A', '2 comment'],
    [
      'jekyll',
      'Use the <code> tag.\n\n{% comment %}A{% endcomment %}\n\n<code>x</code>',
      'Use the <code> tag.\n\n<code>x</code>',
    ],
    ['jekyll', '{% comment %}A{% comment %}B{% endcomment %}C{% endcomment %}D', 'D'],
    ['eleventy', 'A{#B#}', 'A'],
    ['none', 'It`s late.\n%% A %%\nRun `ls`.', 'It`s late.\nRun `ls`.', '2 comment'],
    ['none', 'Type `%%a%%` or the ` key', 'Type <code>\\%\\%a\\%\\%</code> or the ` key'],
    ['hugo', 'A{{< comment "B" >}}\n\n$$\nx{{< comment >}}C{{< /comment >}}\n$$', 'A\n\n$$\nx\n$$'],
    ['hugo', 'Term\n:   A\n\n    B{% comment %}C{% endcomment %}\n\n        d', '**Term**\\\nA\n\nB\n\n    d'],
    ['hugo', '`{{/* a */}}`', '<code>{\\{/\\* a \\*/}}</code>'],
    ['none', '<code>{{ a &amp;&amp; b }}</code>', '`{{ a && b }}`'],
    [
      'hexo',
      '{% tabs a %}\n<!-- tab A -->\nB\n\n    <!-- endtab -->\n\n<!-- endtab -->\n{% endtabs %}',
      '> [!tab] A\n> B\n>\n>     <!-- endtab -->',
    ],
    ['mdx', 'A{  /* B */}{// C\n}', 'A'],
    ['obsidian', 'A %%never closed', 'A \\%%never closed', '1 raw-syntax'],
    ['hexo', '- A\n\n      {% youtube abc %}', '- A\n\n  ```\n  {% youtube abc %}\n  ```'],
    ['jekyll', '    {% comment %}A{% endcomment %}', '```\n{% comment %}A{% endcomment %}\n```'],
    ['hexo', '`{% raw %}{#{% endraw %}`', '`{#`'],
    [
      'hexo',
      '{% tabs a %}\n<!-- tab A -->\n```\n<!-- tab One -->\n```\n<!-- endtab -->\n{% endtabs %}',
      '> [!tab] A\n> ```\n> <!-- tab One -->\n> ```',
    ],
    [
      'none',
      'The **$$state** field, like all with **$$** in front',
      'The **\\$\\$state** field, like all with **\\$\\$** in front',
      '1 raw-syntax',
      '1 raw-syntax',
    ],
  ],
  "a tag's words": [
    [
      'hugo',
      '{{< figure src="a.png" alt="A" caption="Run `a`." attr="Photo by Ann" >}}',
      '<figure><img src="a.png" alt="A"><figcaption>Run <code>a</code>. Photo by Ann</figcaption></figure>',
    ],
    ['hugo', '{{< youtube id="abc" start="30" >}}{{< /youtube >}}', 'https://www.youtube.com/watch?v=abc&t=30'],
    ['mdx', '<YouTube id="abc" start={30} />', 'https://www.youtube.com/watch?v=abc&t=30'],
    ['eleventy', '{% figure "A kite", "/k.png" %}', '![A kite](/k.png)'],
    ['hugo', '{{< tabs npm Yarn >}}\n{{< tab >}}One.{{< /tab >}}\n{{< tab >}}Two.{{< /tab >}}\n{{< /tabs >}}', TABS],
    ['mdx', '<Aside type="tip" title={<b>Ferry</b>}>Book **early**.</Aside>', TIP],
    ['hexo', '{% note info modern art is flat %}\nA\n{% endnote %}', '> [!info] modern art is flat\n> A'],
    ['hexo', '{% kbd Ctrl + , %} {% label Hello, world %}', '<kbd>Ctrl + ,</kbd> <mark>Hello, world</mark>'],
    [
      'hugo',
      '{{< details summary="Ferry" title="A tooltip" >}}Book **early**.{{< /details >}}',
      DETAILS,
      '1 template-tag',
    ],
    ['hexo', '{% folding, Ferry %}\nBook **early**.\n{% endfolding %}', DETAILS],
    ['hexo', '{% hideToggle A, b c,#fff %}\nD\n{% endhideToggle %}', ':::details A, b c\nD\n:::'],
    ['hexo', '{% btn, Go, https://a.test/ %}', '[Go](https://a.test/){.button}'],
    ['hugo', '{{< link "https://a.test/" Go "A tooltip" >}}', '[Go](https://a.test/)', '1 template-tag'],
    [
      'hexo',
      '{% tabs a %}\n<!-- tab A -->\n{% subtabs b %}\n<!-- tab B -->\nC\n<!-- endtab -->\n{% endsubtabs %}\n<!-- endtab -->\n{% endtabs %}',
      '> [!tab] A\n> > [!tab] B\n> > C',
    ],
  ],
  'small spellings': [
    ['none', 'Done :tada::+1: `:tada:` \\:tada:', 'Done 🎉👍 `:tada:` &#58;tada:'],
    ['none', '## A { #b .c }\n\n![A](a.png){.center}', '## A {#b}\n\n![A](a.png)', '3 attribute-list'],
    ['none', '![A](a.png){ width="300" }\n\n![A](a.png =250x)', '![A|300](a.png)\n\n![A|250](a.png)'],
    ['jekyll', '![A](a b.png){: w="400" }\n_At noon_', '![A|400](<a b.png> "At noon")'],
    ['jekyll', '```sh\na\n```\n{: file="run.sh" }', '```sh title="run.sh"\na\n```'],
    ['jekyll', '* TOC\n{:toc}\n\n## A', '[[toc]]\n\n## A'],
    ['jekyll', '| a | b |\n| c | d |', '| a | b |\n|-|-|\n| c | d |'],
    ['jekyll', '<br>\n**A: **b', '<br>\n\n<strong>A: </strong>b'],
    [
      'mkdocs',
      'Term\n:   Meaning ++ctrl+c++ :material-check:\n\nHTML\n\n*[HTML]: Markup',
      '**Term**\\\nMeaning <kbd>Ctrl</kbd>+<kbd>C</kbd>\n\n<abbr title="Markup">HTML</abbr>',
    ],
    ['zenn', 'A^[B [c](https://example.com/)]', 'A[^1]\n\n[^1]: B [c](https://example.com/)'],
    ['obsidian', 'A %%`x`\n\ny%%\n\n![[Note]]', 'A\n\n[[Note]]', '1 comment', '5 embedded-note'],
  ],
};

describe.each(Object.entries(ROWS))('%s', (_, rows) => {
  it.each(rows)('%s: %j', async (name, written, plain, ...warnings) => {
    const scanned = scanReferences(written).map(({ use, style, target }) => `${use} ${style} ${target}`);
    const resolve = (reference: FoundReference) => {
      expect(scanned).toContain(`${reference.use} ${reference.style} ${reference.target}`);
      return resolveAll(reference);
    };
    const { content, messages } = await render(written, { dialect: dialectOf(name), resolve });
    expect(content).toBe((await inDialect('none', plain)).content);
    expect(messages.map(({ line, code }) => `${line} ${code}`)).toEqual(warnings);
  });
});

it.each<[DialectName, string, ...string[]]>([
  ['none', '$x^*$ and $y^*$, $Y^-$', 'x^*', 'y^*', 'Y^-'],
  ['none', 'So $$p = \\text{if $u$ wins}$$ holds', 'p = \\text{if $u$ wins}'],
  ['none', '- So $$\n  a = b\n  $$\n- c', 'a = b'],
  ['none', '$$\na\n\n= b\n$$\n\nText\n\n$$\nc\n$$', 'a\n\n= b', 'c'],
  ['none', '$$\na\n  = b\n$$', 'a\n= b'],
  ['none', '> $$\n> a\n>\n> = b\n> $$', 'a\n\n= b'],
  ['none', '$a \\sim b $, 10 k$\\Omega$', 'a \\sim b', '\\Omega'],
  ['none', '\\(y\\) and $f\\_x$', 'f\\_x'],
  ['hugo', '\\(y\\), \\\\(z\\\\) \\(see above\\)\n\n\\[\na = b\n\\]\n\n\\[1\\]', 'y', 'z', 'a = b'],
  ['jekyll', '$f\\_x$, $max\\_size$, $x^{{a}}$', 'f_x', 'max\\_size', 'x^{{a}}'],
  ['mkdocs', '$a\n\\sim b$\n\n\\begin{align}\nc\n\\end{align}', 'a \\sim b', '\\begin{align}\nc\n\\end{align}'],
  ['mkdocs', '$a \\sim\n1$', 'a \\sim 1'],
  ['none', '$$a \\\\ b$$', '\\begin{gathered}a \\\\ b\\end{gathered}'],
  ['none', '$$\\begin{matrix}a \\\\ b\\end{matrix} \\\\$$', '\\begin{matrix}a \\\\ b\\end{matrix} \\\\'],
  ['none', '$g[i](x)$', 'g[i](x)'],
  ['none', '$d_\\min$', 'd_{\\min}'],
])('finds the formulas in %s: %j', async (name, body, ...formulas) => {
  expect((await html(name, body)).match(/(?<=<annotation[^>]*>)[^<]*/g)).toEqual(formulas);
});

it('takes more for a formula where the generator declares `$`, but no price', async () => {
  const dialect = { ...dialectOf('hugo'), dollarMath: true };
  const { content } = await render('$ k$, $1,2,…,n$, $O(n)$(fast), $5 and $8', { dialect });
  expect(content.match(/(?<=<annotation[^>]*>)[^<]*/g)).toEqual(['k', '1,2,…,n', 'O(n)']);
});

it('shows the label of a reference to an equation, and warns', async () => {
  const { content, messages } = await render('By $\\eqref{a}$ we win');
  expect(content).toContain('<mtext>(a)</mtext>');
  expect(messages).toMatchObject([{ code: 'bad-math' }]);
});

it.each<[DialectName, string, string]>([
  ['jekyll', '{% comment %}B', 'open-comment'],
  ['jekyll', '{::comment}B', 'open-comment'],
  ['hugo', '{{< comment >}}B', 'open-comment'],
  ['obsidian', 'Press the ` key. %%B%% Then `ls`.', 'stray-backtick'],
])('refuses a comment of %s that would be published: %j', async (name, body, code) => {
  await expect(html(name, `A\n\n${body}`)).rejects.toMatchObject({ code, line: 3 });
});

it('breaks lines where the dialect does, and only once', async () => {
  const { content } = await render('Q: When?\nA: *At\nnine*.<br>\nB  \nC', {
    dialect: { breaks: true },
    format: 'html',
  });
  expect(content).toBe('<p>Q: When?<br>A: <em>At<br>nine</em>.<br>B<br>C</p>');
});

it('adds one contents list for `toc`, before the first heading', async () => {
  const withToc = async (body: string) => (await render(body, { toc: true })).content;
  const marked = 'Intro\n\n[TOC]\n\n## A\n\n## A';
  expect(await withToc('Intro\n\n## A\n\n## A')).toBe((await render(marked)).content);
  expect(await withToc(marked)).toBe((await render(marked)).content);
  expect((await withToc(marked)).match(/href="[^"]*"/g)).toEqual(['href="#a"', 'href="#a-1"']);
  expect(await withToc('Intro')).toBe((await render('Intro')).content);
});

it("gives the author's own line after text has been rewritten", async () => {
  const body =
    'import A from \'a\';\n\n<Tabs>\n<TabItem label="a">\n\n![](a.png)\n\n</TabItem>\n</Tabs>\n\n!!! note\n    ![](b.png)\n\n![](c.png)';
  expect((await inDialect('mdx', body)).messages.map(({ line }) => line)).toEqual([6, 12, 14]);
});

it.each([':::odd\nA', 'A **b ** c', 'A[^missing]', '<div>\n[a](b.md)\n</div>', '$$ a'])(
  'warns that %j looks like syntax',
  async (body) => {
    expect((await render(body)).messages.map(({ code }) => code)).toEqual(['raw-syntax']);
  },
);

it.each([
  ['+------+-----+\n| A    | B   |\n+======+=====+', '-t gfm'],
  ['  A      B\n  ------ -----\n  1      2', '-t gfm'],
  ['title:: Rye', 'Logseq'],
  ['| A | B |\n|-|-|\n| \\( |x \\) |', 'cut in two'],
  ['H~2~O', '-t gfm'],
])('warns of %j', async (body, advice) => {
  expect((await inDialect('none', body)).messages).toMatchObject([{ text: expect.stringContaining(advice) }]);
});
