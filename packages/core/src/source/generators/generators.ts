import { astro } from './astro.ts';
import { docusaurus } from './docusaurus.ts';
import { eleventy } from './eleventy.ts';
import type { Generator } from './generator.ts';
import { hexo } from './hexo.ts';
import { hugo } from './hugo.ts';
import { jekyll } from './jekyll.ts';
import { mkdocs } from './mkdocs.ts';
import { obsidian } from './obsidian.ts';
import { pelican } from './pelican.ts';
import { vitepress } from './vitepress.ts';
import { zenn } from './zenn.ts';
import { zola } from './zola.ts';

/** Where a folder has the signs of several, the earlier one counts. */
export const GENERATORS: Generator[] = [
  zola,
  hugo,
  astro,
  docusaurus,
  vitepress,
  eleventy,
  mkdocs,
  pelican,
  hexo,
  jekyll,
  zenn,
  obsidian,
];
