import type { Settings } from '@blog/shared';
import type { Config } from '@blog/shared/config';
import type { Variables } from './variables.ts';

/** The values as written. The commands that use a model judge them, so a wrong one never stops a publish. */
export function readModel(variables: Variables): Settings['model'] {
  const [url, name, key, timeout] = ['_URL', '', '_KEY', '_TIMEOUT'].map((end) => variables.get(`BLOG_MODEL${end}`));
  return url || name || key ? { url, name, key, timeout } : undefined;
}

export function readInstructions({ instructions }: Config): Settings['instructions'] {
  if (instructions === undefined) return undefined;
  const lists = typeof instructions === 'string' || Array.isArray(instructions) ? { all: instructions } : instructions;
  const { all = [], suggest = [], translate = [] } = lists;
  return { suggest: [all, suggest].flat(), translate: [all, translate].flat() };
}
