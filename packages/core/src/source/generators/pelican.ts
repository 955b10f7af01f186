import { posix } from 'node:path';
import { asciiSlug, below, dateParts } from '../origin/url-pattern.ts';
import { matchesGlobOrFolder, quotedTexts } from '../withhold/patterns.ts';
import type { Generator, GeneratorConfig, SourcePost } from './generator.ts';

const LINK = /^(?:[{|]|%7B)(filename|static|attach|tag|category|author|index)(?:[}|]|%7D)(.*)/s;
const STRFTIME: Record<string, string> = {
  ...{ Y: 'year', y: 'short_year', m: 'month', d: 'day', b: 'short_month', B: 'long_month' },
  ...{ '-m': 'i_month', '-d': 'i_day', H: 'hour', M: 'minute', S: 'second' },
};

export const pelican: Generator = {
  name: 'pelican',
  syntax: { extensions: ['python-markdown', 'bracket-math', 'definition-lists', 'abbreviations'] },
  signs: [{ path: 'pelicanconf.py' }],
  configFiles: ['{publishconf,pelicanconf}.py'],
  frontMatter: 'header',
  breaks: (config) => !!config.find(/\bnl2br\b/),
  postFolders: (config) => [contentFolder(config)],
  notPosts: () => [],
  assetFolders: (config) => [contentFolder(config)],
  keys: { featuredImage: ['header_cover', 'og_image', 'thumbnail', 'banner'] },
  // It names a file of the theme.
  ownValues: { template: /^(?!.*\.php$)/ },
  impliedKeys: (path, config): Record<string, string> => {
    if (isPage(path, config)) return { type: 'page' };
    const folder = posix.basename(posix.dirname(below(contentFolder(config), path) ?? ''));
    return folder === '.' || config.find(/^USE_FOLDER_AS_CATEGORY *= *False/m) ? {} : { category: folder };
  },
  link: (target, from, config) => {
    const [, kind, rest = ''] = LINK.exec(target) ?? [];
    if (!kind) return undefined;
    if (!/^(?:filename|static|attach)$/.test(kind))
      return { url: kind === 'index' ? '/' : `/${kind}/${slugOf(rest)}/` };
    return { file: posix.join(rest.startsWith('/') ? contentFolder(config) : posix.dirname(from), rest) };
  },
  ignores: (path, config) => {
    const inContent = below(contentFolder(config), path) ?? '';
    const names = list(config, 'IGNORE_FILES').map((glob) => `**/${glob}`);
    if (matchesGlobOrFolder(names, inContent)) return "Pelican's `IGNORE_FILES`";
    const key = isPage(path, config) ? 'PAGE_EXCLUDES' : 'ARTICLE_EXCLUDES';
    return matchesGlobOrFolder(list(config, key), inContent) ? `Pelican's \`${key}\`` : undefined;
  },
  withholds: ({ value }, config) => {
    if (/^skip$/i.test(String(value('status')))) return { by: '`Status: skip`', isMark: true };
    const isDraft = !value('status') && config.find(/^DEFAULT_METADATA *=[^}]*status['"]\s*[:,]\s*['"]draft/im);
    return isDraft ? { by: "the status `draft` in Pelican's `DEFAULT_METADATA`" } : undefined;
  },
  siteUrl: (config) => ({ url: setting(config, 'SITEURL') }),
  address,
};

function setting(config: GeneratorConfig, name: string): string | undefined {
  return config.find(new RegExp(String.raw`^(?:\w+ *= *)?${name} *= *(?:\w+ *= *)?u?['"]([^'"\n]+)['"] *(?:#|$)`, 'm'));
}

function list(config: GeneratorConfig, name: string): string[] {
  return quotedTexts(config.find(new RegExp(String.raw`^${name} *= *[[(]((?:"[^"]*"|'[^']*'|[^\])"'])*)`, 'm')));
}

function contentFolder(config: GeneratorConfig): string {
  return setting(config, 'PATH') ?? (config.has('content') ? 'content' : '.');
}

function isPage(path: string, config: GeneratorConfig): boolean {
  const folders = list(config, 'PAGE_PATHS').filter(Boolean);
  const inContent = below(contentFolder(config), path) ?? '';
  return (folders.length > 0 ? folders : ['pages']).some((folder) => below(folder, inContent) !== undefined);
}

/** Pelican drops punctuation, where others make a hyphen of it. */
function slugOf(text: string): string {
  const words = text.replace(/[–—]/g, '-').replace(/[^\p{L}\p{M}\p{N}\s_-]/gu, '');
  return words.split('_').map(asciiSlug).join('_');
}

function address(post: SourcePost, config: GeneratorConfig): string | undefined {
  const written = post.text('url') ?? post.text('save_as');
  if (written) return written;
  const byName = setting(config, 'SLUGIFY_SOURCE') === 'basename';
  const slug = post.text('slug') ?? slugOf(byName ? posix.basename(post.path) : post.title);
  // Pelican spells other scripts in Latin letters, by a table that we do not have.
  if (!post.text('slug') && /[^ -~]/.test(slug) && !config.find(/^SLUGIFY_USE_UNICODE *= *True/m)) return undefined;
  const usual = setting(config, 'DEFAULT_LANG') ?? 'en';
  const lang = post.text('lang') ?? usual;
  const [kind, folder] = isPage(post.path, config) ? ['PAGE', 'pages/'] : ['ARTICLE', ''];
  const pattern =
    lang === usual
      ? (setting(config, `${kind}_URL`) ?? `${folder}{slug}.html`)
      : (setting(config, `${kind}_LANG_URL`) ?? `${folder}{slug}-{lang}.html`);
  const category = slugOf(post.categories[0] ?? setting(config, 'DEFAULT_CATEGORY') ?? 'misc');
  const values: Record<string, string> = { slug, lang, category };
  const date = dateParts(post.date);
  const filled = pattern
    .replace(/\{date:([^{}]*)\}/g, (_, format: string) =>
      format.replace(/%(-?\w)/g, (_code, letter: string) => date[STRFTIME[letter] ?? ''] ?? '{'),
    )
    .replace(/\{(\w+)\}/g, (_, name: string) => values[name] ?? post.text(name) ?? '{');
  return filled.includes('{') ? undefined : filled;
}
