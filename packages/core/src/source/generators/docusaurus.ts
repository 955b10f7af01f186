import { withoutIndex } from '../origin/url-pattern.ts';
import { listPattern, matchesGlobOrFolder, quotedTexts } from '../withhold/patterns.ts';
import type { Generator, GeneratorConfig, SourcePost } from './generator.ts';

/** The groups are the locale, the plugin and the file's path in its folder. */
const IN_PLUGIN = /^(?:i18n\/([^/]+)\/docusaurus-plugin-content-)?(blog|docs)\/(?:current\/)?(.+)/;

export const docusaurus: Generator = {
  name: 'docusaurus',
  syntax: { components: 'mdx', tags: { toc: 'TOCInline', contents: 'browserOnly', picture: 'themedImage' } },
  dollarMath: (config) => !!config.find(/['"]remark-math['"]/),
  signs: [{ path: 'docusaurus.config.{js,mjs,cjs,ts,mts,cts}' }],
  configFiles: ['docusaurus.config.{js,mjs,cjs,ts,mts,cts}'],
  breaks: (config) => !!config.find(/['"]remark-breaks['"]/),
  postFolders: (config) => (config.has('blog') ? ['blog', 'i18n/*/docusaurus-plugin-content-blog'] : ['docs']),
  notPosts: () => ['**/_*{,/**}'],
  languageFolder: (config, language) => {
    const plugin = config.has('blog') ? 'blog' : 'docs';
    if (language === (config.find(/\bdefaultLocale:\s*['"`]([\w-]+)/) ?? 'en')) return plugin;
    return `i18n/${language}/docusaurus-plugin-content-${plugin === 'blog' ? 'blog' : 'docs/current'}`;
  },
  assetFolders: () => ['static', '.'],
  hiddenBy: ['unlisted'],
  ignores: (path, config) => {
    const [, , plugin = '', file = ''] = IN_PLUGIN.exec(path) ?? [];
    const globs = plugin && quotedTexts(config.find(optionOf(plugin, listPattern('exclude').source)));
    return matchesGlobOrFolder(globs, file) ? "Docusaurus's `exclude`" : undefined;
  },
  gitDate: () => 'first',
  siteUrl: (config) => ({
    url: config.find(/^\s{0,4}url:\s*['"`](http[^'"`$]+)/m),
    base: config.find(/\bbaseUrl:\s*['"`](\/[^'"`$]*)/),
  }),
  address,
};

function optionOf(plugin: string, option: string): RegExp {
  return new RegExp(String.raw`\b${plugin}:\s*\{(?:[^{}]|\{[^{}]*\}){0,4000}?${option}`);
}

function address(post: SourcePost, config: GeneratorConfig): string | undefined {
  const [, locale = '', plugin, file] = IN_PLUGIN.exec(post.path) ?? [];
  if (!plugin || !file) return undefined;
  const setting = optionOf(plugin, String.raw`routeBasePath:\s*['"]([^'"]*)`);
  const route = `${locale}/${config.find(setting) ?? plugin}`;
  const slug = post.text('slug');
  if (plugin === 'blog') {
    const dated = withoutIndex(file).replace(
      /^(.*?)(\d{4})[-/](\d\d?)[-/](\d\d?)[-/]?(.*)/,
      (_, folder, year, month, day, rest) => `${year}/${month}/${day}/${folder}${rest}`,
    );
    return `${route}/${slug ?? dated}`;
  }
  // A number in front of a doc's name only orders the sidebar.
  const path = file.replace(/(?<=^|\/)\d+\s*[-_.]+\s*(?=\D)/g, '');
  const name = slug ?? post.text('id');
  return `${route}/${slug?.startsWith('/') ? slug : name ? path.replace(/[^/]*$/, () => name) : withoutIndex(path)}`;
}
