import type { Generator } from './generator.ts';

export const jekyll: Generator = {
  name: 'jekyll',
  syntax: {
    templates: 'liquid',
    extensions: ['kramdown', 'bracket-math', 'escaped-math', 'captions', 'definition-lists', 'abbreviations'],
  },
  signs: [
    { path: 'Gemfile', contains: /jekyll|github-pages/ },
    { path: '_config.{yml,yaml,toml}', contains: /jekyll|kramdown|^(?:remote_theme|baseurl)\b/im },
    { path: '{_posts,_config.yml}', weak: true },
  ],
  configFiles: ['_config.{yml,yaml,toml}'],
  breaks: (config) => config.get('kramdown', 'hard_wrap') === true,
};
