import type { Generator } from './generator.ts';

export const vitepress: Generator = {
  name: 'vitepress',
  syntax: { components: 'vue' },
  signs: [{ path: '.vitepress' }],
  configFiles: ['.vitepress/{config,config/index}.{js,mjs,cjs,ts,mts,cts}'],
  breaks: (config) => !!config.find(/\bbreaks:\s*true/),
};
