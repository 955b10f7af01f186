import { join, resolve } from 'node:path';
import { diskSpelling, foldersNamed, isFolder, readBoolean, relativePath, treeFolder } from '@blog/core/source';
import {
  type Message,
  message,
  type Settings,
  type SiteSettings,
  settingsSchema,
  statusSchema,
  UsageError,
} from '@blog/shared';
import { languageSchema } from '@blog/shared/config';
import * as z from 'zod';
import { readAds } from './ads.ts';
import { type ConfigFile, readConfig } from './config-file.ts';
import { isAddress, readConnection, readDownloadSettings, variableNames } from './connection.ts';
import { readGoogle } from './google.ts';
import { readInstructions, readModel } from './model.ts';
import { readNetworks } from './networks.ts';
import { findProject } from './project.ts';
import { listSecrets } from './secrets.ts';
import { type Environment, Variables } from './variables.ts';

export interface LoadedSettings {
  settings: Settings;
  /** Longest first. */
  secrets: string[];
  messages: Message[];
  /** Absolute, like `envFile`. */
  configFile?: string;
  envFile?: string;
  /** The module that the config names, which has not been run. */
  pluginsFile?: string;
  /** Where BLOG_PLUGINS is true. */
  pluginsAllowedBy?: 'environment' | '.env';
}

/**
 * Loads the settings. The environment wins, then `.env`, then `blog.config.yaml`, then the defaults. A bad value throws
 * a UsageError that says where it is set.
 */
export function loadSettings({ cwd: typedCwd, env }: { cwd: string; env: Environment }): LoadedSettings {
  // Windows keeps the current folder as it was typed after `cd`.
  const cwd = diskSpelling(typedCwd);
  const { root, configFile, envFile } = findProject(cwd);
  const variables = new Variables(env, envFile, relativePath(cwd, envFile ?? cwd));
  const file = readConfig(configFile, relativePath(cwd, configFile ?? cwd));
  const { config } = file;
  const named = Object.entries(config.sites ?? {});
  const sites =
    named.length > 0
      ? named.map(([name]) => readSite(name, variables, file))
      : [{ ...readConnection(variables, variableNames()), ads: readAds(variables, file) }];

  const settings = settingsSchema.parse({
    ...config,
    root,
    cwd,
    content: config.content && diskSpelling(resolve(root, config.content.replaceAll('\\', '/'))),
    include: list(config.include),
    exclude: list(config.exclude),
    ignoreWarnings: list(config.ignoreWarnings),
    plugins: undefined,
    defaultLanguage: variables.parse('DEFAULT_LANGUAGE', languageSchema) ?? config.defaultLanguage,
    defaultStatus:
      variables.parse('DEFAULT_POST_STATUS', statusSchema, (text) => text.toLowerCase()) ?? config.defaultStatus,
    model: readModel(variables),
    google: readGoogle(variables, cwd, envFile),
    networks: readNetworks(variables),
    instructions: readInstructions(config),
    downloads: readDownloadSettings(variables),
    sites,
  });

  const pluginsFile = config.plugins && resolve(root, config.plugins.replaceAll('\\', '/'));
  const source = variables.isFromEnvironment('BLOG_PLUGINS') ? 'environment' : '.env';
  const pluginsAllowedBy =
    pluginsFile && variables.parse('BLOG_PLUGINS', z.boolean(), readBoolean) ? source : undefined;

  const names = named.map(([name, site]) => variableNames(name, site));
  const messages = [...variables.misspelledNames(), ...unusedFolders(settings, file)];
  const unnamedUrl = variables.get('WORDPRESS_URL');
  if (unnamedUrl && names.length > 0 && !sites.some(({ connection }) => connection?.url === unnamedUrl)) {
    const text = `WORDPRESS_URL is not used, because ${file.placeOf(['sites'])} lists sites. Add it there with urlEnv, or unset it.`;
    if (names.every(({ url }) => url !== 'WORDPRESS_URL')) messages.push(message('warning', 'unused-variable', text));
  }
  return {
    settings,
    secrets: listSecrets(variables, [variableNames(), ...names]),
    messages,
    configFile,
    envFile,
    pluginsFile,
    pluginsAllowedBy,
  };
}

/** Warns of `defaults` or a tree for a folder that does not exist. With a misspelt folder, pages could be published as posts. */
function unusedFolders(settings: Settings, file: ConfigFile): Message[] {
  const exists = (path: string): boolean => {
    // Letter case counts in the config, also on a disk that ignores it.
    const spelled = diskSpelling(path);
    return isFolder(spelled) && spelled.normalize() === path.normalize();
  };
  // `init` writes this one before there is a page, and git keeps no empty folder. `Pages` beside it is still a misspelling.
  const awaitsPages = (key: string): boolean =>
    key === 'content/pages' && !isFolder(join(settings.root, 'content/Pages'));
  const defaults = Object.keys(settings.defaults)
    .filter((key) => !awaitsPages(key) && !foldersNamed(key, settings).some(exists))
    .map((key) => {
      const text = `${file.placeOf(['defaults', key])}: the defaults for ${key} apply to nothing. Name a folder, from the project root or the content folder.`;
      return message('warning', 'unused-defaults', text);
    });
  const trees = Object.keys(settings.trees ?? {})
    .filter((key) => !awaitsPages(key) && !isFolder(treeFolder(key, settings)))
    .map((key) => {
      const text = `${file.placeOf(['trees', key])}: there is no folder ${key}. Give its path from the project root.`;
      return message('warning', 'unused-tree', text);
    });
  return [...defaults, ...trees];
}

function readSite(name: string, variables: Variables, file: ConfigFile): SiteSettings {
  const site = file.config.sites?.[name] ?? {};
  const refuse = (key: string, problem: string): never => {
    throw new UsageError('invalid-settings', `${file.placeOf(['sites', name, key])}: sites.${name}.${key} ${problem}`);
  };
  if (site.url !== undefined && !isAddress(site.url))
    refuse('url', "must be the site's address, such as https://example.com.");
  const names = variableNames(name, site);
  const clashingSite = Object.keys(file.config.sites ?? {}).find(
    (other) => other !== name && variableNames(other).url === variableNames(name).url,
  );
  if (clashingSite !== undefined && !site.passwordEnv && !site.tokenEnv) {
    refuse('passwordEnv', `is needed, because this site and ${clashingSite} would both read ${names.password}.`);
  }
  return {
    name,
    ...readConnection(variables, names, site.url),
    ads: readAds(variables, file, name),
    languages: list(site.languages)?.flatMap((codes) => codes.split(/[\s,]+/)),
    include: list(site.include),
  };
}

function list(value: string | string[] | undefined): string[] | undefined {
  return typeof value === 'string' ? [value] : value;
}
