import { bodyHash } from '@blog/shared/hash';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromPath, keyOf } from '../../../project/identity.ts';
import { postValueHash } from './post-values.ts';
import { decodePulled } from './pulled-key.ts';
import { fieldCode, projectHash } from './stamp.ts';
import { decodeStamp, encodeStamp } from './stamp-format.ts';
import { findStamp, withoutStamp, withStamp } from './stamp-markup.ts';

const TEXT = 'blogv1.proj123.key4567890.finger1.words12.render1..caaaaaaabbbbbbb_tccccccc_x1a2b3ddddddd';
const STAMP = {
  project: 'proj123',
  key: 'key4567890',
  fingerprint: 'finger1',
  body: 'words12',
  rendered: 'render1',
  pulled: '',
  fields: {
    c: { file: 'aaaaaaa', site: 'bbbbbbb' },
    t: { file: 'ccccccc', site: 'ccccccc' },
    x1a2b3: { file: 'ddddddd', site: 'ddddddd' },
  },
};

// Sites hold these values. If one has to change, that is a new version of the format, with a migration.
describe('version 1', () => {
  it('is read as stored', () => {
    const trashed = { returns: true, status: 'draft', approved: [3, 14], held: [] };
    expect(decodeStamp(TEXT)).toEqual(STAMP);
    expect(decodeStamp(`${TEXT}.r.6472616674.3_14.`)).toEqual({ ...STAMP, trashed });
  });

  it('is read from a pulled file', () => {
    const pulled = { stamp: STAMP, id: 12, media: [{ asset: '0123456789', id: 7, name: 'ab1cd' }] };
    expect(decodePulled(`${TEXT}-12-0123456789.7.ab1cd`)).toMatchObject(pulled);
  });

  it('keeps its hashes', () => {
    const post = {
      title: 'Q&amp;A',
      content: '<!-- wp:heading {"level":3} -->\n<h3>Hi</h3>\n<!-- /wp:heading -->',
      excerpt: '<p>One</p>\n<p>Two</p>',
      tags: [9, 2],
      status: 'future',
    };
    expect([
      projectHash('my-blog'),
      keyOf(fromPath('page', 'about/팀', 'ko'), false),
      keyOf(fromPath('page', 'about/팀', 'ko'), true),
      fieldCode('meta.colour'),
      bodyHash('Some *words*.'),
      ...Object.keys(post).map((key) => postValueHash(post, [key])),
    ]).toMatchInlineSnapshot(`
      [
        "6jhlhrk",
        "jyg7s8qtj2",
        "amrpqh9j0n",
        "x757en",
        "m7vo156",
        "dqooysr",
        "ixo7gnx",
        "zpxe3t7",
        "b1snyzl",
        "mnhc12t",
      ]
    `);
  });
});

describe('version 2', () => {
  it('is read and written as stored', () => {
    const text = `${TEXT.replace('v1', 'v2')}.k.former1234.n.7.t.sk2j1c.b.AAAA_nBBBB_sCCCC_fDDDDEEEE_a.f.FFFF.x.pX6472616674X3_14X`;
    const blocks = [
      { hash: 'AAAA', noteCount: 1 },
      { hash: 'BBBB', site: 'CCCC', source: 'DDDD' },
      { hash: 'EEEE', source: 'ad' },
    ];
    const stamp = {
      ...STAMP,
      formerKeys: ['former1234'],
      serial: 7,
      commitTime: Number.parseInt('sk2j1c', 36),
      text: { blocks, notes: [{ hash: 'FFFF' }] },
      trashed: { returns: false, status: 'draft', approved: [3, 14], held: [] },
    };
    expect([decodeStamp(text), encodeStamp(stamp)]).toEqual([stamp, text]);
  });
});

it('a later version gives its project and key, and nothing else', () => {
  expect(decodeStamp('blogv3.proj123.key4567890.whatever')).toMatchObject({
    newer: true,
    key: 'key4567890',
    fields: {},
  });
});

describe('in content', () => {
  const SPARE = '<!-- wp:html {"metadata":{"name":"blog stamp","blog":"S"}} /-->';
  const paragraph = (json = '') => `<!-- wp:paragraph ${json}-->\n<p></p>\n<!-- /wp:paragraph -->`;
  const STAMPED = paragraph('{"metadata":{"blog":"S"}} ');
  it.each([
    [
      [paragraph(), paragraph(), paragraph(), '<!-- wp:footnotes /-->'].join('\n\n'),
      [STAMPED, paragraph(), STAMPED, '<!-- wp:footnotes /-->'].join('\n\n'),
    ],
    [
      '<!-- wp:heading {"level":3,"anchor":"a"} -->a<!-- /wp:heading -->',
      `<!-- wp:heading {"level":3,"metadata":{"blog":"S"},"anchor":"a"} -->a<!-- /wp:heading -->\n\n${SPARE}`,
    ],
    [
      '<!-- wp:x/y {"metadata":{"name":"\\u003cb\\u003e"}} -->a<!-- /wp:x/y -->',
      `<!-- wp:x/y {"metadata":{"name":"\\u003cb\\u003e","blog":"S"}} -->a<!-- /wp:x/y -->\n\n${SPARE}`,
    ],
    ['<!-- wp:x/y /-->', `${SPARE}\n\n<!-- wp:x/y /-->\n\n${SPARE}`],
    [
      '<!-- <p> --><script>"<p>"</script><hr/>',
      '<!-- <p> --><script>"<p>"</script><hr data-blog="S"/>\n<div data-blog="S"></div>',
    ],
    ['Bare text', 'Bare text\n<div data-blog="S"></div>'],
    ['', `${STAMPED}\n\n${SPARE}`],
  ])('it goes into %j and out again', (content, stamped) => {
    expect(withStamp(content, STAMP)).toBe(stamped.replaceAll('"S"', `"${encodeStamp(STAMP)}"`));
    expect(withoutStamp(withStamp(content, STAMP))).toBe(content);
  });

  it('is not replaced by one that an editor pasted in, from another post or an older revision', () => {
    const own = { ...STAMP, serial: 2 };
    const pasted = (stamp) => `<p data-blog="${encodeStamp(stamp)}">a</p>${withStamp('<p>b</p>', own)}`;
    expect([findStamp(pasted({ ...own, key: 'other' })), findStamp(pasted({ ...own, serial: 1 }))]).toEqual([own, own]);
  });

  it('is not found in text that only shows one', () => {
    expect(
      findStamp(`<code>&lt;p data-blog="${TEXT}"&gt; &lt;!-- wp:a {"metadata":{"blog":"${TEXT}"}} --&gt;</code>`),
    ).toBeUndefined();
  });

  it('is always found again, and never changes what the content hashes to', () => {
    const piece = fc.constantFrom(
      '<p>',
      '</p>',
      '<pre>',
      '</pre>',
      '<!-- wp:a -->',
      '<!-- wp:b {"c":"}"} /-->',
      '<!-- /wp:a -->',
      '<!-- x -->',
      '\n',
      'text',
      '$&',
      '<br/>',
      '<svg>',
    );
    const check = (pieces: string[], format) => {
      const content = pieces.join('');
      const twice = withStamp(withStamp(content, { ...STAMP, key: 'other' }, format), STAMP, format);
      expect([findStamp(twice), postValueHash({ content: twice }, ['content'])]).toEqual([
        STAMP,
        postValueHash({ content }, ['content']),
      ]);
    };
    fc.assert(fc.property(fc.array(piece), fc.constantFrom('blocks', 'html'), check), { seed: 1, numRuns: 500 });
  });
});
