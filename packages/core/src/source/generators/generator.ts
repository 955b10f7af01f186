import type { GeneratorName } from '@blog/shared';
import type { Syntax } from '../../render/contract.ts';

/** What differs from one static-site generator to the next. Paths start at the folder of the generator's project. */
export interface Generator {
  name: GeneratorName;
  /** Any one of these shows that a folder is such a project. */
  signs: Sign[];
  /** The generator's config files. Of two that set a key, the earlier counts. */
  configFiles: string[];
  /** What its posts may hold beyond Markdown. */
  syntax: Syntax;
  /** Whether a newline in a paragraph is a line break. */
  breaks(config: GeneratorConfig): boolean;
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
  /** The value at a path of keys, in any letter case, from the YAML, TOML and JSON files. */
  get(...keys: string[]): unknown;
  /** The same, if it is text and not empty. */
  text(...keys: string[]): string | undefined;
  /** The first group of a pattern, or else all of its match, in the files' text. For configs that are programs. */
  find(pattern: RegExp): string | undefined;
}
