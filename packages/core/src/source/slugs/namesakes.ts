import { basename, dirname } from 'node:path';
import { percentDecode, type Settings } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { type BrokenFile, type Document, outlineOf } from '../document.ts';
import { readFileName } from '../file-name.ts';
import { isInPostFolder, isPost } from '../files/post-files.ts';
import { walk } from '../files/walk.ts';
import { valueOfKey } from '../front-matter/entry.ts';
import { readHead } from '../head.ts';
import { ownAddress } from '../origin/old-addresses.ts';
import { isInside, relativePath } from '../paths.ts';
import { sitesFor } from '../sites.ts';
import { slugify } from '../slug.ts';

const SLUG_KEY = /^\s{0,4}"?(?:slug|url|path|permalink)"?\s*[:=]\s*["']?([^"'\n#]+)/gim;

/**
 * Generators tell posts apart by date, folder or language, and WordPress by slug alone. Of the files that ask for one
 * slug the first keeps it, and the others get an ending. This depends only on the files on disk, not on the run.
 */
export class Namesakes {
  readonly #settings: Settings;
  readonly #parse: (path: string) => Document | BrokenFile;
  /** By the folder that was searched, and then by `searchKey`. */
  readonly #indexes = new Map<string, Map<string, { path: string }[]>>();
  readonly #endings = new WeakMap<Document, (string | undefined)[]>();
  readonly #groups = new Map<string, Map<string, Document[]>>();

  constructor(settings: Settings, parse: (path: string) => Document | BrokenFile) {
    this.#settings = settings;
    this.#parse = parse;
  }

  tellApart(document: Document): Document {
    const { fields, origin } = document;
    const others = mayGetEnding(document) ? this.#namesakesOf(document) : [];
    if (others.length === 0) return document;
    const earlier = others.filter((other) => this.#compare(other, document) < 0);
    const ranked = this.#endingsOf(document);
    const endings = ranked.filter(
      (ending, rank) => ending && others.every((other) => this.#endingsOf(other)[rank] !== ending),
    );
    const free = ranked.find(
      (ending, rank) => ending && earlier.every((other) => this.#endingsOf(other)[rank] !== ending),
    );
    // Nothing tells the files apart, or the generator would refuse them too: the clash is left to be reported.
    const address = origin && valueOfKey(document.entries ?? [], 'slug') && ownAddress(document);
    if (!free || (address && others.some((other) => ownAddress(other) === address))) return document;
    const withEnding = (ending: string | undefined): string => `${fields.slug}-${ending}`;
    const slug = earlier.length > 0 ? withEnding(free) : fields.slug;
    const distinct = [...new Set([...endings, ...ranked].filter(Boolean).map(withEnding))];
    return {
      ...document,
      fields: { ...fields, slug },
      otherSlugs: { ...document.otherSlugs, shared: fields.slug, distinct },
    };
  }

  #namesakesOf(document: Document): Document[] {
    const { slug, type, parent } = document.fields;
    const scope = this.#scopeOf(document);
    const key = searchKey(slug);
    const found = this.#index(scope, !!document.origin).get(key) ?? [];
    if (found.every(({ path }) => path === document.path)) return [];
    const bySlug =
      this.#groups.get(`${scope}\0${key}`) ??
      groupBy(
        found.flatMap(({ path }) => outlineOf(this.#parse(path)) ?? []),
        ({ fields }) => fields.slug,
      );
    this.#groups.set(`${scope}\0${key}`, bySlug);
    const sites = sitesFor(document, this.#settings);
    return (bySlug.get(slug) ?? []).filter(
      (other) =>
        other.path !== document.path &&
        other.fields.type === type &&
        other.fields.parent === parent &&
        mayGetEnding(other) &&
        (isAmongPosts(other) || !isAmongPosts(document)) &&
        (!!document.origin || other.fields.language === document.fields.language) &&
        sitesFor(other, this.#settings).some((site) => sites.includes(site)),
    );
  }

  /** Where namesakes are looked for. Without a generator or a config: the file's folder, above any `2024/05/`. */
  #scopeOf({ origin, path }: Document): string {
    const { content } = this.#settings;
    if (content && isInside(content, path)) return content;
    if (origin) {
      // A stray `_posts` folder does not make all that lies beside it a blog.
      return (origin.isGuess && /^.*[\\/]_posts(?=[\\/])/.exec(path)?.[0]) || origin.folder;
    }
    return dirname(path).replace(/(?:[\\/]\d{1,4})+$/, '') || dirname(path);
  }

  /** Only in a generator's project are the files opened, and then only as far as their front matter. */
  #index(scope: string, readsKeys: boolean): Map<string, { path: string }[]> {
    const settings = this.#settings;
    const keysOf = (path: string): string[] => {
      const written = readsKeys
        ? [...readHead(path).matchAll(SLUG_KEY)].map(([, value = '']) => percentDecode(value.trim()))
        : [];
      const addresses = written.map((value) => value.replace(/(?:\/index)?(?:\.html?)?\/?$/, ''));
      const names = addresses.flatMap((address) => [address, address.replace(/^.*\//, '')]);
      const name = readFileName(path, settings);
      const slugs = [name.slug, ...(name.title === 'index' ? [slugify(basename(dirname(path)))] : []), ...names];
      return [...new Set(slugs.map(searchKey))];
    };
    const index =
      this.#indexes.get(scope) ??
      groupBy(
        walk(scope, settings.root)
          .files.filter((path) => isPost(path, settings))
          .flatMap((path) => keysOf(path).map((key) => ({ key, path }))),
        ({ key }) => key,
      );
    this.#indexes.set(scope, index);
    return index;
  }

  /** Posts come before drafts, other files and withheld ones, then the main language, then the earliest date. */
  #compare(a: Document, b: Document): number {
    const [first = '', second = ''] = [a, b].map((document) => {
      const { fields, path } = document;
      const isMain = fields.language === this.#settings.defaultLanguage;
      const language = this.#languageMark(document) === undefined ? 0 : isMain ? 1 : 2;
      const place = path.normalize('NFC').replaceAll('\\', '/');
      const kind = isAmongPosts(document) ? (place.includes('/_drafts/') ? 1 : 0) : 2;
      return [document.withheld ? 1 : 0, kind, language, fields.date ?? 'none', place].join(' ');
    });
    return first < second ? -1 : 1;
  }

  /** Beside `index.en.md`, `index.md` is in the generator's main language, whatever our default is. */
  #languageMark({ path, fields: { language } }: Document): string | undefined {
    const isMarked = language !== this.#settings.defaultLanguage || basename(path).includes(`.${language}.`);
    return isMarked ? slugify(language) : undefined;
  }

  /** What can tell a file from its namesakes, the most telling first. */
  #endingsOf(document: Document): (string | undefined)[] {
    const { fields, origin, path } = document;
    const day = fields.date?.slice(0, 10);
    if (!origin) return [day];
    const known = this.#endings.get(document);
    if (known) return known;
    const language = this.#languageMark(document);
    const names = relativePath(origin.folder, path)
      .replace(/\.\w+$/, '')
      .split('/')
      .map((name) => slugify(name.replace(/^_/, '')));
    const [file, ...folders] = names.reverse().map((name) => (name === fields.slug || name === 'index' ? '' : name));
    const [folder, above] = folders.filter(Boolean);
    const places = [folder, above && `${above}-${folder}`];
    const dated = [language, ...places].map((ending) => day && ending && `${day}-${ending}`);
    const endings = [language, day, ...places, ...dated, file];
    this.#endings.set(document, endings);
    return endings;
  }
}

function isAmongPosts({ path, origin }: Document): boolean {
  return !origin || isInPostFolder(path, origin);
}

/** Outside a generator's project, only files that have a date in their name and no `slug` take part. */
function mayGetEnding({ origin, otherSlugs }: Document): boolean {
  return !!origin || !!otherSlugs?.distinct.length;
}

/** A slug that was made for a bare number has only that number in common with the file's name or address. */
function searchKey(slug: string): string {
  return slugify(slug).replace(/^.*-(?=\d+$)/, '');
}
