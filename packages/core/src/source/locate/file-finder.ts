import { basename, dirname, extname } from 'node:path';
import type { Settings } from '@blog/shared';
import { percentDecode } from '@blog/shared';
import { slug as anchorOf } from 'github-slugger';
import type { Reference } from '../../render/options.ts';
import type { Listing } from '../files/listing.ts';
import { HTML, MARKDOWN, walk } from '../files/walk.ts';
import { mediaType } from '../images/media-types.ts';
import { didYouMean } from '../nearest.ts';
import { originOf } from '../origin/recognise.ts';
import { isInside, relativePath } from '../paths.ts';
import { checkUpload } from './check-upload.ts';
import { type Located, missing } from './located.ts';
import { NameIndex } from './name-index.ts';

const KEEP: Located = { kind: 'keep' };
const EXTERNAL = /^(?:[a-z][a-z0-9+.-]+:|\/\/)/i;
export const SITE_PREFIX = /^\{\{-?\s*site\.(?:base)?url\s*-?\}\}(?:\{\{\s*site\.baseurl\s*\}\})?\/?/;
const STATIC_FOLDERS = ['static', 'public', 'source', 'assets', '.'];

/** Follows a path or a name from a post to a file on disk. */
export class FileFinder {
  readonly #settings: Settings;
  readonly #posts: () => string[];
  readonly #listing: Listing;
  readonly #ancestors = new Map<string, string[]>();
  readonly #indexes = new Map<boolean, NameIndex>();

  constructor(settings: Settings, posts: () => string[], listing: Listing) {
    this.#listing = listing;
    this.#settings = settings;
    this.#posts = posts;
  }

