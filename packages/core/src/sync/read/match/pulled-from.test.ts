import { valueHash } from '@blog/shared/hash';
import { describe, expect, it } from 'vitest';
import type { Post } from '../../../wordpress/resources.ts';
import { postValueHash } from '../stamp/post-values.ts';
import { decodePulled, encodePulled, guidHash, pulledMedia, withPulledKey } from '../stamp/pulled-key.ts';
import { fieldCode, type Stamp } from '../stamp/stamp.ts';
import { encodeStamp } from '../stamp/stamp-format.ts';
import { pulledKeyFor } from './pulled-from.ts';

const ZEBRA = {
  id: 4,
  slug: 'zebra',
  title: 'Zebra',
  content: 'Stripes.',
  date: '2020-01-01T00:00:00',
  guid: 'https://old/?p=4',
};
const record = (name: string) => ({ file: postValueHash(ZEBRA, [name]), site: postValueHash(ZEBRA, [name]) });
const fields = Object.fromEntries(['slug', 'title', 'content', 'date'].map((name) => [fieldCode(name), record(name)]));
const STAMP: Stamp = { project: '', key: 'zebra', fingerprint: '', body: 'b', rendered: '', pulled: '', fields };
const KEYS = {
  1: `${encodeStamp(STAMP).replace('blogv2', 'blogv1')}-4`,
  2: encodePulled({ stamp: STAMP, id: 4, guid: guidHash(ZEBRA), media: [] }),
};
const holds = (key: string, changes: object, stamp?: Partial<Stamp>) =>
  !!pulledKeyFor(decodePulled(key), {
    post: { ...ZEBRA, ...changes } as unknown as Post,
    stamp: stamp && { ...STAMP, ...stamp },
  });

describe.each([1, 2] as const)('a key of version %i', (version) => {
  const guid = 'https://new/?p=4';
  it.each([
    ['the post as it was', {}],
    ['a new text', { content: 'Edited.' }],
    ['a new slug and title', { slug: 'horse', title: 'Horse' }],
    ['a new date', { date: '2021-01-01T00:00:00' }],
    ['a new domain and text', { guid, content: 'Edited.' }],
  ])('holds for %s', (_, changes) => expect(holds(KEYS[version], changes)).toBe(true));

  it.each([
    ['another ID', { id: 5 }, undefined],
    ["another site's post of the same date", { guid, slug: 'a', title: 'A', content: 'A.' }, undefined],
    ["another site's post of the same name", { guid, content: 'A.', date: '2021-01-01T00:00:00' }, undefined],
    ["another file's post", { guid, slug: 'apple' }, { key: 'apple', pulled: 'other' }],
    [
      "another file's post on a new site at the old address",
      { slug: 'apple', title: 'Apple' },
      { key: 'apple', serial: 1 },
    ],
    ["the file's own post on another site", { guid }, { serial: 1 }],
  ])('does not hold for %s', (_, changes, stamp) => expect(holds(KEYS[version], changes, stamp)).toBe(false));
});

it('reads back all that it writes', () => {
  const stamp: Stamp = {
    ...STAMP,
    fingerprint: 'abcdefg',
    rendered: 'hijklmn',
    pulled: 'opqrstu',
    terms: { abcde: 40 },
    fields: {
      ...fields,
      k: { file: valueHash(null), site: postValueHash({}, ['categories']) },
      [fieldCode('author')]: { file: 'x123456', site: '1234567' },
      [fieldCode('meta.a')]: record('slug'),
    },
    text: {
      blocks: [
        { hash: 'aB3d', site: 'Zz09', noteCount: 1 },
        { hash: 'sfan', source: 'ad' },
      ],
      notes: [{ hash: 'n0te' }],
    },
  };
  const key = { stamp, id: 4, guid: 'abcde', media: [pulledMedia('0123456789', 1300, 'https://old/a.png')] };
  expect(decodePulled(encodePulled(key))).toMatchObject(key);
  expect(decodePulled(encodePulled(key).replace('kA-B', 'k?'))).toBeUndefined();
});

it("keeps another site's key, and replaces this site's", () => {
  const both = decodePulled(withPulledKey(decodePulled(KEYS[1]), undefined, KEYS[2]));
  expect(withPulledKey(both, both?.others[0], 'new')).toBe(`${KEYS[1]}+new`);
});
