import { expect, it } from 'vitest';
import { readableAddress } from './shown-report.ts';

it.each([
  ['https://example.com/%ec%a0%9c%ec%a3%bc/', 'https://example.com/제주/'],
  ['https://example.com/a%20b%2Fc%1b?q=%25', 'https://example.com/a%20b%2Fc%1b?q=%25'],
  ['https://example.com/%e2%80%ae%c3%a9%c2%a0', 'https://example.com/%E2%80%AEé%C2%A0'],
  ['https://example.com/%e9t%e9', 'https://example.com/%e9t%e9'],
])('%s is shown as %s', (url, shown) => {
  expect(readableAddress(url)).toBe(shown);
});
