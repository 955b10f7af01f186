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
  ['lines', many('a\n\n', 200_000), 'too-large'],
  ['table cells', `${many('|a', 1000)}\n${many('|-', 1000)}\n${many('x\n', 1000)}`, 'too-large'],
  ['uses of a long definition', `[a]: ${many('x', 100_000)}\n\n${many('[a]\n\n', 200)}`, 'too-large'],
])('refuses too many %s, with a line', async (_, body, code) => {
  const attempt = render(`Text.\n\n${body}`);
  await expect(attempt).rejects.toThrow(BlogError);
  await expect(attempt).rejects.toThrow(expect.objectContaining({ code, line: expect.any(Number) }));
});

it('takes the same shapes in code, and deep nesting below the limit', async () => {
  expect((await render(`\`\`\`\n${many('>')}\n${many('[')}\n\`\`\``)).content).toContain(many('&gt;'));
  expect((await render(`${many('> ', 100)}a`)).content.match(/<blockquote/g)).toHaveLength(100);
  expect((await render(many('- [a](b) *c*\n', 1000))).content.match(/<li>/g)).toHaveLength(1000);
});
