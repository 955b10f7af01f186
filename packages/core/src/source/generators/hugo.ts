import { valueAt } from '../origin/config.ts';
import { below, dateParts, fillPattern, withoutIndex } from '../origin/url-pattern.ts';
import { foldersAbove, type Generator, type GeneratorConfig, type SourcePost } from './generator.ts';
import { hugoIgnores, hugoWithholds } from './hugo-withheld.ts';

export const hugo: Generator = {
  name: 'hugo',
  syntax: {
    templates: 'hugo',
    extensions: ['bracket-math', 'escaped-math', 'definition-lists'],
    tags: {
      param: 'param',
      tabs: 'tabpane',
      contents: 'unsafe',
      tweet: 'twitterSimple xSimple',
      anchor: 'a',
      diagram: 'goat',
    },
  },
  dollarMath: (config) =>
    JSON.stringify(config.get('markup', 'goldmark', 'extensions', 'passthrough') ?? '').includes('["$","$"]'),
  signs: [
    { path: '{,config/_default/}hugo.{toml,yaml,yml,json}' },
    { path: 'config/_default/config.{toml,yaml,yml,json}' },
    {
      path: 'config.{toml,yaml,yml,json}',
      contains: /^\s*"?(?:baseURL|languageCode|defaultContentLanguage)"?\s*[:=]/im,
    },
    { path: '{archetypes,.hugo_build.lock}', weak: true },
  ],
  configFiles: [
    '{,config/_default/}{hugo,config}.{toml,yaml,yml,json}',
    'config/_default/{markup,permalinks,languages,frontmatter,module,cascade}.{toml,yaml,yml,json}',
  ],
  breaks: (config) => config.get('markup', 'goldmark', 'renderer', 'hardWraps') === true,
  postFolders: (config) => contentFolders(config).map(({ folder }) => folder),
  notPosts: () => [
    'content/{search,archive,archives}{,.*,/index,/index.*}.md',
    'content/page/{search,archives}/index{,.*}.md',
  ],
  languageFolder: (config, language) =>
    config.text('languages', language, 'contentDir') ?? config.text('contentDir') ?? 'content',
  assetFolders: (config) => [
    ...[config.get('staticDir') ?? 'static'].flat().map(String),
    'assets',
    ...contentFolders(config).map(({ folder }) => folder),
    'themes/*/static',
    'themes/*/assets',
  ],
  keys: {
    date: ['lastmod', 'modified'],
    featuredImage: ['images', 'thumbnail', 'banner', 'hero', 'hero_image', 'featuredImagePreview'],
    toc: ['showToc'],
  },
  hiddenBy: ['hidden', '!build.list', '!_build.list'],
  ignores: hugoIgnores,
  withholds: (file, config) => {
    const home = homeOf(file.path, config);
    const language = languageInName(file.path.replace(/\.\w+$/, ''), config) ?? home?.language ?? mainLanguage(config);
    return hugoWithholds({ ...file, folder: home?.folder ?? 'content', language }, config);
  },
  // A folder with an `index.md` is one page, and its other files are that page's resources.
  isPart: (path, config) =>
    foldersAbove(path)
      .slice(/\/index\.[^/]+$/.test(path) ? 1 : 0)
      .some(
        (folder) => homeOf(folder, config) && config.has(`${folder}/index.md`) && !config.has(`${folder}/_index.md`),
      ),
  gitDate: (_, config) =>
    config.get('enableGitInfo') === true && /:git/i.test(String(config.get('frontmatter', 'date')))
      ? 'last'
      : undefined,
  siteUrl: (config) => ({ url: config.text('baseURL') }),
  address,
};

/** Go's reference date, by which a pattern can also name the parts of a date. */
const GO_LAYOUT: Record<string, string> = {
  2006: 'year',
  '06': 'short_year',
  '01': 'month',
  1: 'i_month',
  '02': 'day',
  2: 'i_day',
};

/** A language may have a folder of its own. */
function contentFolders(config: GeneratorConfig): { folder: string; language?: string }[] {
  const own = Object.keys(Object(config.get('languages'))).flatMap((language) => {
    const folder = config.text('languages', language, 'contentDir');
    return folder ? { folder, language } : [];
  });
  return [...own, { folder: config.text('contentDir') ?? 'content' }];
}

function homeOf(path: string, config: GeneratorConfig): { folder: string; language?: string } | undefined {
  return contentFolders(config).find(({ folder }) => below(folder, path) !== undefined);
}

function mainLanguage(config: GeneratorConfig): string {
  return config.text('defaultContentLanguage') ?? 'en';
}

function languageInName(stem: string, config: GeneratorConfig): string | undefined {
  const suffix = /\.([\w-]+)$/.exec(stem)?.[1];
  return suffix === mainLanguage(config) || valueAt(config.get('languages'), suffix ?? '') ? suffix : undefined;
}

function address(post: SourcePost, config: GeneratorConfig): string | undefined {
  const home = homeOf(post.path, config);
  const file = home && below(home.folder, post.path);
  if (!home || !file) return undefined;
  const main = mainLanguage(config);
  const named = languageInName(file, config);
  const language = named ?? home.language ?? main;
  const prefix =
    language !== main || config.get('defaultContentLanguageInSubdir') === true ? `/${language.toLowerCase()}/` : '/';
  const sections = withoutIndex(named ? file.slice(0, -named.length - 1) : file).split('/');
  const name = sections.pop();
  const dates = dateParts(post.date);
  const ownSlug = post.text('slug');
  const values: Record<string, string | undefined> = {
    ...dates,
    ...{ section: sections[0] ?? '', sections: sections.join('/'), title: post.title, slug: ownSlug ?? post.title },
    ...{
      filename: name,
      contentbasename: name,
      slugorfilename: ownSlug ?? name,
      slugorcontentbasename: ownSlug ?? name,
    },
  };
  const fill = (pattern: string): string | undefined => fillPattern(pattern, (key) => values[GO_LAYOUT[key] ?? key]);
  const url = post.text('url');
  if (url) return fill(url.startsWith('/') ? url : prefix + url)?.replace(/\/[^/.]+$/, '$&/');
  const pattern = [['languages', language, 'permalinks'], ['permalinks']]
    .flatMap((keys) => [[...keys, 'page'], keys])
    .map((keys) => config.text(...keys, sections[0] ?? '/'))
    .find(Boolean);
  const path = fill(pattern ?? ':sections/:slugorfilename')
    ?.replace(/\s+/g, '-')
    .replace(/[^\p{L}\p{M}\p{N}_.~+@/-]|\/$/gu, '');
  if (path === undefined) return undefined;
  const ending = path.endsWith('.html') ? '' : config.get('uglyURLs') === true ? '.html' : '/';
  return prefix + (config.get('disablePathToLower') === true ? path : path.toLowerCase()) + ending;
}
