import { expect, test } from 'vitest';
import { decodeAnnounced, encodeAnnounced, mergeAnnounced } from './announced.ts';
import { findAnnounced, withAnnounced } from './announced-markup.ts';
import { postValueHash } from './post-values.ts';
import { findStamp } from './stamp-markup.ts';

const TEXT = 'aaaaaXcX1Xt7k2m0X0badf00dXt7k000Xabc123_bbbbbXd_cccccXdX01HXZ';
const record = decodeAnnounced(TEXT);
const V1 = 'blogv1.project.keykeykeyk.fingerp.bodybod.rendere..tabcdefg';

test('the record is read as it was written', () => {
  expect(record).toMatchObject({ aaaaa: { state: 'claimed', turn: 1, run: '0badf00d' }, ccccc: { id: '01HXZ' } });
  expect(encodeAnnounced(record)).toBe(TEXT);
});

test('done wins, then the later turn, then the first record', () => {
  const winner = (...entries) => encodeAnnounced(mergeAnnounced(entries.map(decodeAnnounced)));
  expect(winner('sXcX9X1XaX1Xt', 'sXd', 'sXrXaX1XaX1Xt')).toBe('sXd');
  expect(winner('sXcX1X1XaX1Xt', 'sXrX2X1XaX1Xt')).toBe('sXrX2X1XaX1Xt');
  expect(winner('sXcX1X1XaX1Xt', 'sXcX1X1XbX1Xt')).toBe('sXcX1X1XaX1Xt');
});

test.each([
  ['classic text', 'Plain.\n\nMore.\n'],
  ['HTML', '<p>One.</p>'],
  ['one block', '<!-- wp:paragraph -->\n<p>One.</p>\n<!-- /wp:paragraph -->'],
  ['nothing', ''],
  [
    'a version 1 stamp in a block',
    `<!-- wp:paragraph {"metadata":{"blog":"${V1}"}} -->\n<p>One.</p>\n<!-- /wp:paragraph -->`,
  ],
  ['a version 1 stamp in HTML', `<p data-blog="${V1}">One.</p>`],
])('recording in %s changes neither the hash of the text nor the stamp', (_, before) => {
  const content = withAnnounced(before, record);
  expect(findAnnounced(content)).toEqual(record);
  expect(postValueHash({ content }, ['content'])).toBe(postValueHash({ content: before }, ['content']));
  expect(findStamp(content)).toEqual(findStamp(before) && { ...findStamp(before), announced: record });
  expect(withAnnounced(content, record)).toBe(content);
});
