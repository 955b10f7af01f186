import { dirname, join, posix } from 'node:path';
import { isMachinePath, pathOnHosts, percentDecode, type Settings } from '@blog/shared';
import type { Reference } from '../../render/options.ts';
import type { Document } from '../document.ts';
import { Listing } from '../files/listing.ts';
import { mediaType } from '../images/media-types.ts';
import { isInside, relativePath } from '../paths.ts';
import { FileFinder, notFound, SITE_PREFIX, wikiFragment } from './file-finder.ts';
import { FormerSite, type ProjectFiles } from './former-site.ts';
import { type Located, missing } from './located.ts';
import { findByMachinePath } from './machine-path.ts';

const KEEP: Located = { kind: 'keep' };
/** What is no path on the old site: another URL, a template tag, or a path that WordPress serves by itself. */
const NOT_OLD_PATH = /^(?:[a-z][a-z\d+.-]+:|\/\/|\/?$|\/(?:wp-|(?:category|tag|author|feed)(?:\/|$)))|\{[{%]/i;

/** Follows references from a post to files and other posts: as paths on disk, else as addresses on the old site. */
export class Locator {
  readonly #root: string;
  readonly #listing = new Listing();
  readonly #finder: FileFinder;
  readonly #formerSite: FormerSite;

  constructor(settings: Settings, files: ProjectFiles) {
    this.#root = settings.root;
    this.#finder = new FileFinder(settings, files.posts, this.#listing);
    this.#formerSite = new FormerSite(settings, files, this.#listing);
  }

  locate(from: Document, reference: Reference): Located {
    const written = reference.target.trim();
    if (reference.style !== 'url') return this.#byName(from, written, reference);
    const own = from.origin?.generator.link?.(written, relativePath(from.origin.folder, from.path), from.origin.config);
    if (own && from.origin) {
      if ('url' in own) return { kind: 'url', url: own.url };
      const target = relativePath(dirname(from.path), join(from.origin.folder, own.file));
      const found = this.#finder.find(from.path, { ...reference, target });
      const isLost = found.kind === 'missing' && found.code.startsWith('missing-');
      return (isLost && this.#byOldAddress(from, written.replace(/^.\w+.\/?/, '/'), reference)) || found;
    }
    if (isMachinePath(written)) {
      const advice =
        ' The path is on one machine only. Copy the file into the project, and give its path from the post.';
      return this.#byMachinePath(from, written, reference) ?? notFound(reference, written, () => advice);
    }
    const onOldHost = pathOnHosts(written, from.origin?.hosts ?? []);
    if (onOldHost !== undefined) {
      const found = this.#byOldAddress(from, onOldHost, reference);
      return found?.kind === 'post' || found?.kind === 'file' ? found : KEEP;
    }

    const target = withoutAlias(written.replace(SITE_PREFIX, '/'));
    const onDisk = this.#finder.find(from.path, { ...reference, target });
    if (onDisk.kind === 'file' || onDisk.kind === 'post') return onDisk;
    if (onDisk.kind === 'missing' && !/^(?:missing-|dead-link)/.test(onDisk.code)) return onDisk;
    const found =
      this.#inMediaFolder(from, target, reference) ??
      this.#byOldAddress(from, target, reference) ??
      (/^\/(?:Users|home)\//.test(target) ? this.#byMachinePath(from, target, reference) : undefined);
    if (found) return found;
    const isOldPath =
      onDisk.kind === 'keep' && from.origin && target.startsWith('/') && !NOT_OLD_PATH.test(split(target).path);
    if (!isOldPath) return onDisk;
    const text = `no post had the address ${target}, so the link is left as it is. Correct it, or give its full address.`;
    return missing('warning', 'dead-link', () => text);
  }

  #byName(from: Document, written: string, reference: Reference): Located {
    const onDisk = this.#finder.find(from.path, reference);
    if (onDisk.kind !== 'missing' || onDisk.code !== 'dead-link') return onDisk;
    const [, name = '', fragment = ''] = /^([^#]*)(.*)/s.exec(written) ?? [];
    const path = this.#formerSite.postNamed(from, name.trim()) ?? this.#formerSite.postAt(from, `/${name}`);
    return path
      ? { kind: 'post', path, fragment: reference.style === 'wiki' ? wikiFragment(fragment) : fragment }
      : onDisk;
  }

  #byMachinePath(from: Document, written: string, reference: Reference): Located | undefined {
    const path = findByMachinePath(written, this.#finder.above(from.path), this.#listing);
    return path ? this.#finder.accept(path, '', reference) : undefined;
  }

  #byOldAddress(from: Document, target: string, reference: Reference): Located | undefined {
    const { path, fragment } = split(target);
    if (/^(?:[a-z][a-z\d+.-]+:|\/\/|\/?$)|\{[{%]/i.test(path)) return undefined;
    if (reference.use === 'embed' || mediaType(path) !== undefined) {
      const cover = from.fields.featuredImage;
      const isCover = (typeof cover === 'object' ? cover.src : cover) === target;
      const file =
        this.#formerSite.fileAt(from, path) ?? (isCover ? this.#formerSite.themePicture(from, path) : undefined);
      return file && isInside(this.#root, file) ? this.#finder.accept(file, '', reference) : undefined;
    }
    const post = this.#formerSite.postAt(from, path.replace(/\.mdx?$/, ''));
    return post ? { kind: 'post', path: post, fragment, oldAddress: reference.target.replace(/#.*/s, '') } : undefined;
  }

  /** Chirpy puts a post's `media_subpath`, and the site's `cdn`, in front of each of its pictures. */
  #inMediaFolder(from: Document, target: string, reference: Reference): Located | undefined {
    if (from.generator?.name !== 'jekyll' || reference.use !== 'embed' || /:|^\/\/|\{[{%]/.test(target))
      return undefined;
    const textOf = (scope: 'page' | 'site', keys: string[]): string =>
      keys.map((key) => from.variable?.(scope, [key])).find((value): value is string => typeof value === 'string') ??
      '';
    const folder = textOf('page', ['media_subpath', 'img_path']);
    const path = posix.join('/', folder, target);
    const onDisk = folder ? this.#byOldAddress(from, path, reference) : undefined;
    const [host, rest] = folder.includes('//')
      ? [folder, posix.join('/', target)]
      : [textOf('site', ['cdn', 'img_cdn']), path];
    const url = host.replace(/\/$/, '') + rest;
    return onDisk ?? (/^https?:/.test(url) && URL.canParse(url) ? { kind: 'url', url: new URL(url).href } : undefined);
  }
}

function split(target: string): { path: string; fragment: string } {
  const [, path = '', fragment = ''] = /^([^?#]*)[^#]*(#.+)?/s.exec(target) ?? [];
  return { path: percentDecode(path).replaceAll('\\', '/'), fragment };
}

/** Docusaurus calls its folder `@site`, and Astro's projects often call `src/assets` `@assets`. */
function withoutAlias(target: string): string {
  return target.replace(/^@site\/|^pathname:\/\/\//, '/').replace(/^[@~](?=(?:assets|images)\/)/, '@/');
}
