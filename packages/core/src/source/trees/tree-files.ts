import { basename, dirname, extname } from 'node:path';
import type { Settings } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { isPost } from '../files/post-files.ts';
import { isLanguageSuffix } from '../language.ts';
import { originOf } from '../origin/recognise.ts';
import { type Tree, treeOf, walkPosts } from './folders.ts';

/** Of several such files in one folder, the first is the folder's page. */
const INDEX_NAMES = ['index', '_index', 'readme'];

/** `guide.ko.md` has the stem `guide` and the suffix `.ko`. */
export function splitName(path: string, settings: Settings): { stem: string; suffix: string } {
  const name = basename(path, extname(path));
  const suffix = extname(name) && isLanguageSuffix(extname(name).slice(1), settings) ? extname(name) : '';
  return { stem: name.slice(0, name.length - suffix.length), suffix };
}

/** The files of one tree, by their names alone. */
export class TreeFiles {
  readonly #tree: Tree;
  readonly #settings: Settings;
  readonly #below = new Map<string, string[]>();
  readonly #byFolder: Map<string, string[]>;
  readonly #ownFiles = new Map<string, string[]>();

  constructor(tree: Tree, settings: Settings) {
    this.#tree = tree;
    this.#settings = settings;
    const all = walkPosts(tree.folder, settings)
      .files.filter((path) => treeOf(path, settings) === tree && isPost(path, settings))
      .sort();
    this.#byFolder = groupBy(all, (path) => dirname(path));
    for (const path of all)
      for (let at = path; at.length > tree.folder.length; at = dirname(at)) {
        const paths = this.below(dirname(at));
        paths.push(path);
        this.#below.set(dirname(at), paths);
      }
  }

  in(folder: string): string[] {
    return this.#byFolder.get(folder) ?? [];
  }

  below(folder: string): string[] {
    return this.#below.get(folder) ?? [];
  }

  /** The files that are a folder's own page, one for each language. */
  ownFiles(folder: string): string[] {
    const own = this.#ownFiles.get(folder) ?? this.#findOwnFiles(folder);
    this.#ownFiles.set(folder, own);
    return own;
  }

  /** The folder whose page a file is. */
  folderOf(path: string): string | undefined {
    const beside = path.slice(0, -(splitName(path, this.#settings).suffix + extname(path)).length);
    return [dirname(path), beside].find((folder) => this.ownFiles(folder).includes(path));
  }

  #findOwnFiles(folder: string): string[] {
    const settings = this.#settings;
    const isTop = folder === this.#tree.folder;
    if ((isTop && this.#tree.slugs.length === 0) || this.below(folder).length === 0) return [];
    const named = (place: string, name: string): string[] =>
      this.in(place).filter((path) => splitName(path, settings).stem.toLowerCase() === name.toLowerCase());
    const candidates = [
      ...INDEX_NAMES.flatMap((name) => named(folder, name)),
      ...(originOf(folder, settings)?.generator.name === 'docusaurus' ? named(folder, basename(folder)) : []),
      // `guide.md` beside `guide/`, as `pull` and many note apps write it.
      ...named(dirname(folder), basename(folder)),
    ];
    const byLanguage = groupBy(candidates, (path) => splitName(path, settings).suffix);
    return [...byLanguage.values()].flatMap(([first]) => first ?? []);
  }
}
