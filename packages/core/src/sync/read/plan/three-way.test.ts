import { describe, expect, it } from 'vitest';
import { fieldCode } from '../stamp/stamp.ts';
import { hashAt, plainField } from './field.ts';
import { compareField } from './three-way.ts';

const baseWith = (name, file, site = file) => ({
  rendered: '',
  fields: { [fieldCode(name)]: { file: hashAt([name], file), site: hashAt([name], site) } },
});
const excerpt = (value, more = {}) => ({ ...plainField('excerpt', ['excerpt'], value), ...more });

describe('a field that the last publish recorded as "old"', () => {
  it.each([
    ['old', 'old', 'same'],
    ['new', 'old', 'write'],
    ['old', 'edited', 'kept'],
    ['new', 'new', 'agreed'],
    ['new', 'edited', 'conflict'],
    ['new', '', 'conflict'],
  ])('with %j in the file and %j on the site is %s', (file, site, verdict) => {
    expect(compareField(excerpt(file), { excerpt: site }, baseWith('excerpt', 'old'))).toBe(verdict);
  });

  it('is not edited when the site holds what WordPress made of it', () => {
    const base = baseWith('excerpt', 'old', 'filtered');
    expect(compareField(excerpt('old'), { excerpt: 'filtered' }, base)).toBe('same');
    expect(compareField(excerpt('new'), { excerpt: 'filtered' }, base)).toBe('write');
  });

  it('is not changed by another spelling in the file that sends the same value', () => {
    const respelled = excerpt('old', { fileHash: 'another' });
    expect(compareField(respelled, { excerpt: 'old' }, baseWith('excerpt', 'old'))).toBe('same');
    expect(compareField(respelled, { excerpt: 'edited' }, baseWith('excerpt', 'old'))).toBe('kept');
  });

  it('cannot conflict if it only adds', () => {
    const adding = excerpt('new', { additive: true });
    expect(compareField(adding, { excerpt: 'edited' }, baseWith('excerpt', 'old'))).toBe('write');
  });
});

describe('a field that the file sets for the first time', () => {
  const base = baseWith('title', 'Title');
  it.each([
    ['', {}, 'write'],
    ['theirs', {}, 'conflict'],
    ['ours', {}, 'agreed'],
    ['theirs', { initial: 'any' }, 'write'],
    ['default', { initial: hashAt(['excerpt'], 'default') }, 'write'],
  ])('with %j on the site and %j is %s', (site, more, verdict) => {
    expect(compareField(excerpt('ours', more), { excerpt: site }, base)).toBe(verdict);
  });
});

it("a field of somebody else's post agrees or conflicts, even where the site has no value", () => {
  const verdicts = ['ours', 'theirs', ''].map((site) => compareField(excerpt('ours'), { excerpt: site }, undefined));
  expect(verdicts).toEqual(['agreed', 'conflict', 'conflict']);
});
