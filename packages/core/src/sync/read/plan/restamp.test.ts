import { expect, it } from 'vitest';
import { fieldCode } from '../stamp/stamp.ts';
import { withStamp } from '../stamp/stamp-markup.ts';
import { hashAt, plainField } from './field.ts';
import { planPost } from './plan.ts';
import { restamp } from './restamp.ts';

const colour = plainField('meta.colour', ['meta', 'colour'], 'red');
const fields = [plainField('title', ['title'], 'Title'), plainField('content', ['content'], '<p>Text</p>'), colour];
const fileStamp = { project: 'p', key: 'k', fingerprint: '', body: '', pulled: '' };
const plan = planPost({ file: 'a.md', fields, defaults: [], fileStamp });
const stored = (values = {}) => ({
  ...plan.write.body,
  content: withStamp(plan.write.body.content, plan.write.stamp),
  ...values,
});

it('a plan is plain data', () => {
  expect(JSON.parse(JSON.stringify(plan))).toEqual(plan);
});

it('a post that was stored as it was sent keeps its stamp', () => {
  expect(restamp(plan.write, stored())).toEqual(plan.write.stamp);
});

it("a value that WordPress altered is recorded beside the file's", () => {
  expect(restamp(plan.write, stored({ title: 'Altered' })).fields.t).toEqual({
    file: hashAt(['title'], 'Title'),
    site: hashAt(['title'], 'Altered'),
  });
});

it('a custom field that the site ignored gets no record', () => {
  expect(plan.write.stamp.fields).toHaveProperty(fieldCode('meta.colour'));
  expect(restamp(plan.write, stored({ meta: {} })).fields).not.toHaveProperty(fieldCode('meta.colour'));
});

it('a stamp that the site removed is written again', () => {
  expect(restamp(plan.write, stored({ content: '<p>Text</p>' }))).toEqual(plan.write.stamp);
});
