import type { Settings } from '@blog/shared';
import type { Reference } from '../render/options.ts';
import { type BrokenFile, type Document, isDocument, isWithheld } from './document.ts';
import { isPost } from './files/post-files.ts';
import { HTML, MARKDOWN } from './files/walk.ts';
import { matchFragment } from './locate/fragment.ts';
import type { Located } from './locate/located.ts';
import { Locator } from './locate/locator.ts';
import { createReader, type Reader } from './read.ts';
import { walkPosts, withTrees } from './trees/folders.ts';
import { TreeLinks } from './trees/links.ts';

export type { Located };

/** A cache of the project's files for one run. A file is read when it is first needed, and only once. */
export interface Catalog {
  read(path: string): Document | BrokenFile;
  /** The paths of all posts in the project, and of any other file that this run was given. */
  posts(): string[];
  /** Files in the content folder that are posts only when they are named, such as `_index.md`. */
  others(): string[];
  /** A withheld file is `missing`, with the code `withheld`. */
  locate(from: Document, reference: Reference): Located;
}

export function createCatalog(settings: Settings, runFiles: string[], read: Reader = createReader(settings)): Catalog {
  const located = new Map<string, Located>();
  let walked: string[] | undefined;
  let all: string[] | undefined;
  const files = (): string[] => {
    walked ??= withTrees(settings.content ?? settings.root, settings).flatMap(
      (folder) => walkPosts(folder, settings).files,
    );
    return walked;
  };
  const posts = (): string[] => {
    all ??= [...new Set([...files().filter((path) => isPost(path, settings)), ...runFiles])].sort();
    return all;
  };
  const locator = new Locator(settings, { posts, read, runFiles });
  const treeLinks = read.trees && new TreeLinks(settings, read.trees);
  const locate = (from: Document, reference: Reference): Located => {
    const usual = unlessWithheld(from, locator.locate(from, reference));
    const result = treeLinks ? unlessWithheld(from, treeLinks.locate(from, reference, usual)) : usual;
    if (result.kind !== 'post' || !result.fragment) return result;
    const post = read(result.path);
    return isDocument(post) ? { ...result, ...matchFragment(result.fragment, post) } : result;
  };
  const unlessWithheld = (from: Document, result: Located): Located => {
    const target = result.kind === 'post' && result.path !== from.path ? read(result.path) : undefined;
    if (!target || !isWithheld(target)) return result;
    const text = `${target.file} is withheld by ${target.withheld.by}, so only the link's own words are published.`;
    return { kind: 'missing', level: 'warning', code: 'withheld', text, withheld: target.path };
  };
  return {
    posts,
    others: () => files().filter((path) => (MARKDOWN.test(path) || HTML.test(path)) && !isPost(path, settings)),
    read,
    locate(from: Document, reference: Reference): Located {
      const key = `${from.path}\0${reference.use}\0${reference.style}\0${reference.target}`;
      const result = located.get(key) ?? locate(from, reference);
      located.set(key, result);
      return result;
    },
  };
}
