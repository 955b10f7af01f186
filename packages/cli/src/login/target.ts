import { join } from 'node:path';
import { relativePath, selectSites } from '@blog/core/source';
import { type Connection, UsageError } from '@blog/shared';
import type { Context } from '../context.ts';
import { readConfig } from '../settings/config-file.ts';
import { isAddress, readConnection, type VariableNames, variableNames } from '../settings/connection.ts';
import { Variables } from '../settings/variables.ts';

/** The site to log in to, and where its credentials are saved. */
export interface LoginTarget {
  /** The address with the proxy, headers and time-out, but no credentials. */
  connection: Connection;
  envFile: string;
  names: VariableNames;
  /** `.env` has a token for the site, which would be used instead of the password. */
  hasToken: boolean;
}

export async function findLoginTarget(context: Context, url: string, name: string | undefined): Promise<LoginTarget> {
  if (!isAddress(url))
    throw new UsageError('usage', "give the site's address, such as: blog login https://example.com");
  const { cwd, env } = context;
  const { settings, configFile, envFile } = await context.loadSettings();
  const sites = selectSites(settings, name);
  if (sites.length > 1) {
    const choices = sites.map((site) => site.name).join(', ');
    throw new UsageError('usage', `say which site this is with --site: ${choices}.`);
  }
  const site = sites[0]?.name;
  const { config } = readConfig(configFile, relativePath(cwd, configFile ?? cwd));
  const names = variableNames(site, site === undefined ? undefined : config.sites?.[site]);
  const shown = relativePath(cwd, envFile ?? cwd);
  // `readConnection` returns a connection only if there are credentials, so it is given a dummy token.
  const variables = new Variables({ ...env, [names.url]: url, [names.token]: 'none' }, envFile, shown);
  return {
    connection: { ...readConnection(variables, names).connection, url, token: undefined },
    envFile: envFile ?? join(settings.root, '.env'),
    names,
    hasToken: new Variables({}, envFile, shown).get(names.token) !== undefined,
  };
}
