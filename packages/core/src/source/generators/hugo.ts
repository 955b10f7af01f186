import type { Generator } from './generator.ts';

export const hugo: Generator = {
  name: 'hugo',
  syntax: { templates: 'hugo', extensions: ['bracket-math', 'escaped-math', 'definition-lists'] },
  signs: [
    { path: '{,config/_default/}hugo.{toml,yaml,yml,json}' },
    { path: 'config/_default/config.{toml,yaml,yml,json}' },
    {
      path: 'config.{toml,yaml,yml,json}',
      contains: /^\s*"?(?:baseURL|languageCode|defaultContentLanguage)"?\s*[:=]/im,
    },
    { path: '{archetypes,.hugo_build.lock}', weak: true },
  ],
  configFiles: [
    '{,config/_default/}{hugo,config}.{toml,yaml,yml,json}',
    'config/_default/{markup,permalinks,languages,frontmatter}.{toml,yaml,yml,json}',
  ],
  breaks: (config) => config.get('markup', 'goldmark', 'renderer', 'hardWraps') === true,
};
