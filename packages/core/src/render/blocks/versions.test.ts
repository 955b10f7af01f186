import { expect, it } from 'vitest';
import { render } from '../../../../../tests/support/render-cases.ts';

const opener = async (body: string, names: string[], summaryInComment = false) => {
  const editor = { blocks: names.map((name) => `core/${name}`), footnotes: false, summaryInComment };
  return (await render(body, { editor })).content.split('\n')[0];
};

it.each([
  ['6.7', [], '{"width":200}'],
  ['6.8 to 7.0', ['query-total'], '{"width":"200px","height":"auto"}'],
  ['7.1', ['query-total', 'tabs'], '{"width":"200px"}'],
])('writes the width of an image for WordPress %s', async (_, blocks, json) => {
  expect(await opener('![a|200](a.png)', blocks)).toBe(`<!-- wp:image ${json} -->`);
});

it.each([
  ['- <!-- c -->', ['details'], 'html'],
  ['- <!-- c -->', ['details', 'query-total'], 'list'],
  ['- <i class="icon"></i>', ['details', 'query-total'], 'list'],
  ['- <i class="icon"></i>', ['details', 'query-total', 'tabs'], 'html'],
  ['- <b></b>', ['details', 'query-total'], 'html'],
  ['<details><summary><span></span></summary>a</details>', ['details', 'query-total'], 'html'],
])('writes %j, which some editors read as empty, for the blocks %j as %s', async (body, blocks, name) => {
  expect(await opener(body, blocks)).toBe(`<!-- wp:${name} -->`);
});

it('repeats a summary in the comment only for WordPress 6.3', async () => {
  const body = '<details><summary>More</summary>\n\nText.\n\n</details>';
  expect(await opener(body, ['details'], true)).toBe('<!-- wp:details {"summary":"More"} -->');
  expect(await opener(body, ['details'])).toBe('<!-- wp:details -->');
});
