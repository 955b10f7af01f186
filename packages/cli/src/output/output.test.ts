import { stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { paint } from './line.ts';
import { Output } from './output.ts';

const PASSWORD = 'abcd EFGH 1234 ijkl MNOP 5678';

function setUp({ isTTY = false, env = {}, json = false } = {}) {
  const written = { stdout: '', stderr: '' };
  const stream = (name) => ({ isTTY, write: (text) => (written[name] += text) });
  const output = new Output({ stdout: stream('stdout'), stderr: stream('stderr'), env, json });
  output.secrets.add([PASSWORD]);
  return { output, written };
}

const pieces = [
  '\x1b[2J',
  '\x1b]0;x\x07',
  '\x9b',
  '\r',
  '\n',
  '\x85',
  '\u202e',
  '\u200b',
  ' ',
  ':',
  '::',
  '#',
  '##',
  '[',
];
const awkward = fc.string({ unit: fc.constantFrom(...pieces, 'error', 'vso', '"', '\\', '한') });

describe('colour', () => {
  it.each([
    ['a terminal', { isTTY: true }, '\x1b[32mok\x1b[39m\n'],
    ['a pipe', { env: { FORCE_COLOR: '1' } }, 'ok\n'],
    ['NO_COLOR', { isTTY: true, env: { NO_COLOR: '1' } }, 'ok\n'],
    ['a dumb terminal', { isTTY: true, env: { TERM: 'dumb' } }, 'ok\n'],
  ])('on %s', (_name, setup, expected) => {
    const { output, written } = setUp(setup);
    output.result([paint('ok', 'green')]);
    expect(written.stdout).toBe(expected);
  });
});

describe('secrets', () => {
  it('are masked in any spelling, and across spans', () => {
    const { output, written } = setUp({ isTTY: true });
    const split = [paint(PASSWORD.slice(0, 9), 'red'), PASSWORD.slice(9)];
    output.note([PASSWORD, PASSWORD.replaceAll(' ', ''), encodeURIComponent(PASSWORD), split]);
    expect(written.stderr).toBe('[redacted]\n'.repeat(4));
  });

  it('are masked in JSON, whose syntax and codes stay whole', () => {
    const { output, written } = setUp();
    output.secrets.add(['a"b\\c-d', 'version', '123456', 'wrong-password']);
    output.json({ version: 1, id: 123456, code: 'wrong-password', text: 'got a"b\\c-d', meta: { code: PASSWORD } });
    expect(JSON.parse(written.stdout)).toEqual({
      version: 1,
      id: 123456,
      code: 'wrong-password',
      text: 'got [redacted]',
      meta: { code: '[redacted]' },
    });
  });
});

describe('text from files and servers', () => {
  const INERT = /(?![\n\t])\p{Cc}|\u202e|^[\s\u200b]*::|##(vso)?\[/mu;

  it('never holds an escape sequence or a CI command', () => {
    const property = fc.property(fc.array(awkward), (texts) => {
      const { output, written } = setUp({ isTTY: true });
      output.result([texts.map((text) => paint(text, 'red'))]);
      expect(written.stdout.replaceAll('\x1b[31m', '').replaceAll('\x1b[39m', '')).not.toMatch(INERT);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('is inert in JSON, and parses back unchanged', () => {
    const property = fc.property(awkward, (text) => {
      const { output, written } = setUp();
      output.json({ text });
      expect(written.stdout).not.toMatch(INERT);
      expect(JSON.parse(written.stdout)).toEqual({ text });
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('may start with any number of invisible characters', () => {
    const blank = '\ufeff'.repeat(10_000);
    expect(setUp().output.clean(`${blank}a\n${blank}::a::`)).toBe(`${blank}a\n${blank}: :a::`);
  });

  it('is left alone when it is harmless', () => {
    const text = 'std::vector::size ## Heading [1] 👨‍👩‍👧 می‌خواهم\ttab';
    expect(setUp().output.clean(text)).toBe(text);
  });
});

describe('content', () => {
  const content = '<pre>\x1b[31m\n::error::x\n##[group]</pre>\n';

  it('reaches a pipe exactly', () => {
    const { output, written } = setUp();
    output.content(content);
    expect(written).toEqual({ stdout: content, stderr: '' });
  });

  it('is made inert for a terminal', () => {
    const { output, written } = setUp({ isTTY: true });
    output.content(content);
    expect(written.stdout).toContain('\\u001b[31m');
    expect(stripVTControlCharacters(written.stdout)).toBe(written.stdout);
  });

  it("turns a runner's commands off first, if it holds one", () => {
    const { output, written } = setUp({ env: { GITHUB_ACTIONS: 'true' } });
    output.content('<p>Plain</p>');
    expect(written.stderr).toBe('');
    output.content(content);
    expect(written.stderr).toMatch(/^::stop-commands::[\da-f-]{36}\n$/);
  });
});

it('keeps words off stdout under --json', () => {
  const { output, written } = setUp({ json: true });
  output.result(['Ready']);
  expect(written).toEqual({ stdout: '', stderr: 'Ready\n' });
});
