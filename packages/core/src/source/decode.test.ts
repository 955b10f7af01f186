import { expect, test } from 'vitest';
import { decode } from './decode.ts';

const text = '---\ntitle: 한글 café\n---\n';
const wide = (source) => Buffer.from(source, 'utf16le');

test.each([
  ['BOM', Buffer.from(`\ufeff${text}`)],
  ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
  ['decomposed', Buffer.from(text.normalize('NFD'))],
  ['UTF-16 LE', wide(`\ufeff${text}`)],
  ['UTF-16 BE', wide(`\ufeff${text}`).swap16()],
  ['UTF-16 LE without BOM', wide(text)],
  ['UTF-16 BE without BOM', wide(text).swap16()],
])('%s', (_, bytes) => expect(decode(bytes)).toBe(text));

test.each([`A \`${'한'.normalize('NFD')}\`.`, '```\ne\u0301\n```\n', '\ufa19'])('%j is left as it is', (source) => {
  expect(decode(Buffer.from(source))).toBe(source);
});

test.each([
  ['CP949', 'bec8b3e7c7cfbcbcbfe420c7d1b1b9beee20b1dbc0d4b4cfb4d9'],
  ['CP949', 'bec8b3e7c7cfbcbcbfe4208c63b9e6b0a2c7cf'],
  ['GBK', 'd5e2cac7d2bbc6aad6d0cec4cec4d5c2a3acbbb6d3add4c4b6c1'],
  ['Shift_JIS', '82b182ea82cd93fa967b8cea82cc8b4c8e9682c582b78142'],
  ['Windows-1252', '636166e9209371756f746564942047726ff6df65'],
  ['Windows-1251', 'cff0e8e2e5f22c20ece8f020e820e4eeec'],
])('%s is refused by name, with the line', (name, hex) => {
  const bytes = Buffer.concat([Buffer.from('# A\n'), Buffer.from(hex, 'hex')]);
  expect(() => decode(bytes)).toThrow(
    expect.objectContaining({ line: 2, message: expect.stringContaining(`looks like ${name}`) }),
  );
});

test.each([
  [/NUL/, Buffer.from('text\0\0')],
  [/UTF-32/, Buffer.from('fffe000041000000', 'hex')],
  [/damaged/, wide('\ufeffab').subarray(0, 5)],
  [/is UTF-8, but this line/, Buffer.concat([Buffer.from('é\né\n'), Buffer.from([0xe9])])],
])('%s', (problem, bytes) => expect(() => decode(bytes)).toThrow(problem));

test('a few characters name every encoding that fits them', () => {
  expect(() => decode(Buffer.from('c4e3bac3cac0bde7', 'hex'))).toThrow(/iconv -f GBK/);
  expect(() => decode(Buffer.from('b0aeb9fab0b2bebb', 'hex'))).toThrow(/looks like CP949 or GBK.*-f CP949.*-f GBK/);
});
