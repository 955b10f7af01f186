import type { GeneratorName } from '@blog/shared';
import type { Dialect } from '../../packages/core/src/render/options.ts';
import { GENERATORS } from '../../packages/core/src/source/generators/generators.ts';

/** `mdx` is an `.mdx` file outside any generator's project. */
export type DialectName = GeneratorName | 'mdx' | 'none';

export const DIALECT_NAMES: DialectName[] = ['none', 'mdx', ...GENERATORS.map(({ name }) => name)];

export function dialectOf(name: DialectName): Dialect {
  const generator = GENERATORS.find((each) => each.name === name);
  return { ...generator?.syntax, generator: generator?.name, mdx: name === 'mdx' };
}
