import type { Generator } from './generator.ts';

export const zenn: Generator = {
  name: 'zenn',
  syntax: { extensions: ['captions', 'inline-notes'] },
  signs: [
    { path: 'package.json', contains: /"zenn-cli"\s*:/ },
    { path: 'articles/*.md', contains: /^emoji:.*\s+type: *["']?(?:tech|idea)\b/m },
  ],
  configFiles: [],
  breaks: () => true,
  postFolders: () => ['articles'],
  notPosts: () => ['articles/*/**/*.md'],
  assetFolders: () => ['.'],
  keys: { tags: ['topics'] },
  ownValues: { type: /^(?:tech|idea)$/ },
  // An article goes live when it is pushed.
  gitDate: () => 'first',
  // The files do not name the author, but no two articles on Zenn have the same name.
  siteUrl: () => ({ url: 'https://zenn.dev', base: '*' }),
  address: ({ path }) => (path.startsWith('articles/') ? path : undefined),
};
