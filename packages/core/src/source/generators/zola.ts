import { asciiSlug, below, withoutIndex } from '../origin/url-pattern.ts';
import { matchesGlobOrFolder } from '../withhold/patterns.ts';
import { foldersAbove, type Generator, type GeneratorConfig, type SourcePost } from './generator.ts';

export const zola: Generator = {
  name: 'zola',
  syntax: { templates: 'zola', extensions: ['bracket-math', 'escaped-math'], tags: { contents: 'wideContainer' } },
  signs: [{ path: 'zola.toml' }, { path: 'config.toml', contains: /^\s*base_url\s*=/m }],
  configFiles: ['{zola,config}.toml'],
  breaks: () => false,
  postFolders: () => ['content'],
  notPosts: () => [],
  assetFolders: () => ['static', 'content', 'themes/*/static'],
  keys: {
    featuredImage: ['extra.image', 'extra.cover', 'extra.cover_image', 'extra.banner', 'extra.thumbnail'],
    toc: ['extra.toc'],
  },
  ignores: (path, config) => {
    // Zola matches the whole path, and its `*` spans folders.
    const globs = [config.get('ignored_content') ?? []]
      .flat()
      .map((glob) => `**/${String(glob).replace(/^\*+\//, '')}`);
    return matchesGlobOrFolder(globs, path, { starSpansFolders: true }) ? "Zola's `ignored_content`" : undefined;
  },
  withholds: ({ path, value }, config) => {
    if (value('render') === 'false') return { by: '`render = false`', isMark: true };
    const inDraft = foldersAbove(path).some((folder) => config.open(`${folder}/_index.md`).get('draft') === true);
    return inDraft ? { by: "`draft = true` in a section's _index.md" } : undefined;
  },
  siteUrl: (config) => ({ url: config.text('base_url') }),
  address,
};

function address(post: SourcePost, config: GeneratorConfig): string | undefined {
  const file = below('content', post.path);
  if (post.text('path') || !file) return post.text('path')?.replace(/\/?$/, '/');
  const suffix = /\.([\w-]+)$/.exec(file)?.[1] ?? '';
  const language = config.get('languages', suffix) === undefined ? '' : suffix;
  const folders = withoutIndex(language ? file.slice(0, -language.length - 1) : file).split('/');
  const name = folders.pop() ?? '';
  const undated =
    config.get('slugify', 'paths_keep_dates') === true
      ? name
      : name.replace(/^\d{4}-\d\d-\d\d(?:T[\d:.+Z-]+?)?\s?[_-]/, '');
  const slug = post.text('slug') ?? undated;
  const isSlugified = (config.text('slugify', 'paths') ?? 'on') === 'on';
  // Zola spells other scripts in Latin letters, by a table that we do not have.
  if (isSlugified && /[^ -~]/.test(asciiSlug(slug))) return undefined;
  return [language, ...folders, isSlugified ? asciiSlug(slug) : slug, ''].join('/');
}
