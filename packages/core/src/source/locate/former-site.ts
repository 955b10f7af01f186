import { basename, dirname, extname, join, posix } from 'node:path';
import type { Settings } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { type BrokenFile, type Document, isDocument } from '../document.ts';
import { isFolder, type Listing } from '../files/listing.ts';
import { isPost } from '../files/post-files.ts';
import { MARKDOWN, walk } from '../files/walk.ts';
import { valueOfKey } from '../front-matter/entry.ts';
import { mediaType } from '../images/media-types.ts';
import { expandBraces } from '../origin/config.ts';
import { addressKey, oldAddresses, ownAddress } from '../origin/old-addresses.ts';
import type { Origin } from '../origin/recognise.ts';
import { isInside, relativePath } from '../paths.ts';
import { GENERAL } from '../slugs/post-slug.ts';

export interface ProjectFiles {
  posts(): string[];
  read(path: string): Document | BrokenFile;
  /** The files that the run was given. */
  runFiles: string[];
}

type PostsByKey = Map<string, { document: Document }[]>;

/** Knows what a path meant on the site that a generator made of the files. It reads the posts when first asked. */
export class FormerSite {
  readonly #settings: Settings;
  readonly #files: ProjectFiles;
  readonly #listing: Listing;
  readonly #indexes = new Map<string, PostsByKey>();
  readonly #pictures = new Map<Origin, Map<string, string[]>>();
  readonly #assetFolders = new Map<Origin, string[]>();

  constructor(settings: Settings, files: ProjectFiles, listing: Listing) {
    this.#settings = settings;
    this.#files = files;
    this.#listing = listing;
  }

