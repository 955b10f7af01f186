import { basename, dirname, join } from 'node:path';
import { coversLanguage, type Settings } from '@blog/shared';
import { type BrokenFile, type Document, isDocument, isWithheld } from '../document.ts';
import { readFileName } from '../file-name.ts';
import { describeFolder } from '../files/folder.ts';
import { timeOf } from '../front-matter/date.ts';
import { valueOfKey } from '../front-matter/entry.ts';
import { relativePath } from '../paths.ts';
import { sitesFor } from '../sites.ts';
import { slugify } from '../slug.ts';
import { generatedPath, type Tree, treeOf, treesOf } from './folders.ts';
import { navigationOf, withoutPrefix } from './navigation.ts';
import { arrange, type Sibling, type Siblings } from './siblings.ts';
import { splitName, TreeFiles } from './tree-files.ts';

type Reader = (path: string) => Document | BrokenFile;

/** Gives each file of a tree its place, and makes the pages of folders that have no file. It reads only the disk. */
export class TreePages {
  readonly #settings: Settings;
  readonly #parse: Reader;
  readonly #files = new Map<Tree, TreeFiles>();
  readonly #generated = new Map<string, () => Document>();
  readonly #siblings = new Map<string, Siblings>();

  /** `parse` gives what a file says by itself. */
  constructor(settings: Settings, parse: Reader) {
    this.#settings = settings;
    this.#parse = parse;
  }

  /** The page that `TreePlace.parent` or `pageOfFolder` has named by this path, if no file has it. */
  generated(path: string): Document | undefined {
    return this.#generated.get(path)?.();
  }

