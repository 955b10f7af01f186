import { expect, test } from 'vitest';
import { parseYaml } from './yaml.ts';

test.each(['b:\u00a0x', 'b\u00a0: x', 'b:\u00a0x: y', '\u00a0\u00a0- x', '-\u00a0x', 'b:\u3000x'])(
  '%j names the space',
  (line) => {
    expect(() => parseYaml(`a: 1\n${line}\n`, 2, 'it')).toThrow(
      expect.objectContaining({ line: 3, message: expect.stringMatching(/no-break space|full-width space/) }),
    );
  },
);

test('such a space in a value is text', () => {
  const { pairs } = parseYaml('a: x\u00a0y\nb: |\n  word\u00a0: z\n  \u3000w\n', 1, 'it');
  expect(pairs.map(({ typed }) => typed)).toEqual(['x\u00a0y', 'word\u00a0: z\n\u3000w\n']);
});
