import { below } from '../origin/url-pattern.ts';
import type { Generator, GeneratorConfig } from './generator.ts';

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
