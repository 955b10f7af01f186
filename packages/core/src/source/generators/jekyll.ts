import type { Withholding } from '../document.ts';
import { valueAt } from '../origin/config.ts';
import { below, dateParts, fillPattern, hyphenate, inZone } from '../origin/url-pattern.ts';
import { matchesGlobOrFolder } from '../withhold/patterns.ts';
import type { Generator, GeneratorConfig, SourceFile, SourcePost } from './generator.ts';

export const jekyll: Generator = {
  name: 'jekyll',
  syntax: {
    templates: 'liquid',
    extensions: [
      'kramdown',
      'tags-in-code',
      'bracket-math',
      'escaped-math',
      'captions',
      'definition-lists',
      'abbreviations',
    ],
  },
  signs: [
    { path: 'Gemfile', contains: /jekyll|github-pages/ },
    { path: '_config.{yml,yaml,toml}', contains: /jekyll|kramdown|^(?:remote_theme|baseurl)\b/im },
    { path: '{_posts,_config.yml}', weak: true },
  ],
  configFiles: ['_config.{yml,yaml,toml}'],
  breaks: (config) => config.get('kramdown', 'hard_wrap') === true,
  postFolders: () => ['**/_posts', '**/_drafts'],
  notPosts: () => ['404.md', '_tabs/{archives,categories,tags}.md', '_pages/{404,*-archive}.md'],
  assetFolders: (config) => [config.text('source') ?? '.'],
  keys: {
    featuredImage: [
      'header.image',
      'header.overlay_image',
      'header.teaser',
      'header-img',
      'cover-img',
      'thumbnail',
      'img',
    ],
  },
  hiddenBy: ['hidden'],
  ignores: (path, config) => {
    // Jekyll takes each item for a glob, and also for the start of a path.
    const subpath = inSource(path, config);
    if (/(?:^|\/)_(?:posts|drafts)\/(?:.*\/)?[_#~][^/]*$/.test(subpath)) return 'the first sign of its name, to Jekyll';
    const lists = (key: string): boolean =>
      matchesGlobOrFolder(config.get(key), subpath, { starSpansFolders: true }) ||
      [config.get(key)].flat().some((start) => typeof start === 'string' && start && subpath.startsWith(start));
    return lists('exclude') && !lists('include') ? "Jekyll's `exclude`" : undefined;
  },
  withholds,
  siteUrl: (config) => ({ url: config.text('url'), base: config.text('baseurl') }),
  address,
};

const STYLES: Record<string, string> = {
  date: '/:categories/:year/:month/:day/:title.html',
  pretty: '/:categories/:year/:month/:day/:title/',
  ordinal: '/:categories/:year/:y_day/:title.html',
  none: '/:categories/:title.html',
};

function address(post: SourcePost, config: GeneratorConfig): string | undefined {
  const path = inSource(post.path, config);
  const [, above] = /^(.*?)\/?_(?:posts|drafts)\//.exec(path) ?? [];
  const collection = collectionOf(path);
  const inDefaults = defaultValue('permalink', path, config);
  const style = config.text('permalink') ?? 'date';
  const general = STYLES[style] ?? style;
  const pattern =
    post.text('permalink') ??
    (typeof inDefaults === 'string' ? inDefaults : undefined) ??
    config.text('collections', collection ?? '', 'permalink') ??
    (collection === 'posts'
      ? general
      : `${collection ? '/:collection' : ''}/:path${general.endsWith('/') ? '/' : '.html'}`);
  const name = post.text('slug') ?? path.replace(/^.*\/(?:\d{2,4}-\d\d?-\d\d?-)?/, '');
  // The folders above `_posts` are categories too.
  const categories = [...new Set([...(above ?? '').split('/'), ...post.categories].map((each) => each.toLowerCase()))];
  const values: Record<string, string | undefined> = {
    ...dateParts(inZone(post.date, config.text('timezone'))),
    title: name.replace(/[^\p{L}\p{M}\p{N}._~!$&'()+,;=@]+/gu, '-').replace(/^-|-$/g, ''),
    slug: hyphenate(name).toLowerCase(),
    name: hyphenate(path.replace(/^.*\//, '')).toLowerCase(),
    categories: categories.join('/'),
    slugified_categories: categories.map(hyphenate).join('/'),
    collection,
    path: path.replace(/^_[^/]+\//, ''),
    output_ext: '.html',
  };
  return fillPattern(pattern, (key) => values[key]);
}

function withholds(file: SourceFile, config: GeneratorConfig): Withholding | undefined {
  const path = inSource(file.path, config);
  if (!file.value('published') && defaultValue('published', path, config) === false)
    return { by: "`published: false` in Jekyll's `defaults`" };
  const collection = collectionOf(below(config.text('collections_dir') ?? '', path) ?? path) ?? 'posts';
  const collections = config.get('collections') ?? {};
  const isListed = (Array.isArray(collections) ? collections : Object.keys(collections)).includes(collection);
  const hasNoPages = isListed && collection !== 'posts' && config.get('collections', collection, 'output') !== true;
  return hasNoPages ? { by: `Jekyll's collection ${collection}, which lacks \`output: true\`` } : undefined;
}

function inSource(path: string, config: GeneratorConfig): string {
  return below(config.text('source') ?? '', path) ?? path;
}

function collectionOf(path: string): string | undefined {
  return /(?:^|\/)_(?:posts|drafts)\//.test(path) ? 'posts' : /^_([^/]+)\//.exec(path)?.[1];
}

/** From the config's `defaults`. The scope with the longest path counts. */
function defaultValue(key: string, path: string, config: GeneratorConfig): unknown {
  const type = collectionOf(path) ?? 'pages';
  const rules = [config.get('defaults')].flat().flatMap((rule) => {
    const [scope, value] = [valueAt(rule, 'scope'), valueAt(valueAt(rule, 'values'), key)];
    const folder = String(valueAt(scope, 'path') ?? '');
    const covers = below(folder, path) !== undefined || matchesGlobOrFolder(folder, path);
    return covers && (valueAt(scope, 'type') ?? type) === type && value !== undefined ? { folder, value } : [];
  });
  return rules.sort((a, b) => a.folder.length - b.folder.length).at(-1)?.value;
}
