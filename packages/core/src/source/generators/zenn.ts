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
};
