import { posix } from 'node:path';
import { valueAt } from '../origin/config.ts';
import { below, dateParts, withoutIndex } from '../origin/url-pattern.ts';
import { matchesIgnoreLines } from '../withhold/patterns.ts';
import { foldersAbove, type Generator, type GeneratorConfig, type SourcePost } from './generator.ts';

export const mkdocs: Generator = {
  name: 'mkdocs',
  syntax: { extensions: ['pymdown', 'bracket-math', 'definition-lists', 'abbreviations'] },
  signs: [{ path: '{mkdocs.yml,mkdocs.yaml,zensical.toml}' }],
  configFiles: ['{mkdocs.yml,mkdocs.yaml,zensical.toml}'],
  breaks: (config) => !!config.find(/^\s*(?:- *)?(?:markdown\.extensions\.)?nl2br\b/m),
  postFolders: (config) => [blogFolders(config)?.posts ?? docsFolder(config)],
  notPosts: (config) =>
    ['{blog/index,tags}.md', '{includes,snippets,overrides}/**'].map((glob) => `${docsFolder(config)}/${glob}`),
  assetFolders: (config) => [docsFolder(config)],
  includeFolders: (config) => {
    const written = config.find(/\bbase_path:((?:.*)(?:\n +- +[^\s:]+(?=\s))*)/) ?? '.';
    const paths = written.replace('$docs_dir', docsFolder(config)).replace(/!relative|\$config_dir/g, '.');
    return paths.match(/[\w./][\w./-]*/g) ?? ['.'];
  },
  // Material shows these as a badge in the navigation.
  ownValues: { status: /^(?:new|deprecated)$/ },
  ignores: (path, config) => {
    const inDocs = below(docsFolder(config), path) ?? '';
    // MkDocs's manual shows comments behind the patterns.
    const linesOf = (key: string): string | undefined => config.text(key)?.replace(/^ +| +#.*/gm, '');
    const key = ['exclude_docs', 'draft_docs'].find((name) => matchesIgnoreLines(linesOf(name), inDocs));
    return key && `MkDocs's \`${key}\``;
  },
  withholds: ({ path, value }, config) => {
    const handedDown = foldersAbove(path).map((folder) => config.open(`${folder}/.meta.yml`).get('draft'));
    const isDraft = !value('draft') && handedDown.find((draft) => draft !== undefined) === true;
    return isDraft ? { by: '`draft: true` in a .meta.yml' } : undefined;
  },
  gitDate: (_, config) => (config.find(/git-revision-date|document-dates/) ? 'first' : undefined),
  siteUrl: (config) => ({ url: config.text('site_url') ?? config.text('project', 'site_url') }),
  address,
};

function docsFolder(config: GeneratorConfig): string {
  return config.text('docs_dir') ?? 'docs';
}

/** An option of Material's blog plugin. `plugins` is a list or a map. */
function blogOption(config: GeneratorConfig, key: string): string | undefined {
  const values = [config.get('plugins')].flat().map((plugin) => valueAt(valueAt(plugin, 'blog'), key));
  return values.find((value) => typeof value === 'string');
}

function blogFolders(config: GeneratorConfig): { blog: string; posts: string } | undefined {
  const blog = blogOption(config, 'blog_dir') ?? 'blog';
  const posts = posix.join(
    docsFolder(config),
    (blogOption(config, 'post_dir') ?? '{blog}/posts').replace('{blog}', blog),
  );
  return config.has(posts) ? { blog, posts } : undefined;
}

function address(post: SourcePost, config: GeneratorConfig): string | undefined {
  const folders = blogFolders(config);
  const isPost = folders && below(folders.posts, post.path) !== undefined;
  const path = isPost ? postPath(post, folders.blog, config) : below(docsFolder(config), post.path);
  if (path === undefined) return undefined;
  return config.get('use_directory_urls') === false ? `${path}.html` : `${withoutIndex(path)}/`;
}

function postPath(post: SourcePost, blog: string, config: GeneratorConfig): string | undefined {
  const { year, month = '', day = '' } = dateParts(post.date);
  if (!year) return undefined;
  const slugify = (text: string): string =>
    text
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-');
  const values: Record<string, string> = {
    date: (blogOption(config, 'post_url_date_format') ?? 'yyyy/MM/dd')
      .replace('yyyy', year)
      .replace('MM', month)
      .replace('dd', day),
    slug: post.text('slug') ?? slugify(post.title),
    file: posix.basename(post.path),
    categories: slugify(post.categories[0] ?? ''),
  };
  const format = blogOption(config, 'post_url_format') ?? '{date}/{slug}';
  return posix.join(
    blog,
    format.replace(/\{(\w+)\}/g, (_, name: string) => values[name] ?? ''),
  );
}
