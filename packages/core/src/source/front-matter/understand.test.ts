import { expect, test } from 'vitest';
import { understand } from './understand.ts';

test.each(['\x1b[31mtitle\x1b[0m', '\u200Btitle', 'ti\u00ADtle'])('the key %j is named in a warning', (key) => {
  const { fields, messages } = understand([{ key, line: 2, value: 'A' }]);
  expect(fields).toEqual({});
  expect(messages).toMatchObject([
    {
      code: 'unknown-key',
      line: 2,
      text: expect.stringContaining('the key title is ignored, because it has invisible'),
    },
  ]);
});
