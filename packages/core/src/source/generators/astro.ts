import { slug as githubSlug } from 'github-slugger';
import { below, withoutIndex } from '../origin/url-pattern.ts';
import type { Generator, GeneratorConfig, SourcePost } from './generator.ts';

export const astro: Generator = {
  name: 'astro',
  syntax: {},
  dollarMath: (config) => !!config.find(/['"]remark-math['"]/),
  signs: [{ path: 'astro.config.{js,mjs,cjs,ts,mts,cts}' }],
  configFiles: ['astro.config.{js,mjs,cjs,ts,mts,cts}'],
  breaks: (config) => !!config.find(/['"]remark-breaks['"]/),
  postFolders: () => ['src/{content,data,blog,posts}', 'src/pages/*/**', '{content,posts}'],
  notPosts: () => ['src/pages/**/_*{,/**}', 'src/{content,data}/**/_*.{md,mdx}', 'src/pages/404.{md,mdx}'],
  assetFolders: () => ['public', '.', 'src'],
  keys: { date: ['created', 'createdAt'], featuredImage: ['ogImage', 'thumbnail', 'banner', 'img'] },
  hiddenBy: ['hidden', 'unlisted'],
  siteUrl: (config) => ({
    // Themes keep the address in a file of their own.
    url:
      config.find(/\bsite:\s*['"`](http[^'"`$]+)/) ??
      config
        .open('src/{config,consts,site.config}.{ts,js}')
        .find(/\b(?:website|site_?url|site):\s*['"`](http[^'"`$]+)/i),
    base: config.find(/\bbase:\s*['"`](\/[^'"`$]*)/),
  }),
  address,
};

/** A collection's address is up to a page such as `src/pages/blog/[...slug].astro`. */
function address(post: SourcePost, config: GeneratorConfig): string | undefined {
  const page = below('src/pages', post.path);
  if (page) return `${withoutIndex(page)}/`;
  const [, collection, file] = /^(?:src\/)?(?:content\/|data\/)?([^/]+)\/(.+)/.exec(post.path) ?? [];
  if (!collection || !file) return undefined;
  const pages = ['[...slug]', '[slug]', '[...id]', '[id]'].flatMap((name) => [`${name}.astro`, name]);
  const route = [collection, `${collection}s`, 'posts', 'blog', 'post', 'articles', ''].find((folder) =>
    pages.some((name) => config.has(`src/pages/${folder}/${name}`)),
  );
  const id = withoutIndex(file)
    .split('/')
    .map((part) => githubSlug(part))
    .join('/');
  return `${route ?? collection}/${post.text('slug') ?? id}/`;
}
