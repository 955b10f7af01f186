import { below } from '../origin/url-pattern.ts';
import { listPattern, matchesGlobOrFolder, quotedTexts } from '../withhold/patterns.ts';
import type { Generator, GeneratorConfig } from './generator.ts';

export const vitepress: Generator = {
  name: 'vitepress',
  syntax: { components: 'vue' },
  signs: [{ path: '.vitepress' }],
  configFiles: ['.vitepress/{config,config/index}.{js,mjs,cjs,ts,mts,cts}'],
  breaks: (config) => !!config.find(/\bbreaks:\s*true/),
  postFolders: (config) => [sourceFolder(config)],
  notPosts: (config) =>
    ['{index,404,tags,archives,archive,categories,category}.md', '**/*\\[*\\]*.md', 'public/**'].map(
      (glob) => `${sourceFolder(config)}/${glob}`,
    ),
  assetFolders: (config) => [`${sourceFolder(config)}/public`, sourceFolder(config)],
  includeFolders: (config) => [sourceFolder(config)],
  keys: { date: ['createTime', 'created'] },
  hiddenBy: ['hidden'],
  ignores: (path, config) =>
    matchesGlobOrFolder(quotedTexts(config.find(listPattern('srcExclude'))), below(sourceFolder(config), path) ?? '')
      ? "VitePress's `srcExclude`"
      : undefined,
  gitDate: () => 'first',
  siteUrl: (config) => ({
    url: config.find(/\bhostname\s*[:=]\s*['"`](http[^'"`$]+)/),
    base: config.find(/^\s{0,4}base:\s*['"`](\/[^'"`$]*)/m),
  }),
  address: (post, config) => {
    const path = below(sourceFolder(config), post.path)?.replace(/(?<=^|\/)index$/, '');
    return path && (path.endsWith('/') || config.find(/\bcleanUrls:\s*true/) ? path : `${path}.html`);
  },
};

function sourceFolder(config: GeneratorConfig): string {
  return config.find(/\bsrcDir:\s*['"`]([\w./-]+)/) ?? '.';
}
