import type { TagNames } from './tags/names.ts';

/** `liquid` is `{% x %}` and `{{ x }}`, in Nunjucks too. `hugo` is `{{< x >}}`, and `zola` is `{{ x() }}`. */
export type TemplateLanguage = 'liquid' | 'hugo' | 'zola';

/** Syntax that would change ordinary prose, and so is read only where a generator has it. */
export type SyntaxExtension =
  /** `*[HTML]: Hypertext Markup Language` */
  | 'abbreviations'
  /** `^id` at the end of a paragraph. */
  | 'block-ids'
  /** `\(x\)` and `\[x\]` are formulas. */
  | 'bracket-math'
  /** A line in italics right under an image is its caption. */
  | 'captions'
  /** `:::python` or `#!python` as the first line of indented code names its language, and `#Title` is a heading. */
  | 'python-markdown'
  /** A term, and `: its meaning` on the next line. */
  | 'definition-lists'
  /** Markdown is read before TeX, so authors write `\_` for `_` in a formula. */
  | 'escaped-math'
  /** `^[A note.]` */
  | 'inline-notes'
  /** Tables without a header row, and `{::comment}`. */
  | 'kramdown'
  /** A fence closes however far its closing marks are indented. */
  | 'loose-fences'
  /** `/// note`, `++ctrl+c++`, `^^inserted^^`, `:material-check:` and `--8<--`. */
  | 'pymdown'
  /** Tags run before Markdown is read, so a `raw` pair in code is never shown. */
  | 'tags-in-code';

/** What a generator adds to Markdown. */
export interface Syntax {
  /** The generator runs every tag of this language, so no reader was meant to see one. */
  templates?: TemplateLanguage;
  /** The components that a `.md` file may hold. An `.mdx` file always has those of MDX. */
  components?: 'mdx' | 'vue';
  extensions?: SyntaxExtension[];
  /** The names of tags that only this generator or its themes have. */
  tags?: TagNames;
}

/** How to read one file's Markdown. Without any of this, only syntax that cannot be mistaken for prose is read. */
export interface Dialect extends Syntax {
  /** The name of the project's generator, if it has one. */
  generator?: string;
  /** The file is `.mdx`. */
  mdx?: boolean;
  /** A newline in a paragraph is a line break. */
  breaks?: boolean;
  /** The generator's config says that `$` encloses a formula. */
  dollarMath?: boolean | undefined;
  /** The values of the variables that the body names, such as `page.title`. */
  variables?: Record<string, string>;
  /** What each include of the body brings in, by its `source`. */
  includes?: Record<string, Included>;
}

export type Included = { text: string } | { problem: string; level: 'warning' | 'error' };

export function hasExtension(dialect: Dialect | undefined, name: SyntaxExtension): boolean {
  return dialect?.extensions?.includes(name) ?? false;
}

export function readsMdx(dialect: Dialect | undefined): boolean {
  return !!dialect?.mdx || dialect?.components === 'mdx';
}
