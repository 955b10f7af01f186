import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDotenv } from '../settings/dotenv.ts';
import { setVariables } from './env-file.ts';

test('other lines, their order and their line ends stay', () => {
  const before = '# Mine\r\nexport WORDPRESS_URL=old\r\nKEY="a\r\nWORDPRESS_USERNAME=inside"\r\nWORDPRESS_TOKEN=t';
  expect(
    setVariables(before, { WORDPRESS_URL: 'https://a.test', WORDPRESS_USERNAME: 'Jo Ann', WORDPRESS_TOKEN: null }),
  ).toBe(
    `# Mine\r\nexport WORDPRESS_URL=https://a.test\r\nKEY="a\r\nWORDPRESS_USERNAME=inside"\r\n# WORDPRESS_TOKEN=t\r\nWORDPRESS_USERNAME='Jo Ann'\r\n`,
  );
});

test('any value is read back as it was, and sets nothing else', () => {
  const values = fc.string({ unit: fc.constantFrom('a', ' ', '#', '"', "'", '\\', '$', '\n', '=', 'n', '한') });
  fc.assert(
    fc.property(values, (value) => {
      expect([...parseDotenv(setVariables('', { NAME: value }))]).toEqual([['NAME', { value, line: 1 }]]);
    }),
    { seed: 5 },
  );
});
