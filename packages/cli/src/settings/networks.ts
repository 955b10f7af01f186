import { NETWORK_VARIABLES, type NetworkVariables } from '@blog/shared';
import type { Variables } from './variables.ts';

/** The values as written. The commands that use a network judge them, so a wrong one never stops a publish. */
export function readNetworks(variables: Variables): NetworkVariables | undefined {
  // `all` keeps these names out of the search for misspellings: other programs have many that are like them.
  const values = Object.keys(NETWORK_VARIABLES).map((name) => [name, variables.all(name)[0]]);
  const set = values.filter(([, value]) => value);
  return set.length > 0 ? Object.fromEntries(set) : undefined;
}

export function networkSecrets(variables: Variables): string[] {
  return Object.entries(NETWORK_VARIABLES).flatMap(([name, isSecret]) => (isSecret ? variables.all(name) : []));
}
