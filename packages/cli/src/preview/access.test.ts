import { expect, test } from 'vitest';
import { variableLines } from './access.ts';

test('the variables are set in the words of each shell', () => {
  const env = { URL: 'http://127.0.0.1:80' };
  expect(variableLines(env, 'darwin')).toEqual(['  export URL=http://127.0.0.1:80']);
  expect(variableLines(env, 'win32')).toEqual([
    'PowerShell:',
    "  $env:URL = 'http://127.0.0.1:80'",
    'cmd:',
    '  set "URL=http://127.0.0.1:80"',
  ]);
});
