import { expect, test } from 'vitest';
import { type DialectName, dialectOf } from '../../../../../tests/support/dialects.ts';
import type { RenderTarget } from '../../convert/converter.ts';
import { toMarkdown } from '../../convert/to-markdown.ts';
import { renderBody } from '../../render/pipeline.ts';
import { readContent } from '../../sync/read/read-content.ts';
import { mergeBody } from './merge-body.ts';

const targetOf = (name: DialectName, more: Partial<RenderTarget> = {}): RenderTarget => ({
  format: 'blocks',
  editor: { footnotes: true },
  addresses: { local: (url) => url, resolve: () => ({ kind: 'keep' }), image: () => undefined },
  dialect: { ...dialectOf(name), breaks: name === 'zenn' },
  ...more,
});
const render = (body: string, target: RenderTarget) => renderBody({ syntax: 'markdown', body, bodyLine: 1 }, target);

const FILES: [DialectName, string, Partial<RenderTarget>?][] = [
  [
    'mdx',
    'import Tabs from \'tabs\';\nimport boat from \'./boat.png\';\n\nAlpha {/* note */} one.\n\n{/* truncate */}\n\n<Tabs>\n  <TabItem label="npm">\n    Beta two.\n\n    More.\n  </TabItem>\n</Tabs>\n\n<Image src={boat} alt="A boat" />\n\n<Chart />\n\nGamma three.\n',
  ],
  [
    'mkdocs',
    '[TOC]\n\n## Alpha\n\n!!! note "Ferry"\n\n    Beta **two**.\n\n    More.\n\n[Join](https://example.com/){ .md-button }\n\nGamma :tada: HTML\n\n*[HTML]: Markup\n',
  ],
  [
    'hexo',
    'Alpha {% label one %}.\n\n{% note info %}\nBeta two.\n{% endnote %}\n\n{% odd %}\nOne.\n\nGamma.\n{% endodd %}\n',
  ],
  [
    'zenn',
    'Alpha one.\nNext line.^[A note.]\n\n:::details More\nBeta two.\n:::\n\n@[card](https://example.com/)\n\nGamma.\n',
  ],
  [
    'jekyll',
    '{% assign a = "b" %}\n\n## One\n\nAlpha {{ a }}.\n\n> Beta two.\n{: .prompt-tip }\n\n```sh\nls\n```\n{: file="a.sh" }\n\n<center>\n**Gamma** three.\n</center>\n',
    { toc: true },
  ],
  [
    'hugo',
    'Alpha.\n\n{{< aside >}}\nBeta.\n\nMore.\n{{< /aside >}}\n\nGamma \\(x\\).\n',
    { shortcodes: { aside: '> {{body}}' } },
  ],
];

test.each(FILES)("an editor's fix changes only that word in a %s file", async (name, body, more) => {
  const target = targetOf(name, more);
  const { content, footnotes } = await render(body, target);
  for (const word of ['Nothing', 'Alpha', 'Beta', 'Gamma']) {
    const edited = content.replaceAll(word, 'Fixed').replaceAll(`"${word.toLowerCase()}"`, '"fixed"');
    expect(await mergeBody(body, readContent(edited, footnotes), target)).toBe(body.replace(word, 'Fixed'));
  }
});

test.each<[DialectName, string]>([
  ['none', ':tada: and x ^ab12cd'],
  ['none', '[TOC]'],
  ['none', '!!! note "A"'],
  ['mdx', "import a from 'b'"],
  ['mdx', '{a.b} and {/* c */}'],
  ['jekyll', '{{ a }} {% b %} {: .c}'],
  ['mkdocs', '++a++ ^^b^^ :material-check:'],
  ['zenn', 'a^[b]'],
  ['obsidian', '%% a %% ^c'],
])('text that %s would read as syntax is pulled as Markdown that shows it: %s', async (name, text) => {
  const target = targetOf(name);
  const content = `<!-- wp:paragraph -->\n<p>${text}</p>\n<!-- /wp:paragraph -->`;
  const markdown = await toMarkdown(readContent(content, undefined), target, 'Title');
  expect(markdown).not.toContain('wp:');
  expect((await render(markdown, target)).content).toBe(content);
});
