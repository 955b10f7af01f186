import { BlogError } from '@blog/shared';
import { expect, it } from 'vitest';
import { render } from '../../../../tests/support/render-cases.ts';

const many = (text: string, count = 10_000) => text.repeat(count);

it.each([
  ['quotes', many('>'), 'too-deep'],
  ['lists', `${many('- ')}a`, 'too-deep'],
  ['indented lists', Array.from({ length: 500 }, (_, level) => `${many('  ', level)}- a`).join('\n'), 'too-deep'],
  ['brackets', many('['), 'too-deep'],
  ['brackets over many lines', many('[\n'), 'too-deep'],
  ['emphasis', `${many('*', 900)}a${many('*', 900)}`, 'too-deep'],
  ['HTML', many('<div>'), 'too-deep'],
  ['list items', many('- a\n', 50_000), 'too-large'],
  ['entities in a paragraph', many('&amp; ', 300_001), 'too-large'],
  ['marks in a loose list', many(`- ${many('*a* ', 100)}\n\n`, 1600), 'too-large'],
  ['lines in a fence that is never closed', `~~~\n${many('a\n', 50_000)}`, 'too-large'],
  ['lines in a box', `:::note\n${many('a\n\n')}:::`, 'too-large'],
  ['lines from tags', `${many('{% note %}\n', 19)}${many('a\n\n')}${many('{% endnote %}\n', 19)}`, 'too-large'],
  ['lines', many('a\n\n', 200_000), 'too-large'],
  ['table cells', `${many('|a', 1000)}\n${many('|-', 1000)}\n${many('x\n', 1000)}`, 'too-large'],
  ['uses of a long definition', `[a]: ${many('x', 100_000)}\n\n${many('[a]\n\n', 200)}`, 'too-large'],
])('refuses too many %s, with a line', { tags: ['slow'] }, async (_, body, code) => {
  const attempt = render(`Text.\n\n${body}`);
  await expect(attempt).rejects.toThrow(BlogError);
  await expect(attempt).rejects.toThrow(expect.objectContaining({ code, line: expect.any(Number) }));
});

it.each([
  ['template tags or components', many('{% a %} ', 20_001)],
  ['braces that are never closed', many('{ a ', 501)],
  ['braces that are never closed', many('<Box a={> ', 501)],
  ['exports', many('export const a = 1;\n\n', 501)],
])('refuses too many %s in MDX', { tags: ['slow'] }, async (what, body) => {
  await expect(render(`Text.\n\n${body}`, { dialect: { mdx: true } })).rejects.toMatchObject({
    code: 'too-large',
    message: expect.stringContaining(what),
    line: what === 'exports' ? 1003 : 3,
  });
});

it('takes the same shapes in code, and deep nesting below the limit', async () => {
  expect((await render(`\`\`\`\n${many('>')}\n${many('[')}\n\`\`\``)).content).toContain(many('&gt;'));
  expect((await render(`${many('> ', 100)}a`)).content.match(/<blockquote/g)).toHaveLength(100);
  expect((await render(many('- [a](b) *c*\n', 1000))).content.match(/<li>/g)).toHaveLength(1000);
});

it.each([
  ['after a blank line', 'Text.\n\n', 'a\n'],
  ['directly after text', 'Text.\n', 'a\n'],
  ['with blank lines in it', 'Text.\n\n', 'a\n\n'],
  ['at the start', '', 'a\n'],
])('takes a fence of any length %s, and keeps the line numbers after it', async (_, before, line) => {
  const body = `${before}~~~js title="a"\n${many(line, 50_000)}b\n~~~\n![](a.png)`;
  const { content, messages } = await render(body);
  expect(content.includes(`language-js" style="margin-top:0.3em"><code>${many(line, 50_000)}b</code>`)).toBe(true);
  expect(messages).toMatchObject([{ code: 'missing-alt', line: body.split('\n').length }]);
});