  /** The post at a decoded path. A relative path starts at the address of `from`. */
  postAt(from: Document, path: string): string | undefined {
    const { origin, fields } = from;
    // Plugins put a language in front of the generator's address, and Eleventy takes a path from its input folder.
    const others = origin
      ? [path.replace(`/${fields.language}/`, '/'), ...(/^[^./].*\//.test(path) ? [`/${path}`] : [])]
      : [];
    const exact = [path, ...others]
      .flatMap((each) => spellings(from, each))
      .map((address) => this.#postWith(from, address))
      .find(Boolean);
    if (exact || !origin || !/^\.{0,2}\//.test(path)) return exact?.path;
    // Code that we cannot read may have made the address. `/blog/2020/05/trip/` can still mean only one post.
    const steps = addressKey(path.startsWith(`${origin.base}/`) ? path.slice(origin.base.length) : path).split('/');
    const name = steps.pop() ?? '';
    if (GENERAL.test(name) || !steps.every((step) => /^\.\.?$/.test(step) || GENERAL.test(step))) return undefined;
    const [only, another] = this.#index(from, 'slugs', (document) => [fold(document.fields.slug)]).get(name) ?? [];
    return only && !another && !only.document.otherSlugs?.shared ? only.document.path : undefined;
  }

  /** The file at a decoded path: in one of the generator's asset folders, or in the folder of the post above it. */
  fileAt(from: Document, path: string): string | undefined {
    const addresses = spellings(from, path);
    const base = from.origin?.base ?? '';
    const subpaths = [
      ...addresses.map((address) => (address.startsWith(`${base}/`) ? address.slice(base.length) : address)),
      path,
    ];
    for (const subpath of subpaths) {
      const found = this.#assetsOf(from)
        .map((folder) => this.#listing.findFile(folder, subpath))
        .find(Boolean);
      if (found) return found;
    }
    if (!from.origin) return undefined;
    const inBundle = addresses.map((address) => this.#inBundle(from, address)).find(Boolean);
    // Hugo finds a bundle's files in any letter case, as does any generator that runs on Windows or macOS.
    const folders = path.startsWith('/')
      ? this.#assetsOf(from)
      : [dirname(from.path), from.path.slice(0, -extname(from.path).length)];
    return inBundle ?? folders.map((folder) => this.#listing.findInAnyCase(folder, path)).find(Boolean);
  }

  /** The project's one picture whose path ends in `path`. One that lies beside a post belongs to that post. */
  themePicture({ origin }: Document, path: string): string | undefined {
    if (!origin || origin.isGuess || path.startsWith('.')) return undefined;
    const pictures =
      this.#pictures.get(origin) ??
      groupBy(walk(origin.folder, this.#settings.root).files.filter(mediaType), (file) =>
        basename(file).normalize('NFC'),
      );
    this.#pictures.set(origin, pictures);
    const ending = posix.join('/', path).normalize('NFC');
    const [only, another] = (pictures.get(posix.basename(ending)) ?? []).filter(
      (file) =>
        `/${relativePath(origin.folder, file)}`.normalize('NFC').endsWith(ending) &&
        !this.#listing.names(dirname(file)).some((name) => MARKDOWN.test(name)),
    );
    return another ? undefined : only;
  }

  /** The post that a tag or a wiki link names by its slug, its title or one of its aliases. */
  postNamed(from: Document, name: string): string | undefined {
    const namesOf = ({ fields, entries = [] }: Document): string[] =>
      [fields.slug, fields.title, ...(fields.aliases ?? []), String(valueOfKey(entries, 'abbrlink') ?? '')].map(fold);
    return from.origin && nearest(this.#index(from, 'names', namesOf).get(fold(name)), from)?.path;
  }

  #inBundle(from: Document, address: string): string | undefined {
    for (let above = posix.dirname(address); above !== '/'; above = posix.dirname(above)) {
      const post = this.#postWith(from, above)?.path;
      // Hexo names the folder like the post's file.
      const folders = post ? [post.slice(0, -extname(post).length), dirname(post)] : [];
      const found = folders.map((folder) => this.#listing.findFile(folder, address.slice(above.length))).find(Boolean);
      if (found) return found;
    }
    return undefined;
  }

  #postWith(from: Document, address: string): Document | undefined {
    const key = addressKey(address);
    const found = this.#index(from, 'addresses', (document) => oldAddresses(document).map(addressKey)).get(key) ?? [];
    // A post's own address counts for more than another's alias.
    const owners = found.filter(({ document }) => addressKey(ownAddress(document) ?? '') === key);
    return nearest(owners.length > 0 ? owners : found, from);
  }

  #index(from: Document, kind: string, keysOf: (document: Document) => string[]): PostsByKey {
    const settings = this.#settings;
    const { origin } = from;
    // Without a config or a repository the root may be a home folder, which is too much to read.
    const isProject = !!settings.content || !!this.#listing.find(settings.root, '.git') || !!origin;
    const scope = origin && !origin.isGuess ? origin.folder : isProject ? '' : dirname(from.path);
    const known = this.#indexes.get(`${kind} ${scope}`);
    if (known) return known;
    const inScope = (): string[] =>
      origin && settings.content && isInside(settings.content, from.path)
        ? this.#files.posts()
        : walk(scope, settings.root).files.filter((path) => isPost(path, settings, scope));
    const paths = scope ? [...new Set([...inScope(), ...this.#files.runFiles])].sort() : this.#files.posts();
    const documents = paths.map((path) => this.#files.read(path)).filter(isDocument);
    const pairs = documents
      .filter((document) => document.origin === origin)
      .flatMap((document) => keysOf(document).map((key) => ({ key, document })));
    const index = groupBy(
      pairs.filter(({ key }) => key !== ''),
      ({ key }) => key,
    );
    this.#indexes.set(`${kind} ${scope}`, index);
    return index;
  }

  #assetsOf({ origin }: Document): string[] {
    if (!origin) return [];
    const expand = (pattern: string): string[] => {
      const [above = '', inner] = pattern.split('/*/');
      const folder = join(origin.folder, above);
      return inner === undefined ? [folder] : this.#listing.names(folder).map((name) => join(folder, name, inner));
    };
    const folders =
      this.#assetFolders.get(origin) ??
      origin.generator.assetFolders(origin.config).flatMap(expandBraces).flatMap(expand).filter(isFolder);
    this.#assetFolders.set(origin, folders);
    return folders;
  }
}

/** The full paths that a link may mean. Most generators put the site's base in front of a path from the root. */
function spellings(from: Document, path: string): string[] {
  const base = from.origin?.base ?? '';
  if (base === '/*') return path.startsWith('/') ? [path.replace(/^\/[^/]+(?=\/[^/]+\/)/, '')] : [];
  if (path.startsWith('/')) return [...new Set([path, base + path].map((each) => posix.normalize(each)))];
  const own = ownAddress(from);
  if (own === undefined) return [];
  // A host may or may not have put a slash after the address.
  return [...new Set([own.replace(/[^/]*$/, ''), own].map((folder) => posix.join(folder, path)))];
}

/** Of several posts, one in the language of `from`. */
function nearest(found: { document: Document }[] = [], from: Document): Document | undefined {
  return (found.find(({ document }) => document.fields.language === from.fields.language) ?? found[0])?.document;
}

function fold(name: string): string {
  return name.normalize('NFC').toLowerCase();
}
