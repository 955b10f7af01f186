// For `doctor` and `login --network`.

import { type Check, flagged, passed } from '@blog/core/audience';
import { BlogError, type NetworkVariables, type Settings } from '@blog/shared';
import { failureOn } from './account.ts';
import type { NetworkOptions } from './networks/network.ts';
import { BUILT_IN, type BuiltInName, configuredNetworks, networkOptions } from './networks/table.ts';

export { serviceUrl } from './networks/api.ts';
export { networkOptions } from './networks/table.ts';
export { startXAuthorization, type XAuthorization } from './networks/x-login.ts';

/** The account's name, if the network accepts the settings' variables with `changed` over them. It posts nothing. */
export async function verifyLogin(
  name: BuiltInName,
  settings: Settings,
  changed: NetworkVariables,
  options: NetworkOptions,
): Promise<string> {
  return BUILT_IN[name].create({ ...settings.networks, ...changed }, networkOptions(settings, options)).logIn();
}

/** One check for each network that has credentials. */
export function checkNetworks(settings: Settings, options: NetworkOptions): Promise<Check[]> {
  const check = async (name: BuiltInName): Promise<Check> => {
    try {
      return passed(name, await verifyLogin(name, settings, {}, options));
    } catch (error) {
      if (!(error instanceof BlogError)) throw error;
      return flagged(name, 'cannot be used', failureOn(name, error));
    }
  };
  return Promise.all(configuredNetworks(settings).map(check));
}
