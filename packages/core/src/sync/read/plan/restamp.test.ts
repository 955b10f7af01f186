import { expect, it } from 'vitest';
import { fieldCode } from '../stamp/stamp.ts';
import { withStamp } from '../stamp/stamp-markup.ts';
import { hashAt, plainField } from './field.ts';
import { planPost } from './plan.ts';
import { restamp, withoutMetaField } from './restamp.ts';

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

it('a post that was stored as it was sent needs no second write', () => {
  expect(restamp(plan.write, stored())).toBeUndefined();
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

it('a refused meta key leaves a new plan with its old record, and the first plan as it was', () => {
  const before = structuredClone(plan);
  const record = { file: 'oldfile', site: 'oldsite' };
  const { write, changed } = withoutMetaField(plan, colour, { fields: { [fieldCode('meta.colour')]: record } });
  expect([write.body.meta, write.stamp.fields[fieldCode('meta.colour')], changed.length]).toEqual([{}, record, 2]);
  expect(plan).toEqual(before);
});
