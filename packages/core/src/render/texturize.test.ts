import { expect, it } from 'vitest';
import { protectLiterals, protectTitle } from './texturize.ts';

it.each([
  ['Using git push --force', [], 'Using git push &#045;&#045;force'],
  ['Wait -- "what" is well-known...', [], 'Wait -- "what" is well-known...'],
  ["`'a'` isn't `...b`", [], "`&#039;a&#039;` isn't `&#046;..b`"],
  ['"Why" i-- and 2x4', ['i--', '2x4'], '"Why" i&#045;&#045; and 2&#120;4'],
])('protects only the code in the title %s', (title, code, expected) => {
  expect(protectTitle(title, code)).toBe(expected);
});

it('leaves markup that texturizing does not spoil', () => {
  const html = '<samp>ok</samp> <a href="a--b">a--b</a> <a href="#">https://xn--3e0b707e.example/a-b</a>';
  expect(protectLiterals(html)).toBe(html);
});
