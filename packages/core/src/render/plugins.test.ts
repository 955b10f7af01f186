import { setImmediate } from 'node:timers/promises';
import type { Plugins } from '@blog/shared';
import type { Root } from 'mdast';
import { gfmStrikethroughFromMarkdown } from 'mdast-util-gfm-strikethrough';
import { gfmStrikethroughCjkFriendly } from 'micromark-extension-cjk-friendly-gfm-strikethrough';
import type { Processor } from 'unified';
import { expect, it } from 'vitest';
import { renderCases } from '../../../../tests/support/render-cases.ts';
import { renderBody } from './pipeline.ts';

const render = (body: string, plugins: Plugins, syntax: 'markdown' | 'html' = 'markdown') =>
  renderBody({ syntax, body, bodyLine: 1 }, { format: 'blocks', editor: { footnotes: true }, plugins });

/** Long enough to be parsed in several parts. */
const long = Array.from({ length: 1500 }, (_, index) => `Line ~${index}~.`);

type Tree = { type: string; value?: string; children?: Tree[] };
const upperCase = (node: Tree): Tree => ({
  ...node,
  ...(node.type === 'text' && { value: node.value?.toUpperCase() }),
  ...(node.children && { children: node.children.map(upperCase) }),
});
const shout = () => async (tree: Tree) => setImmediate(upperCase(tree));

it('gives a remark plugin the whole tree of a long post once, with positions in the whole text', async () => {
  const seen: string[][] = [];
  const record = () => (tree: Root, file: unknown) => {
    seen.push(tree.children.map(({ position }) => String(file).slice(position?.start.offset, position?.end.offset)));
  };
  await render(long.join('\n\n'), { remarkPlugins: [record] });
  expect(seen).toEqual([long]);
});

it('lets a remark plugin add syntax, in every part of a long post', async () => {
  function singleTilde(this: Processor) {
    this.data('micromarkExtensions', [gfmStrikethroughCjkFriendly({ singleTilde: true })]);
    this.data('fromMarkdownExtensions', [gfmStrikethroughFromMarkdown()]);
  }
  const { content } = await render(long.join('\n\n'), { remarkPlugins: [singleTilde] });
  expect(content.match(/<del>\d+<\/del>/g)).toHaveLength(long.length);
  expect((await render('~a~', {})).content).toContain('~a~');
});

it.each(['remarkPlugins', 'rehypePlugins'])('waits for %s, which see the footnotes too', async (kind) => {
  const { content, footnotes } = await render('Text[^a]\n\n[^a]: note', { [kind]: [shout] });
  expect(content).toMatch(/<p>TEXT<sup data-fn=.*<!-- wp:footnotes \/-->$/s);
  expect(JSON.parse(footnotes ?? '')).toMatchObject([{ content: 'NOTE' }]);
});

it('runs rehype plugins on an HTML post, but not inside its hand-written blocks', async () => {
  const kept = '<!-- wp:html -->\nkept\n<!-- /wp:html -->';
  const { content } = await render(`<p>text</p>\n${kept}`, { rehypePlugins: [shout] }, 'html');
  expect(content).toBe(`<!-- wp:paragraph -->\n<p>TEXT</p>\n<!-- /wp:paragraph -->\n\n${kept}`);
});

it.each(renderCases)('renders the case $name the same when plugins copy the tree', async ({ body }) => {
  const copy = () => (tree: Tree) => structuredClone(tree);
  expect(await render(body, { remarkPlugins: [copy], rehypePlugins: [() => copy()] })).toEqual(await render(body, {}));
});

const fail = () => {
  throw new Error('from the plugin');
};

it.each([
  ['at once', { remarkPlugins: [shout, fail] }, 'fail (remarkPlugins[1]) failed: from the plugin'],
  ['later, in a preset', { rehypePlugins: [{ plugins: [() => async () => fail()] }] }, 'rehypePlugins[0] failed: from'],
  ['by the tree that it leaves', { rehypePlugins: [() => () => ({ type: 'root' })] }, 'Look at rehypePlugins[0]'],
])('names a plugin that fails %s', async (_when, plugins, text) => {
  await expect(render('Text', plugins)).rejects.toMatchObject({
    code: 'plugin-failed',
    message: expect.stringContaining(text),
  });
});

it("passes a plugin's warning on, with its line", async () => {
  const lint = () => (tree: Root, file) => void file.message('too short', tree.children[1]);
  const { messages } = await render('One\n\nTwo', { remarkPlugins: [lint] });
  expect(messages).toMatchObject([{ code: 'plugin-warning', text: 'lint (remarkPlugins[0]): too short', line: 3 }]);
});
