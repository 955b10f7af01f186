import { readBoolean } from '../front-matter/values.ts';
import { valueAt } from '../origin/config.ts';
import { below } from '../origin/url-pattern.ts';
import { listPattern, matchesGlobOrFolder, quotedTexts } from '../withhold/patterns.ts';
import type { Generator, GeneratorConfig } from './generator.ts';

const EXCLUDED = "Obsidian Publish's excluded folders";

export const obsidian: Generator = {
  name: 'obsidian',
  syntax: { extensions: ['block-ids', 'inline-notes'] },
  signs: [{ path: '{.obsidian,publish.css}', weak: true }, { path: 'quartz.config.{ts,yaml}' }],
  configFiles: ['.obsidian/app.json', 'quartz.config.{ts,yaml}'],
  breaks: (config) => (isQuartz(config) ? !!config.find(/HardLineBreaks\(/) : config.get('strictLineBreaks') !== true),
  postFolders: (config) => [isQuartz(config) ? 'content' : '.'],
  notPosts: (config) =>
    [
      config.open('.obsidian/templates.json').text('folder'),
      config.open('.obsidian/plugins/templater-obsidian/data.json').text('templates_folder'),
    ].flatMap((folder) => (folder && folder !== '/' ? `${folder}/**` : [])),
  assetFolders: () => ['.', 'content'],
  keys: { date: ['created'], featuredImage: ['banner', 'socialImage'] },
  ignores: (path, config) => {
    // A note may overrule this, so `withholds` decides for notes.
    if (!path.endsWith('.md') && isExcluded(path, config)) return EXCLUDED;
    const globs =
      config.get('configuration', 'ignorePatterns') ?? quotedTexts(config.find(listPattern('ignorePatterns')));
    return matchesGlobOrFolder(globs, below('content', path) ?? '') ? "Quartz's `ignorePatterns`" : undefined;
  },
  withholds: ({ path, value }, config) => {
    if (readBoolean(value('publish'))) return undefined;
    if (isExplicit(config)) return { by: "Quartz's ExplicitPublish, which asks for `publish: true`" };
    return isExcluded(path, config) ? { by: EXCLUDED } : undefined;
  },
  gitDate: (_, config) => (isQuartz(config) ? 'first' : undefined),
  siteUrl: (config) => ({ url: config.find(/\bbaseUrl:\s*['"`]?([\w./-]+)/) }),
  // A vault alone has no site.
  address: (post, config) =>
    post.text('permalink') ?? (isQuartz(config) ? below('content', post.path)?.replace(/\s/g, '-') : undefined),
};

/** Quartz makes a site of a vault. */
function isQuartz(config: GeneratorConfig): boolean {
  return config.has('quartz.config.ts') || config.has('quartz.config.yaml');
}

function isExcluded(path: string, config: GeneratorConfig): boolean {
  const folders = [config.open('.obsidian/publish.json').get('excluded') ?? []].flat().map(String);
  return folders.some((folder) => below(folder, path) !== undefined);
}

function isExplicit(config: GeneratorConfig): boolean {
  const isOn = (plugin: unknown): boolean =>
    String(valueAt(plugin, 'source')).includes('explicit-publish') && valueAt(plugin, 'enabled') !== false;
  return !!config.find(/\.ExplicitPublish\(/) || [config.get('plugins')].flat().some(isOn);
}
