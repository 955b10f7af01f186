import type { GeneratorName } from '@blog/shared';
import type { Syntax } from '../../render/options.ts';
import type { Withholding } from '../document.ts';
import type { RawValue } from '../front-matter/entry.ts';

/** What differs from one static-site generator to the next. Paths start at the folder of the generator's project. */
export interface Generator {
  name: GeneratorName;
  /** Any one of these shows that a folder is such a project. */
  signs: Sign[];
  /** The generator's config files. Of two that set a key, the earlier counts. */
  configFiles: string[];
  /** What its posts may hold beyond Markdown. */
  syntax: Syntax;
  /** `header` is lines of `Key: value` up to a blank one. `tabs` is YAML that may be indented with tabs. */
  frontMatter?: 'header' | 'tabs';
  /** The keys that a file with a header gets from its place in the project. */
  impliedKeys?(path: string, config: GeneratorConfig): Record<string, string>;
  /** The path in the project, or the address from `/`, that a link in the generator's own spelling stands for. */
  link?(target: string, from: string, config: GeneratorConfig): { file: string } | { url: string } | undefined;
  /** Whether the config says that `$` encloses a formula. */
  dollarMath?(config: GeneratorConfig): boolean;
  /** Whether a newline in a paragraph is a line break. */
  breaks(config: GeneratorConfig): boolean;
  /** Globs of the folders whose files are posts when a run is given the whole project. */
  postFolders(config: GeneratorConfig): string[];
  /** Globs of Markdown files that the generator never makes a post of: partials, templates, lists of other posts. */
  notPosts(config: GeneratorConfig): string[];
  /** The folder of one language's posts, if the generator can give each language its own. */
  languageFolder?(config: GeneratorConfig, language: string): string;
  /** Where a path such as `/img/a.png` is looked for, in order. A `*` stands for every folder at that step. */
  assetFolders(config: GeneratorConfig): string[];
  /** Where the path of an include starts, unless it starts at the including file. */
  includeFolders?(config: GeneratorConfig): string[];
  /** Further front matter keys for a field, tried after the common ones. `a.b` is `b` in the map `a`. */
  keys?: Partial<Record<'date' | 'featuredImage' | 'excerpt' | 'tags' | 'toc', string[]>>;
  /** Values that mean something to the generator under one of our keys, and so are not read. */
  ownValues?: Partial<Record<'type' | 'status' | 'date' | 'template', RegExp>>;
  /** Keys that keep a post out of the site's lists when true, or with a `!` when false or `never`. Such a post starts as a draft. */
  hiddenBy?: string[];
  /** The setting by which the generator never reads a file, in words that complete "withheld by". */
  ignores?(path: string, config: GeneratorConfig): string | undefined;
  /** Why the generator makes no page of a file that it reads. */
  withholds?(file: SourceFile, config: GeneratorConfig): Withholding | undefined;
  /** Whether a file is a part of another's page. Like those of `notPosts`, it is a post only when named. */
  isPart?(path: string, config: GeneratorConfig): boolean;
  /** Which commit dates a post that has no date, if the generator does so. */
  gitDate?(post: SourcePost, config: GeneratorConfig): 'first' | 'last' | undefined;
  /** The old site's URL. `base`, or else the URL's path, comes before every address; `*` is any one folder. */
  siteUrl(config: GeneratorConfig): { url?: string; base?: string };
  /** The post's address below the base. Undefined if the data does not tell. */
  address(post: SourcePost, config: GeneratorConfig): string | undefined;
}

/** A post as its generator sees it. */
export interface SourcePost {
  /** The file's path in the project, without its extension: `content/posts/trip/index.ko`. */
  path: string;
  title: string;
  /** As in `Fields`. */
  date: string | undefined;
  /** Each as a name, or as a path such as `Parent/Child`. */
  categories: string[];
  /** The text under a front matter key. */
  text(key: string): string | undefined;
}

/** A file before its keys are understood. */
export interface SourceFile {
  /** In the project, with its extension. */
  path: string;
  value(key: string): RawValue | undefined;
}

/** The folders above a path in the project, the nearest first, without the project's own. */
export function foldersAbove(path: string): string[] {
  const steps = path.split('/').slice(0, -1);
  return steps.map((_, depth) => steps.slice(0, depth + 1).join('/')).reverse();
}

export interface Sign {
  /** A file or folder. `{a,b}` gives alternatives, and a last step such as `*.md` the first few of a folder. */
  path: string;
  contains?: RegExp;
  /** Counts only if no folder above has a sign, as other tools use the same name or work inside such a project. */
  weak?: boolean;
}

/** The generator's own config. It is read as data, and never run. */
export interface GeneratorConfig {
  /** The files with a syntax error. They set nothing. */
  unparsed: string[];
  /** The value at a path of keys, in any letter case, from the YAML, TOML and JSON files. */
  get(...keys: string[]): unknown;
  /** The same, if it is text and not empty. */
  text(...keys: string[]): string | undefined;
  /** The first group of a pattern, or else all of its match, in the files' text. For configs that are programs. */
  find(pattern: RegExp): string | undefined;
  /** Whether the project has this file or folder. */
  has(path: string): boolean;
  /** Further files of the project, read in the same way. */
  open(...patterns: string[]): GeneratorConfig;
}
