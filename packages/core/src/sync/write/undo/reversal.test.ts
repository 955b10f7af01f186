import { expect, it } from 'vitest';
import { hashAt } from '../../read/plan/field.ts';
import { changedSince, changesBack, isReversed, reversalsOf } from './reversal.ts';

const title = (text) => hashAt(['title'], text);

it('several writes to one post become one, from the first old values to the last new ones', () => {
  const [reversal, other] = reversalsOf([
    { id: 1, before: { title: 'A', meta: { x: 1 } }, after: { title: title('B'), 'meta/x': 'h' } },
    { id: 2, before: { title: 'Other' }, after: {} },
    { id: 1, before: { title: 'B', meta: { y: 2 } }, after: { title: title('C'), 'meta/y': 'i' }, unreadable: ['seo'] },
  ]);
  expect(reversal).toMatchObject({
    before: { title: 'A', meta: { x: 1, y: 2 } },
    after: { title: title('C'), 'meta/x': 'h', 'meta/y': 'i' },
    unreadable: ['seo'],
  });
  expect(other.id).toBe(2);
});

it('a post that the run created has no old values, and is reversed once it is in the trash', () => {
  const [reversal] = reversalsOf([
    { id: 1, created: true, after: {} },
    { id: 1, before: { content: 'First write' }, after: {} },
  ]);
  expect(reversal.before).toBeUndefined();
  expect(['publish', 'trash'].map((status) => isReversed(reversal, { status }))).toEqual([false, true]);
});

it('for a post that the run trashed, only the status counts as a later change', () => {
  const [reversal] = reversalsOf([
    { id: 1, before: { content: 'x' }, after: { title: title('A'), slug: 'h' } },
    { id: 1, before: { status: 'publish' }, after: { status: hashAt(['status'], 'trash') } },
  ]);
  expect(changedSince(reversal, { title: 'Edited', status: 'trash' })).toEqual([]);
  expect(changedSince(reversal, { title: 'A', status: 'draft' })).toEqual(['status']);
});

it('an update is reversed when the old content and status are back', () => {
  const reversal = { before: { content: 'Old', status: 'draft' } };
  const posts = [
    { content: 'Old', status: 'draft' },
    { content: 'Old', status: 'publish' },
    { content: 'New', status: 'draft' },
  ];
  expect(posts.map((post) => isReversed(reversal, post))).toEqual([true, false, false]);
});

it('a dry run lists only the values that differ, and never a password', () => {
  const post = { title: 'Now', excerpt: 'Same', password: 'new-secret' };
  expect(changesBack({ title: 'Then', excerpt: 'Same', password: 'old-secret' }, post)).toEqual([
    { field: 'title', site: 'Now', file: 'Then' },
    { field: 'password', site: '********', file: '********' },
  ]);
});