  /** The document as a page of its tree. `flat` gives it as it would be without `trees`. */
  place(document: Document, flat: () => Document): Document | undefined {
    const { path, fields, lines } = document;
    const tree = treeOf(path, this.#settings);
    if (!tree || !this.#isPage(tree, document)) return undefined;
    const files = this.#filesOf(tree);
    const folder = files.folderOf(path);
    const { stem, suffix } = splitName(path, this.#settings);
    const isIndex = folder === dirname(path);
    const isHome = !folder && dirname(path) === tree.folder && /^(?:_?index|readme)$/i.test(stem);
    const id = document.generator?.name === 'docusaurus' && valueOfKey(document.entries ?? [], 'id');
    const name = folder ? this.#nameOf(tree, folder) : isHome ? 'home' : withoutPrefix(stem);
    const slug = this.#slugOf(!isIndex && typeof id === 'string' ? id : name, suffix);
    const isUntitled = document.isTitledByName;
    const { label } = navigationOf(folder ?? path, this.#settings, document);
    const title = isUntitled ? (label ?? titleOf(name)) : fields.title;
    // WordPress numbers a page whose slug is a bare number, so such a file keeps the slug that it has without a tree.
    const keepsSlug = !!lines.slug || !slug || (!isIndex && /^\d+$/.test(slug));
    const named = { ...document, fields: { ...fields, title, slug: keepsSlug ? fields.slug : slug } };
    const page = this.#placed(tree, named, folder ?? path);
    const listsChildren = !!folder && !/\S/.test(document.body) && files.below(folder).some((each) => each !== path);
    return { ...page, tree: { ...page.tree, folder, listsChildren, flat } };
  }

  /** The path of a folder's page, in the language that suits `from`. The top of a tree at `/` has none. */
  pageOfFolder(folder: string, from: Document): string | undefined {
    const tree = treeOf(folder, this.#settings);
    if (!tree || this.#filesOf(tree).below(folder).length === 0) return undefined;
    if (folder === tree.folder && tree.slugs.length === 0) return undefined;
    const { language, isOther } = this.#languageFor(folder, from);
    const own = this.#filesOf(tree).ownFiles(folder).map(this.#parse);
    const usable = own.filter((read) => !isWithheld(read) && (!isDocument(read) || this.#isPage(tree, read)));
    const inLanguage = (code: string): Document | undefined =>
      usable.filter(isDocument).find(({ fields }) => fields.language === code);
    const file = inLanguage(from.fields.language) ?? (isOther ? undefined : (inLanguage(language) ?? usable[0]));
    if (file) return file.path;
    const path = generatedPath(folder, language);
    this.#generated.set(path, () => {
      const name = this.#nameOf(tree, folder);
      const page = this.#listPage(tree, folder, path, this.#slugOf(name, isOther ? `.${language}` : ''), language);
      const title = navigationOf(folder, this.#settings).label ?? titleOf(name);
      const placed = this.#placed(tree, { ...page, fields: { ...page.fields, title } }, folder);
      return { ...placed, tree: { ...placed.tree, ...page.tree, folder } };
    });
    return path;
  }

  /** Whether a folder holds a page that may leave the machine. If not, even its name stays here. */
  hasPages(folder: string): boolean {
    const tree = treeOf(folder, this.#settings);
    return (
      !!tree &&
      this.#filesOf(tree)
        .below(folder)
        .some((path) => !isWithheld(this.#parse(path)))
    );
  }

  /** Adds the type, the parent and the order, where the file does not give them. `source` is that file, or its folder. */
  #placed(tree: Tree, document: Document, source: string): Document {
    const fields = { ...document.fields, type: this.#typeOf(tree) };
    const page = { ...document, fields, optionalType: undefined, otherSlugs: undefined };
    const isTop = source === tree.folder;
    const siblings = (): Siblings => (isTop ? arrange([]) : this.#siblingsIn(tree, dirname(source), document));
    const { weight } = navigationOf(source, this.#settings, document);
    if (weight !== undefined) fields.order ??= Math.round(weight * siblings().scale);
    if (fields.parent !== undefined) return { ...page, tree: {} };

    const parent = isTop
      ? this.#pageAbove(tree, tree.slugs.length - 1, document)
      : this.pageOfFolder(dirname(source), document);
    fields.parent = !parent ? '' : isTop ? `/${tree.slugs.slice(0, -1).join('/')}` : this.#shown(dirname(source));
    return { ...page, tree: { parent, ...(!isTop && fields.order === undefined && { sequence: siblings }) } };
  }

  /** The pages of a folder that the tree puts in order. */
  #siblingsIn(tree: Tree, folder: string, from: Document): Siblings {
    const key = `${folder}\0${from.fields.language}`;
    const known = this.#siblings.get(key);
    if (known) return known;
    const files = this.#filesOf(tree);
    const sibling = (path: string, name: string, subfolder?: string): Sibling[] => {
      if (this.#generated.has(path)) return [{ path, name, ...navigationOf(subfolder ?? path, this.#settings) }];
      const read = this.#parse(path);
      if (!isDocument(read) || !this.#isPage(tree, read) || (read.fields.order ?? read.fields.parent) !== undefined)
        return [];
      return [{ path, name, ...navigationOf(subfolder ?? path, this.#settings, read) }];
    };
    const inner = files.below(folder).filter((path) => dirname(path) !== folder);
    const names = new Set(inner.map((path) => relativePath(folder, path).split('/')[0] as string));
    const siblings = arrange([
      ...files
        .in(folder)
        .flatMap((path) => (files.folderOf(path) ? [] : sibling(path, splitName(path, this.#settings).stem))),
      ...[...names].flatMap((name) => {
        const path = this.hasPages(join(folder, name)) && this.pageOfFolder(join(folder, name), from);
        return path ? sibling(path, name, join(folder, name)) : [];
      }),
    ]);
    this.#siblings.set(key, siblings);
    return siblings;
  }

  /** The page at the first `depth` slugs of a tree's path. It is another tree's, or else lists its children. */
  #pageAbove(tree: Tree, depth: number, from: Document): string | undefined {
    const slugs = tree.slugs.slice(0, depth);
    const slug = slugs.at(-1);
    if (!slug) return undefined;
    const other = treesOf(this.#settings).find((each) => each.slugs.join('/') === slugs.join('/'));
    const { language } = this.#languageFor(tree.folder, from);
    const path = generatedPath(tree.folder, `${language}.${depth}`);
    this.#generated.set(path, () => {
      const page = this.#listPage(tree, tree.folder, path, slug, language);
      const parent = this.#pageAbove(tree, depth - 1, from);
      const fields = { ...page.fields, title: titleOf(slug), parent: parent ? `/${slugs.slice(0, -1).join('/')}` : '' };
      return { ...page, file: `/${slugs.join('/')}/`, fields, tree: { ...page.tree, parent } };
    });
    return (other && this.pageOfFolder(other.folder, from)) ?? path;
  }

  /** A page without a file. It is public only if a page below it is, since its name may tell what is being prepared. */
  #listPage(tree: Tree, folder: string, path: string, slug: string, language: string): Document {
    const settings = this.#settings;
    const isPublic = ({ fields }: Document): boolean =>
      (fields.status ?? settings.defaultStatus) === 'publish' && (timeOf(fields.date) ?? 0) <= Date.now();
    const pages = this.#filesOf(tree).below(folder).map(this.#parse).filter(isDocument);
    const sites = settings.sites.filter((site) => pages.some((page) => sitesFor(page, settings).includes(site)));
    const hasWithheldFile = this.#filesOf(tree).ownFiles(folder).map(this.#parse).some(isWithheld);
    const status = pages.some(isPublic) ? 'publish' : 'draft';
    const { author, template, comments, password } = describeFolder(folder, settings).defaults;
    const fields = { author, template, comments, password, ads: false, format: 'blocks', status } as const;
    return {
      ...{ path, file: this.#shown(folder), syntax: 'markdown', body: '', bodyLine: 1, lines: {}, messages: [] },
      fields: { ...fields, title: '', slug: slug || 'section', language, type: this.#typeOf(tree) },
      inferred: status === 'draft' ? ['status'] : [],
      isTitledByName: true,
      tree: { generated: { sites, hasWithheldFile }, listsChildren: true },
    };
  }

  /** A folder's page is in the folder's language, unless a site that takes `from` does not take that language. */
  #languageFor(folder: string, from: Document): { language: string; isOther: boolean } {
    const usual = describeFolder(folder, this.#settings).defaults.language ?? this.#settings.defaultLanguage;
    const isOther = sitesFor(from, this.#settings).some(({ languages }) =>
      languages?.every((code) => !coversLanguage(code, usual)),
    );
    return { language: isOther ? from.fields.language : usual, isOther };
  }

  /** A file that asks for another type is not part of the tree. To a generator, `type: docs` only names a layout. */
  #isPage(tree: Tree, { path, fields: { type }, lines, origin }: Document): boolean {
    if (lines.type) return type === this.#typeOf(tree) || (!!origin && type !== 'post');
    const typeIn = (folder: string): string | undefined => describeFolder(folder, this.#settings).defaults.type;
    return [typeIn(tree.folder), this.#typeOf(tree)].includes(typeIn(dirname(path)));
  }

  #typeOf({ folder }: Tree): string {
    const { type = 'post' } = describeFolder(folder, this.#settings).defaults;
    return type === 'post' ? 'page' : type;
  }

  #nameOf(tree: Tree, folder: string): string {
    return folder === tree.folder ? (tree.slugs.at(-1) ?? '') : withoutPrefix(basename(folder));
  }

  /** A slug keeps its language's suffix wherever that of any other file would. */
  #slugOf(name: string, suffix: string): string {
    const ending = readFileName(`x${suffix}.md`, this.#settings).slug.slice(1);
    return slugify(name) && slugify(name) + ending;
  }

  #shown(folder: string): string {
    return `${relativePath(this.#settings.cwd, folder) || '.'}/`;
  }

  #filesOf(tree: Tree): TreeFiles {
    const files = this.#files.get(tree) ?? new TreeFiles(tree, this.#settings);
    this.#files.set(tree, files);
    return files;
  }
}

/** `getting-started` gives "Getting started". */
function titleOf(name: string): string {
  return name
    .normalize('NFC')
    .replace(/[-_]+/g, ' ')
    .replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());
}