  /** `from` is the path of the post that holds the reference. */
  find(from: string, reference: Reference): Located {
    const { style, use } = reference;
    const target = reference.target.trim().replace(SITE_PREFIX, '/');
    // Front matter in Obsidian names a file as `[[cover.png]]`.
    const wiki = /^!?\[\[([^|\]]+)(?:\|.*)?\]\]$/.exec(target)?.[1];
    if (wiki) return this.find(from, { use, style: 'wiki', target: wiki });
    const hash = target.includes('#') ? target.indexOf('#') : target.length;
    const [name, fragment] = [target.slice(0, hash), target.slice(hash).replace(/^#$/, '')];
    if (style !== 'url')
      return this.#byName(from, name.trim(), style === 'wiki' ? wikiFragment(fragment) : fragment, reference);
    if (name === '' || name.startsWith('?') || EXTERNAL.test(name) || /\{[{%]|^\/wp-(?:content|includes)\//.test(name))
      return KEEP;
    return this.#byPath(from, name, fragment, reference);
  }

  #byPath(from: string, name: string, fragment: string, reference: Reference): Located {
    const subpath = percentDecode(name.replace(/\?.*/, '')).replaceAll('\\', '/');
    const isRooted = subpath.startsWith('/');
    const isMedia = reference.use === 'embed' || mediaType(subpath) !== undefined;
    if (isRooted && !isMedia && !MARKDOWN.test(subpath)) return KEEP;
    const bases = this.#bases(from, subpath, isMedia);
    const inner = subpath.replace(/^[@~]?\//, '');
    // A name may really hold a `%20`, a `?` or a `#`.
    const spellings = new Set([inner, name.replace(/^\//, ''), percentDecode(name + fragment)]);
    for (const base of bases) {
      for (const spelling of spellings) {
        const path = this.#listing.findFile(base, spelling);
        if (path !== undefined && (!isRooted || isInside(this.#settings.root, path)))
          return this.accept(path, fragment, reference);
      }
    }
    // Obsidian leaves out the folders when a name is unique in the vault.
    const elsewhere =
      subpath.includes('/') || !this.#inVault(from) ? undefined : this.#names(isMedia).find(subpath, from);
    const path = elsewhere ?? (isMedia ? this.#fileAtAddress(from, subpath) : this.#postAtAddress(from, subpath));
    if (path !== undefined) return this.accept(path, fragment, reference);

    const hint = (): string => {
      if (/^(?:www\.|[\w.-]+\.(?:com|org|net|io|dev)(?:\/|$))/.test(name)) return didYouMean(`https://${name}`);
      const near = bases.map((base) => this.#listing.suggest(base, inner)).find(Boolean);
      if (near) return didYouMean(subpath.slice(0, subpath.length - inner.length) + near);
      const moved = isRooted ? undefined : this.#names(isMedia).find(basename(subpath), from);
      return didYouMean(moved && relativePath(dirname(from), moved));
    };
    if (isMedia && isRooted) {
      const what = reference.use === 'embed' ? 'image' : 'file';
      const advice = ' Put it under static/, or see that the site has it at that address.';
      return missing(
        'warning',
        `missing-${what}`,
        () => `${what} not found in the project, so its address is left as it is: ${name}.${hint() || advice}`,
      );
    }
    return notFound(reference, name, hint);
  }

  /** The folders that a path may start from, the likeliest first. */
  #bases(from: string, subpath: string, isMedia: boolean): string[] {
    const { content } = this.#settings;
    const above = this.above(from);
    const under = (names: string[]): string[] =>
      above.flatMap((base) => names.flatMap((name) => this.#listing.find(base, name) ?? []));
    const posts = content === undefined ? [] : [content];
    // `@/` is Zola's content folder, and Astro's `src`.
    if (/^[@~]\//.test(subpath)) return [...under(['content', 'src']), ...posts, ...above];
    if (subpath.startsWith('/')) return isMedia ? under(STATIC_FOLDERS) : [...posts, ...under(['content', '.'])];
    // Hexo keeps a post's files in a folder named like the post. Hugo's relative URLs start there too.
    const beside = this.#listing.find(dirname(from), basename(from, extname(from)));
    const near = [dirname(from), ...(isMedia && beside ? [beside] : []), ...(this.#inVault(from) ? above : [])];
    // Themes also resolve `images/x.png` from the site root. A name without a folder is not looked for there, as it
    // would likely be another picture.
    return isMedia && /^[^./][^/]*\//.test(subpath) ? [...near, ...under(STATIC_FOLDERS)] : near;
  }

  /** The post's folder, and those above it up to the root. */
  above(from: string): string[] {
    const { root } = this.#settings;
    const folder = dirname(from);
    const above = this.#ancestors.get(folder) ?? [
      folder,
      ...(folder !== root && isInside(root, folder) ? this.above(folder) : []),
    ];
    this.#ancestors.set(folder, above);
    return above;
  }

  #inVault(from: string): boolean {
    return (
      this.above(from).some((folder) => this.#listing.find(folder, '.obsidian')) ||
      originOf(dirname(from), this.#settings)?.generator.name === 'obsidian'
    );
  }

  /**
   * Finds the post for a link to its generated page, such as `other.html`, `other` or `../other/`. The linking post's
   * language comes first.
   */
  #postAtAddress(from: string, subpath: string): string | undefined {
    if (MARKDOWN.test(subpath)) return undefined;
    const bare = subpath.replace(/\/$|(?:\/index)?\.html?$/i, '');
    const languages = [extname(basename(from, extname(from))), '', `.${this.#settings.defaultLanguage}`];
    const endings = languages.flatMap((language) =>
      ['.md', '.markdown', '.mdx'].flatMap((ending) => [language + ending, `/index${language}${ending}`]),
    );
    // An address such as `/posts/first/` is one level deeper than its file.
    const starts = bare.startsWith('../')
      ? [
          [dirname(from), bare],
          [dirname(from), bare.slice(3)],
        ]
      : (bare.startsWith('./') ? [dirname(from)] : this.above(from)).map((base) => [base, bare]);
    for (const [base = '', rest] of starts) {
      const path = endings.map((ending) => this.#listing.findFile(base, rest + ending)).find(Boolean);
      if (path !== undefined) return path;
    }
    return undefined;
  }

  /**
   * Finds a file such as `../../../images/x.png`, which is relative to the post's URL on its old site. It leads to the
   * site root or into another post's folder.
   */
  #fileAtAddress(from: string, subpath: string): string | undefined {
    if (!subpath.startsWith('../../')) return undefined;
    const rooted = subpath.replace(/^(?:\.\.\/)+/, '');
    const atRoot = this.#bases(from, `/${rooted}`, true)
      .map((base) => this.#listing.findFile(base, rooted))
      .find(Boolean);
    if (atRoot !== undefined || !rooted.includes('/')) return atRoot;
    const bundle = this.#names(false).find(`${basename(dirname(subpath))}/index`, from);
    return bundle && this.#listing.findFile(dirname(bundle), basename(subpath));
  }

  #byName(from: string, name: string, fragment: string, reference: Reference): Located {
    if (name === '') return { kind: 'post', path: from, fragment };
    const isMedia = mediaType(name) !== undefined;
    const beside = this.#listing.findFile(dirname(from), name) ?? this.#listing.findFile(dirname(from), `${name}.md`);
    const path =
      beside ?? this.#names(isMedia).find(name, from) ?? (isMedia ? this.#names(false).find(name, from) : undefined);
    if (path !== undefined) return this.accept(path, fragment, reference);
    return notFound(isMedia ? reference : { ...reference, use: 'link' }, name, () =>
      didYouMean(this.#names(isMedia).suggest(name)),
    );
  }

  #names(ofFiles: boolean): NameIndex {
    const { root } = this.#settings;
    const names =
      this.#indexes.get(ofFiles) ?? new NameIndex(ofFiles ? walk(root, root).files.filter(mediaType) : this.#posts());
    this.#indexes.set(ofFiles, names);
    return names;
  }

  accept(path: string, fragment: string, { use, style, target }: Reference): Located {
    const isPost = MARKDOWN.test(path) || (HTML.test(path) && this.#posts().includes(path));
    if (isPost && (use === 'link' || style === 'wiki')) return { kind: 'post', path, fragment };
    return checkUpload(path, this.#settings, target, use);
  }
}

export function notFound({ use }: Reference, name: string, hint: () => string): Located {
  if (use === 'embed')
    return missing(
      'error',
      'missing-image',
      () => `image not found: ${name}.${hint() || ' Add the file, or correct the path.'}`,
    );
  return missing(
    'warning',
    'dead-link',
    () => `link target not found: ${name}.${hint() || ' Correct the link, or give its full address.'}`,
  );
}

/** A wiki link names a heading by its text, or a block by `^id`. */
export function wikiFragment(fragment: string): string {
  const heading = fragment.slice(fragment.lastIndexOf('#') + 1).trim();
  return heading && `#${heading.startsWith('^') ? heading.slice(1) : anchorOf(heading)}`;
}
