import { anyOf } from '../literals/patterns.ts';

const NAME = anyOf('g', /(?<![\w.])(page|site|\$?front[mM]atter)((?:\.[\w-]+){1,6})/, /\{\{[<%]\s*param\s+"?([\w.-]+)/);

/**
 * The values of the variables that a body seems to name, such as `page.title`. Only these are part of the fingerprint,
 * so a change to another key renders nothing again.
 */
export function variablesIn(
  body: string,
  read: (scope: 'page' | 'site', keys: string[]) => unknown,
): Record<string, string> {
  const variables: Record<string, string> = {};
  const add = (name: string, scope: 'page' | 'site', path: string): void => {
    const value = /pass(?:word)?$|secret|token/i.test(path) ? undefined : read(scope, path.split('.'));
    if (typeof value === 'string' || typeof value === 'number') variables[name] = String(value);
  };
  for (const [name, scope, path = '', param] of body.includes('{') ? body.matchAll(NAME) : []) {
    if (!param) add(name, scope === 'site' ? 'site' : 'page', path.slice(1));
    if (param) add(`page.${param}`, 'page', param);
    if (param) add(`site.${param}`, 'site', `params.${param}`);
  }
  return variables;
}
