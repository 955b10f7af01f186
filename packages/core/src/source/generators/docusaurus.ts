import type { Generator } from './generator.ts';

export const docusaurus: Generator = {
  name: 'docusaurus',
  syntax: { components: 'mdx' },
  signs: [{ path: 'docusaurus.config.{js,mjs,cjs,ts,mts,cts}' }],
  configFiles: ['docusaurus.config.{js,mjs,cjs,ts,mts,cts}'],
  breaks: (config) => !!config.find(/['"]remark-breaks['"]/),
};
