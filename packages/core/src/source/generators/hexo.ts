import { below, dateParts, fillPattern } from '../origin/url-pattern.ts';
import { matchesGlobOrFolder } from '../withhold/patterns.ts';
import type { Generator, GeneratorConfig, SourcePost } from './generator.ts';

export const hexo: Generator = {
  name: 'hexo',
  frontMatter: 'tabs',
  syntax: {
    templates: 'liquid',
    extensions: ['loose-fences', 'bracket-math', 'escaped-math', 'abbreviations'],
    // Hexo's own, and those of NexT, Butterfly, Fluid and Volantis.
    tags: {
      callout: 'subnote noteblock',
      fold: 'hideBlock',
      hideInline: 'hideInline',
      tabs: 'subtabs subsubtabs',
      tab: 'timenode',
      center: 'centerquote cq',
      contents: 'grouppicture gp btns',
      picture: 'assetImage inlineImg inlineImage',
      assetPath: 'assetPath urlFor fullUrlFor',
      button: 'cell',
      card: 'site',
      repository: 'ghcard',
      diagram: 'score',
      underline: 'emp wavy',
      styledText: 'span p',
      checkbox: 'checkbox radio',
    },
  },
  signs: [
    { path: 'package.json', contains: /"hexo"\s*:/ },
    { path: '_config.{yml,yaml}', contains: /^(?:# Hexo Configuration|new_post_name:|post_asset_folder:)/m },
    { path: 'source/_posts', weak: true },
  ],
  configFiles: ['_config.{yml,yaml}', 'package.json'],
  // Its renderers break lines unless told otherwise, except Pandoc.
  breaks: (config) =>
    !config.find(/"hexo-renderer-pandoc"/) &&
    (config.get('marked', 'breaks') ?? config.get('markdown', 'render', 'breaks')) !== false,
  postFolders: (config) => [`${sourceFolder(config)}/{_posts,_drafts}`],
  notPosts: (config) =>
    ['{_posts,_drafts}/**/_*{,/**}', '_data/**', '{tags,categories,404}{,/index}.md'].map(
      (glob) => `${sourceFolder(config)}/${glob}`,
    ),
  assetFolders: (config) => [
    sourceFolder(config),
    `themes/${config.text('theme') ?? '*'}/source`,
    'themes/*/source',
    `${sourceFolder(config)}/_posts`,
  ],
  keys: { featuredImage: ['index_img', 'thumbnail', 'top_img', 'banner_img', 'banner', 'img', 'photos'] },
  hiddenBy: ['hidden', 'hide'],
  ignores: (path, config) => {
    const inSource = below(sourceFolder(config), path) ?? '';
    // `exclude` does not reach posts.
    const subpaths = { ignore: path, skip_render: inSource, exclude: inSource.startsWith('_posts/') ? '' : inSource };
    const [key] =
      Object.entries(subpaths).find(([name, subpath]) => matchesGlobOrFolder(config.get(name), subpath)) ?? [];
    return key && `Hexo's \`${key}\``;
  },
  siteUrl: (config) => ({ url: config.text('url'), base: config.text('root') }),
  address,
};

function sourceFolder(config: GeneratorConfig): string {
  return config.text('source_dir') ?? 'source';
}

function address(post: SourcePost, config: GeneratorConfig): string | undefined {
  const path = below(sourceFolder(config), post.path);
  const file = below('_posts', path ?? '') ?? below('_drafts', path ?? '');
  if (post.text('permalink') || file === undefined) return post.text('permalink') ?? (path && `${path}.html`);
  // The part of the file's path that `new_post_name` calls `:title`.
  const before = (config.text('new_post_name') ?? '').split(':title')[0] ?? '';
  const prefix = before.replace(/:\w+|\W/g, (part) => (part.length > 1 ? '[^/-]+' : `\\${part}`));
  const title = file.replace(new RegExp(`^${prefix}`), '');
  const categories = post.categories.map((name) => name.split('/').map(slugize).join('/'));
  const values: Record<string, string | undefined> = {
    ...dateParts(post.date),
    title,
    name: title.replace(/^.*\//, ''),
    post_title: slugize(post.title).toLowerCase(),
    category: categories.join('/') || (config.text('default_category') ?? 'uncategorized'),
  };
  // Any front matter key can be a part, which is how `:abbrlink` works.
  return fillPattern(
    config.text('permalink') ?? ':year/:month/:day/:title/',
    (key) => values[key] ?? post.text(key) ?? config.text('permalink_defaults', key),
  );
}

function slugize(text: string): string {
  return text.replace(/[\s!-/:-@[-`{-~]+/g, '-').replace(/^-|-$/g, '');
}
