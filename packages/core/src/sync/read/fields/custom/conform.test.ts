import { expect, it } from 'vitest';
import { conform } from './conform.ts';

const select = { type: ['string', 'array', 'int', 'null'], items: { type: ['string', 'int'], enum: ['red', '2'] } };
const layout = (name: string, type: string) => ({
  type: 'object',
  properties: { acf_fc_layout: { type: 'string', pattern: `^${name}$` }, value: { type } },
});
const flexible = { type: 'array', items: { oneOf: [layout('text', 'string'), layout('count', 'integer')] } };

it.each([
  [5, { type: 'string' }, '5'],
  ['1.5', { type: 'number' }, 1.5],
  ['no', { type: 'boolean' }, false],
  [7, { type: 'array', items: { type: 'string' } }, ['7']],
  [['red', 2], select, ['red', 2]],
  [[{ acf_fc_layout: 'count', value: '3' }], flexible, [{ acf_fc_layout: 'count', value: 3 }]],
  [{ any: [1, true] }, {}, { any: [1, true] }],
])('gives %j the form that the site takes', (value, schema, expectedSiteHash) => {
  expect(conform(value, schema, 'x')).toEqual(expectedSiteHash);
});

it.each([
  [1.5, { type: 'integer' }, 'x takes a whole number, not 1.5.'],
  [['a'], { type: 'string' }, 'x takes text, not ["a"].'],
  [11, { type: 'number', maximum: 10 }, 'x must be at most 10.'],
  ['blue', select, 'x takes one of red, 2, not "blue".'],
  [{ constructor: 1 }, { type: 'object', properties: { a: {} } }, 'x has no "constructor". It has a.'],
])('says what is wrong with %j', (value, schema, text) => {
  expect(() => conform(value, schema, 'x')).toThrow(text);
});
