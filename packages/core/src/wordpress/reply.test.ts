import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extractJson, parseReply } from './reply.ts';

const replies = fc.array(
  fc.record({ id: fc.nat(), text: fc.string(), tags: fc.array(fc.nat()) }, { noNullPrototype: true }),
);
const before = fc.constantFrom(
  '',
  '\uFEFF',
  '\n\n',
  'Notice: Undefined index [a] in x.php\n',
  '<br />\n<b>Warning</b>: use []<br />\n',
  'Deprecated: [] and {"a":1} in x.php\n',
);
const after = fc.constantFrom(
  '',
  '\n',
  '<!-- cached [] {"a":1} -->',
  '<br />\n<b>Notice</b>: late in x.php<br />',
  '\n/* 3 queries */',
);

test('the reply is found among notices and comments', () => {
  fc.assert(
    fc.property(before, replies, after, (start, reply, end) => {
      expect(extractJson(start + JSON.stringify(reply) + end)).toEqual(reply);
    }),
    { seed: 5, numRuns: 300 },
  );
});

test('no piece of a cut-off reply passes for the reply', () => {
  fc.assert(
    fc.property(before, replies, fc.nat(), (start, reply, cut) => {
      const text = JSON.stringify(reply);
      expect(extractJson(start + text.slice(0, cut % text.length))).toBeUndefined();
    }),
    { seed: 5, numRuns: 300 },
  );
});

test('JSON inside a web page is not a reply', () => {
  expect(extractJson('<!DOCTYPE html><body>[]<!-- end -->')).toBeUndefined();
});

test('an error that arrives as a 200 has the status that it states', () => {
  const bytes = Buffer.from('Notice: x\n{"code":"rest_forbidden","message":"No.","data":{"status":403}}');
  expect(parseReply({ status: 200, headers: {}, bytes }).status).toBe(403);
});
