import type { Generator } from './generator.ts';

export const zola: Generator = {
  name: 'zola',
  syntax: { templates: 'zola', extensions: ['bracket-math', 'escaped-math'] },
  signs: [{ path: 'zola.toml' }, { path: 'config.toml', contains: /^\s*base_url\s*=/m }],
  configFiles: ['{zola,config}.toml'],
  breaks: () => false,
};
