import { expect, test } from 'vitest';
import { passwordsOffError } from './credentials.ts';

test('where application passwords are off, the likely cause comes first', () => {
  expect(passwordsOffError('https://example.com').message).toMatch(/Wordfence.*HTTPS/);
  expect(passwordsOffError('http://example.com').message).toMatch(/HTTPS.*Wordfence/);
});
