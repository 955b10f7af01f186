import { posix } from 'node:path';
import { asciiSlug, below, dateParts } from '../origin/url-pattern.ts';
import { matchesGlobOrFolder, quotedTexts } from '../withhold/patterns.ts';
import { foldersAbove, type Generator, type GeneratorConfig, type SourcePost } from './generator.ts';

export const eleventy: Generator = {
  name: 'eleventy',
  syntax: {
    templates: 'liquid',
    extensions: ['tags-in-code', 'bracket-math', 'definition-lists', 'abbreviations', 'inline-notes'],
  },
  signs: [
    { path: '{.eleventy,eleventy.config}.{js,mjs,cjs,ts,mts,cts}' },
    { path: 'package.json', contains: /"@11ty\/eleventy"\s*:/ },
  ],
  configFiles: ['{.eleventy,eleventy.config}.{js,mjs,cjs,ts,mts,cts}'],
  breaks: (config) => !!config.find(/\bbreaks:\s*true/),
  postFolders: (config) => [inputFolder(config)],
  notPosts: (config) => ['**/_data/**', `${inputFolder(config)}/{index,404,tags}.md`],
  assetFolders: (config) => [inputFolder(config), '.', 'public', 'static', `${inputFolder(config)}/{public,static}`],
  ownValues: { date: /^(?:git )?(?:created|last modified)$/i },
  keys: { featuredImage: ['thumbnail', 'hero', 'socialImage'] },
  hiddenBy: ['eleventyExcludeFromCollections'],
  ignores,
  withholds: ({ path, value }, config) => {
    if (value('permalink') === 'false') return { by: '`permalink: false`', isMark: true };
    const hidden = Object.entries({ permalink: 'false', draft: 'true' }).find(
      ([key, hides]) => !value(key) && inDataFiles(key, path.replace(/\.\w+$/, ''), config) === hides,
    );
    return hidden && { by: `\`${hidden.join(': ')}\` in an Eleventy data file` };
  },
  gitDate: (post, config) => {
    const source = inherited('date', post, config);
    return source === undefined ? undefined : /modified/i.test(source) ? 'last' : 'first';
  },
  siteUrl: (config) => ({
    url: config
      .open(`{.,${inputFolder(config)}}/{_data,data}/{metadata,site,meta}.{json,js,cjs,mjs,yaml}`)
      .find(/\burl["']?:\s*['"`]?(http[^'"`$\s]+)/),
    base: config.find(/\bpathPrefix:\s*['"`](\/[^'"`$]*)/),
  }),
  address,
};

/** Where the config does not spell it out, the usual layouts tell. */
function inputFolder(config: GeneratorConfig): string {
  return (
    config.find(/(?:\binput["']?:\s*|setInputDirectory\()['"`]([\w./-]+)/) ??
    (config.has('src') && !config.has('_includes') ? 'src' : '.')
  );
}

/** Eleventy reads each line of these files as a glob from the file's folder. */
function ignores(path: string, config: GeneratorConfig): string | undefined {
  const input = inputFolder(config);
  const lists = [
    ['.eleventyignore', path],
    [`${input}/.eleventyignore`, below(input, path) ?? ''],
    ...(config.find(/setUseGitIgnore\(\s*false/) ? [] : [['.gitignore', path]]),
  ];
  const linesOf = (file: string): string[] => (config.open(file).find(/[\s\S]*/) ?? '').trim().split(/\s*\n\s*/);
  const [file] = lists.find(([name = '', subpath = '']) => matchesGlobOrFolder(linesOf(name), subpath)) ?? [];
  if (file) return `${file}, which Eleventy reads`;
  const calls = config.find(/[\s\S]*/)?.match(/\.ignores\.add\(.*/g) ?? [];
  return matchesGlobOrFolder(
    calls.flatMap((call) => quotedTexts(call)),
    path,
  )
    ? "Eleventy's `ignores`"
    : undefined;
}

/** A key of the front matter, else of a data file. */
function inherited(key: string, post: SourcePost, config: GeneratorConfig): string | undefined {
  return post.text(key) ?? inDataFiles(key, post.path, config);
}

/** From the post's own data file, else from that of the nearest folder that sets the key. */
function inDataFiles(key: string, stem: string, config: GeneratorConfig): string | undefined {
  const inScript = new RegExp(String.raw`\b${key}["']?:\s*["'](.+)["'],?$`, 'm');
  const asSwitch = new RegExp(String.raw`\b${key}["']?:\s*(true|false)\b`);
  return [stem, ...foldersAbove(stem).map((folder) => `${folder}/${posix.basename(folder)}`)]
    .map((name) => config.open(`${name}.{json,11tydata.json,11tydata.js,11tydata.cjs,11tydata.mjs}`))
    .map((file) => file.text(key) ?? file.find(inScript) ?? file.find(asSwitch))
    .find(Boolean);
}

function address(post: SourcePost, config: GeneratorConfig): string | undefined {
  const stem = below(inputFolder(config), post.path);
  if (stem === undefined) return undefined;
  const undated = (text: string): string => text.replace(/\d{4}-\d\d-\d\d-(?=[^/]*$)/, '');
  // `trip/index` and `trip/trip` both stand for `trip`.
  const path = undated(stem).replace(/(?:^|\/)index$|(?<=(?:^|\/)([^/]+))\/\1$/, '');
  const { year, month, day } = dateParts(post.date);
  const variables: Record<string, string | undefined> = {
    'page.fileSlug': path.replace(/^.*\//, ''),
    'page.filePathStem': `/${undated(stem)}`,
  };
  const permalink = inherited('permalink', post, config) ?? `${path}/`;
  const filled = permalink.replace(/\{\{\s*([\w.]+)\s*(?:\|([^{}]*))?\}\}/g, (tag, name: string, filter = '') => {
    const format = /^\s*date\W+((?:%[Ymd][/-]?)+)\W*$/.exec(filter)?.[1];
    if (format && year)
      return format
        .replace('%Y', year)
        .replace('%m', month ?? '')
        .replace('%d', day ?? '');
    const value = variables[name] ?? post.text(name);
    if (value === undefined || !/^\s*(?:slug(?:ify)?\s*)?$/.test(filter)) return tag;
    return filter ? asciiSlug(value) : value;
  });
  return permalink === 'false' || /\{[{%]/.test(filled) ? undefined : filled;
}
