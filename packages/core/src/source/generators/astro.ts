import type { Generator } from './generator.ts';

export const astro: Generator = {
  name: 'astro',
  syntax: {},
  signs: [{ path: 'astro.config.{js,mjs,cjs,ts,mts,cts}' }],
  configFiles: ['astro.config.{js,mjs,cjs,ts,mts,cts}'],
  breaks: (config) => !!config.find(/['"]remark-breaks['"]/),
};
