import { valueAt } from '../origin/config.ts';
import { below, dateParts, fillPattern, hyphenate, inZone } from '../origin/url-pattern.ts';
import type { Generator, GeneratorConfig, SourcePost } from './generator.ts';

export const jekyll: Generator = {
  name: 'jekyll',
  syntax: {
    templates: 'liquid',
    extensions: ['kramdown', 'bracket-math', 'escaped-math', 'captions', 'definition-lists', 'abbreviations'],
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
  const path = below(config.text('source') ?? '', post.path) ?? post.path;
  const [, above] = /^(.*?)\/?_(?:posts|drafts)\//.exec(path) ?? [];
  const collection = above === undefined ? /^_([^/]+)\//.exec(path)?.[1] : 'posts';
  const style = config.text('permalink') ?? 'date';
  const general = STYLES[style] ?? style;
  const pattern =
    post.text('permalink') ??
    defaultPermalink(path, collection ?? 'pages', config) ??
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

/** From the config's `defaults`, where Chirpy sets it. The scope with the longest path counts. */
function defaultPermalink(path: string, type: string, config: GeneratorConfig): string | undefined {
  const rules = [config.get('defaults')].flat().flatMap((rule) => {
    const [scope, permalink] = [valueAt(rule, 'scope'), valueAt(valueAt(rule, 'values'), 'permalink')];
    const folder = String(valueAt(scope, 'path') ?? '');
    const applies = (valueAt(scope, 'type') ?? type) === type && below(folder, path) !== undefined;
    return applies && typeof permalink === 'string' ? { folder, permalink } : [];
  });
  return rules.sort((a, b) => a.folder.length - b.folder.length).at(-1)?.permalink;
}
