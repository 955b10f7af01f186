import type { Generator } from './generator.ts';

export const obsidian: Generator = {
  name: 'obsidian',
  syntax: { extensions: ['block-ids', 'inline-notes'] },
  signs: [{ path: '.obsidian', weak: true }],
  configFiles: ['.obsidian/app.json'],
  breaks: (config) => config.get('strictLineBreaks') !== true,
};
