import { basename, dirname, extname, join } from 'node:path';
import { percentDecode, type Settings } from '@blog/shared';
import type { Reference } from '../../render/options.ts';
import type { Document } from '../document.ts';
import { isFolder, Listing } from '../files/listing.ts';
import { isPost } from '../files/post-files.ts';
import { MARKDOWN } from '../files/walk.ts';
import { mediaType } from '../images/media-types.ts';
import type { Located } from '../locate/located.ts';
import { ownAddress } from '../origin/old-addresses.ts';
import { isInside } from '../paths.ts';
import { whyIgnored } from '../withhold/withhold.ts';
import { treeOf, treesOf } from './folders.ts';
import { Repository } from './repository.ts';
import type { TreePages } from './tree-pages.ts';

const NO_PATH = /^(?:[a-z][a-z\d+.-]+:|\/\/|\/?$)|\{[{%]/i;

type Start = [folder: string, subpath: string];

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
    // A file's name, or a page's address on the old site, leaves no doubt.
    const isExact =
      usual.kind === 'post' &&
      isPost(usual.path, this.#settings) &&
      (style !== 'url' || MARKDOWN.test(path) || (path.startsWith('/') && !!treeOf(usual.path, this.#settings)));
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
    const bare = path.replace(/\.(?:html?|mdx?)$/, '').replace(/(?:^|\/)_?index$/, '/');
    for (const [base, subpath] of this.#starts(from, path.startsWith('/') ? bare : `./${bare}`, isUrl)) {
      const folder = this.#listing.find(base, subpath);
      const page =
        (folder && this.#pages.hasPages(folder) ? this.#pages.pageOfFolder(folder, from) : undefined) ??
        [extname(basename(from.path, extname(from.path))), '']
          .flatMap((language) => [`${language}.md`, `${language}.mdx`])
          .map((ending) => this.#listing.findFile(base, subpath.replace(/\/+$/, '') + ending))
          .find((file) => file && treeOf(file, this.#settings) && isPost(file, this.#settings));
      if (page) return page;
    }
    return undefined;
  }

  /** The folders from which a path may start, each with the rest of the path. */
  #starts(from: Document, path: string, isUrl: boolean): Start[] {
    if (path.startsWith('/')) {
      return treesOf(this.#settings).flatMap(({ folder, slugs }) => {
        // The old site had the tree under its folder's name.
        const tops = [slugs, ...(from.tree ? [[basename(folder)]] : [])].map((steps) => ['', ...steps].join('/'));
        return tops.flatMap((top): Start[] =>
          `${path}/`.startsWith(`${top}/`) ? [[folder, path.slice(top.length)]] : [],
        );
      });
    }
    const folder = dirname(from.path);
    // Where a generator served `a.md` as `a/`, it left a link without `.md` to the browser, for which `../` is the file's folder.
    const isServedAsFolder = isUrl && !!from.tree && from.tree.folder !== folder && ownAddress(from)?.endsWith('/');
    const asServed = join(basename(from.path, extname(from.path)), path).replaceAll('\\', '/');
    const starts = (isServedAsFolder ? [asServed, path] : [path]).map((subpath): Start => [folder, subpath]);
    // Docusaurus also tries a file's path from the top of the docs.
    const top = from.generator?.name === 'docusaurus' && treeOf(from.path, this.#settings)?.folder;
    return top ? [...starts, [top, path]] : starts;
  }

  /** Whether a Markdown file is one of the repository's own, such as its README, and not a post. */
  #isSource(path: string): boolean {
    const { content } = this.#settings;
    if (treeOf(path, this.#settings)) return dirname(path) === this.#settings.root && !isPost(path, this.#settings);
    const isOutside = content ? !isInside(content, path) : /^[A-Z_-]+\./.test(basename(path));
    return isOutside || !isPost(path, this.#settings);
  }
}
