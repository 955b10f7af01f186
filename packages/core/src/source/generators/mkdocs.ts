import type { Generator } from './generator.ts';

export const mkdocs: Generator = {
  name: 'mkdocs',
  syntax: { extensions: ['pymdown', 'bracket-math', 'definition-lists', 'abbreviations'] },
  signs: [{ path: 'mkdocs.{yml,yaml}' }],
  configFiles: ['mkdocs.{yml,yaml}'],
  breaks: (config) => !!config.find(/^\s*(?:- *)?(?:markdown\.extensions\.)?nl2br\b/m),
};
