import { withoutIndex } from '../origin/url-pattern.ts';
import type { Generator, GeneratorConfig, SourcePost } from './generator.ts';

export const docusaurus: Generator = {
  name: 'docusaurus',
  syntax: { components: 'mdx' },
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
  gitDate: () => 'first',
  siteUrl: (config) => ({
    url: config.find(/^\s{0,4}url:\s*['"`](http[^'"`$]+)/m),
    base: config.find(/\bbaseUrl:\s*['"`](\/[^'"`$]*)/),
  }),
  address,
};

function address(post: SourcePost, config: GeneratorConfig): string | undefined {
  const [, locale = '', plugin, file] =
    /^(?:i18n\/([^/]+)\/docusaurus-plugin-content-)?(blog|docs)\/(?:current\/)?(.+)/.exec(post.path) ?? [];
  if (!plugin || !file) return undefined;
  const setting = new RegExp(String.raw`\b${plugin}:\s*\{(?:[^{}]|\{[^{}]*\}){0,4000}?routeBasePath:\s*['"]([^'"]*)`);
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
