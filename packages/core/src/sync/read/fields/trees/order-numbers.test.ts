import fc from 'fast-check';
import { expect, test } from 'vitest';
import { orderNumbers } from './order-numbers.ts';

test.each([
  ['new pages leave room', [undefined, undefined], 5, [105, 205]],
  ['a page between two changes neither', [100, undefined, 200], 0, [100, 150, 200]],
  ['a page that moved to the front is the only one to change', [300, 100, 200], 0, [50, 100, 200]],
  ['without room, the next page makes way', [1, undefined, 2, 500], 0, [1, 101, 201, 500]],
])('%s', (_, current, after, numbers) => {
  expect(orderNumbers(current, after)).toEqual(numbers);
});

test('the numbers rise, and the next run keeps them', () => {
  const pages = fc.array(fc.option(fc.integer({ min: -5, max: 300 }), { nil: undefined }), { maxLength: 20 });
  const property = fc.property(pages, fc.nat(50), (current, after) => {
    const numbers = orderNumbers(current, after);
    expect(current.map((_, at) => numbers[at] > (numbers[at - 1] ?? after))).not.toContain(false);
    expect(orderNumbers(numbers, after)).toEqual(numbers);
  });
  fc.assert(property, { seed: 28 });
});
