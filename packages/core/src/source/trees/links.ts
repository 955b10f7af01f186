import { basename, dirname, extname, join } from 'node:path';
import { percentDecode, type Settings } from '@blog/shared';
import type { Reference } from '../../render/options.ts';
import type { Document } from '../document.ts';
import { isFolder, Listing } from '../files/listing.ts';
import { isPost } from '../files/post-files.ts';
import { MARKDOWN } from '../files/walk.ts';
import { mediaType } from '../images/media-types.ts';
import type { Located } from '../locate/located.ts';
import { isInside } from '../paths.ts';
import { whyIgnored } from '../withhold/withhold.ts';
import { treeOf, treesOf } from './folders.ts';
import { Repository } from './repository.ts';
import type { TreePages } from './tree-pages.ts';

/** These serve `a.md` as `a/`, and leave a link without `.md` to the browser, for which `../` is the file's own folder. */
const FOLDER_ADDRESSES = ['hugo', 'mkdocs', 'zola'];
const NO_PATH = /^(?:[a-z][a-z\d+.-]+:|\/\/|\/?$)|\{[{%]/i;

/** Follows the links that only a tree gives a meaning: to folders, and to the repository's other files. */
export class TreeLinks {
  readonly #settings: Settings;
  readonly #pages: TreePages;
  readonly #listing = new Listing();
  readonly #repository: Repository;

  constructor(settings: Settings, pages: TreePages) {
    this.#settings = settings;
    this.#pages = pages;
    this.#repository = new Repository(settings.root);
  }

  /** `usual` is where the reference would lead without trees. */
  locate(from: Document, { use, style, target }: Reference, usual: Located): Located {
    const [, written = '', fragment = ''] = /^([^?#]*)[^#]*(#.+)?/s.exec(target.trim()) ?? [];
    const path = percentDecode(written).replaceAll('\\', '/');
    if (use !== 'link' || NO_PATH.test(path) || usual.kind === 'file' || usual.kind === 'url') return usual;
    if (usual.kind === 'missing' && usual.code === 'withheld') return usual;
    const isExact = usual.kind === 'post' && (style !== 'url' || MARKDOWN.test(path) || path.startsWith('/'));
    const page = isExact ? undefined : this.#pageAt(from, path, style === 'url');
    if (page) return { kind: 'post', path: page, fragment };
    if (!from.tree || style !== 'url' || mediaType(path)?.startsWith('image/')) return usual;

    const onDisk = this.#listing.find(path.startsWith('/') ? this.#settings.root : dirname(from.path), path);
    const source = usual.kind === 'post' ? this.#isSource(usual.path) && usual.path : onDisk;
    // A path from the top that names a folder is more likely a page of the site.
    if (!source || (path.startsWith('/') && isFolder(source)) || whyIgnored(source, this.#settings)) return usual;
    return this.#repository.linkTo(source, fragment, written);
  }

  #pageAt(from: Document, path: string, isUrl: boolean): string | undefined {
    const bare = path.replace(/(?:^|\/)(?:index\.html?|_index\.md)$/, '/').replace(/\.html?$/, '');
    for (const [base, subpath] of this.#starts(from, path.startsWith('/') ? bare : `./${bare}`, isUrl)) {
      const folder = this.#listing.find(base, subpath);
      const page =
        (folder && this.#pages.hasPages(folder) ? this.#pages.pageOfFolder(folder, from) : undefined) ??
        [extname(basename(from.path, extname(from.path))), '']
          .flatMap((language) => [`${language}.md`, `${language}.mdx`])
          .map((ending) => this.#listing.findFile(base, subpath.replace(/\/+$/, '') + ending))
          .find((file) => file && treeOf(file, this.#settings));
      if (page) return page;
    }
    return undefined;
  }

  /** The folders from which a path may start, each with the rest of the path. */
  #starts(from: Document, path: string, isUrl: boolean): Array<[base: string, subpath: string]> {
    const { root } = this.#settings;
    if (path.startsWith('/')) {
      const inTrees = treesOf(this.#settings).flatMap(({ folder, slugs }): Array<[string, string]> => {
        const top = `/${slugs.join('/')}`;
        return `${path}/`.startsWith(`${top}/`) ? [[folder, path.slice(top.length)]] : [];
      });
      return [...inTrees, [join(from.origin?.folder ?? root, 'content'), path]];
    }
    const folder = dirname(from.path);
    const isServedAsFolder =
      isUrl && !!from.tree && from.tree.folder !== folder && FOLDER_ADDRESSES.includes(from.generator?.name ?? '');
    const asServed = join(basename(from.path, extname(from.path)), path).replaceAll('\\', '/');
    return (isServedAsFolder ? [asServed, path] : [path]).map((subpath) => [folder, subpath]);
  }

  /** Whether a Markdown file is one of the repository's own, such as its README, and not a post. */
  #isSource(path: string): boolean {
    const { content } = this.#settings;
    if (treeOf(path, this.#settings)) return dirname(path) === this.#settings.root && !isPost(path, this.#settings);
    const isOutside = content ? !isInside(content, path) : /^[A-Z_-]+\./.test(basename(path));
    return isOutside || !isPost(path, this.#settings);
  }
}
