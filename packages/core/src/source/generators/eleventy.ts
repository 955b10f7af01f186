import type { Generator } from './generator.ts';

export const eleventy: Generator = {
  name: 'eleventy',
  syntax: { templates: 'liquid', extensions: ['bracket-math', 'definition-lists', 'abbreviations', 'inline-notes'] },
  signs: [
    { path: '{.eleventy,eleventy.config}.{js,mjs,cjs,ts,mts,cts}' },
    { path: 'package.json', contains: /"@11ty\/eleventy"\s*:/ },
  ],
  configFiles: ['{.eleventy,eleventy.config}.{js,mjs,cjs,ts,mts,cts}'],
  breaks: (config) => !!config.find(/\bbreaks:\s*true/),
};
