import type { Generator } from './generator.ts';

export const hexo: Generator = {
  name: 'hexo',
  syntax: { templates: 'liquid', extensions: ['bracket-math', 'escaped-math', 'abbreviations'] },
  signs: [
    { path: 'package.json', contains: /"hexo"\s*:/ },
    { path: '_config.{yml,yaml}', contains: /^(?:# Hexo Configuration|new_post_name:|post_asset_folder:)/m },
    { path: 'source/_posts', weak: true },
  ],
  configFiles: ['_config.{yml,yaml}', 'package.json'],
  // Its renderers break lines unless told otherwise, except Pandoc.
  breaks: (config) =>
    !config.find(/"hexo-renderer-pandoc"/) &&
    (config.get('marked', 'breaks') ?? config.get('markdown', 'render', 'breaks')) !== false,
};
