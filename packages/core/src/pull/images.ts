import { dirname, extname, join } from 'node:path';
import { type BlogError, type Message, message, percentDecode, RequestError } from '@blog/shared';
import { mapAddresses } from '../convert/content/addresses.ts';
import { pictureId } from '../render/diagrams/identity.ts';
import { mediaType } from '../source/media-types.ts';
import { isInside } from '../source/paths.ts';
import type { Client } from '../wordpress/client.ts';
import type { Post } from '../wordpress/contract.ts';
import { findImages, type LibraryImage, readImagesById } from '../wordpress/library.ts';
import { downloadMedia } from '../wordpress/media.ts';
import { type Folder, safeName } from './folder.ts';

/** An image of the library, beside a post. */
export interface LocalImage extends LibraryImage {
  path: string;
}

/** The same for all spellings of an address. Old posts often have another scheme or a `www.` more or less. */
export function addressKey(address: string, base?: string): string {
  const url = URL.parse(address, base);
  if (!url || !/^https?:$/.test(url.protocol)) return '';
  return url.host.replace(/^www\./, '') + percentDecode(url.pathname).replace(/\/$/, '') + url.search;
}

/** Knows which of the posts' images are in the site's own library, and downloads each once for a folder. */
export class Images {
  readonly #client: Client;
  readonly #folder: Folder;
  readonly #dryRun: boolean;
  readonly #byAddress = new Map<string, LibraryImage>();
  readonly #byPath = new Map<string, LibraryImage>();
  readonly #originals = new Map<number, LibraryImage>();
  readonly #downloads = new Map<string, Promise<string>>();

  constructor(client: Client, folder: Folder, dryRun: boolean) {
    this.#client = client;
    this.#folder = folder;
    this.#dryRun = dryRun;
  }

  async read(posts: Post[]): Promise<void> {
    const ids = posts.flatMap((post) => [
      post.featured_media,
      ...(markupOf(post).match(/(?<=\bwp-image-)\d{1,15}/g) ?? []),
    ]);
    this.#learn(await readImagesById(this.#client, ids.map(Number).filter(Boolean)));
    // An image that was typed in by its address names no attachment.
    const hostOf = (key: string): string => key.slice(0, key.indexOf('/'));
    const hosts = new Set([...this.#byAddress.keys(), ...posts.map(({ link }) => `${addressKey(link)}/`)].map(hostOf));
    const unknown = posts.flatMap(embeddedKeys).filter((key) => !this.#byAddress.has(key) && hosts.has(hostOf(key)));
    const names = unknown.filter(isImage).map((key) => key.replace(/^.*\/|(?:-\d+x\d+|-scaled)?\.\w+$/g, ''));
    this.#learn(await findImages(this.#client, [...new Set(names)].filter(Boolean)));
  }

  /** Without the pictures of diagrams, which become fences again. */
  inContent(post: Post): LibraryImage[] {
    const images = embeddedKeys(post).flatMap((key) => this.at(key, post) ?? []);
    return [...new Set(images)].filter(({ url }) => !pictureId(url));
  }

  /** After a move to another domain or a CDN, a post still names the attachment, under the old host. */
  at(key: string, post: Post): LibraryImage | undefined {
    const moved = this.#byPath.get(key.slice(key.indexOf('/')));
    return (
      this.#byAddress.get(key) ??
      (moved && new RegExp(`wp-image-${Number(moved.id)}\\b`).test(post.content) ? moved : undefined)
    );
  }

  featured(post: Post): LibraryImage | undefined {
    return this.#originals.get(Number(post.featured_media));
  }

  /** An image that cannot be had keeps its address in the post, and adds a warning to `messages`. */
  async download(image: LibraryImage, postPath: string, messages: Message[]): Promise<LocalImage | undefined> {
    const folder = join(dirname(postPath), 'images');
    const key = `${folder}\0${image.url}`;
    const download = this.#downloads.get(key) ?? this.#store(image, folder);
    this.#downloads.set(key, download);
    try {
      return { ...image, path: await download };
    } catch (error) {
      if (!(error instanceof RequestError) && (error as BlogError).code !== 'symbolic-link') throw error;
      messages.push(
        message(
          'warning',
          'image-not-downloaded',
          `${(error as BlogError).message} The post keeps the image that the site has.`,
        ),
      );
      return undefined;
    }
  }

  async #store({ id, url }: LibraryImage, folder: string): Promise<string> {
    const file = addressKey(url).replace(/\?.*|^.*\//g, '');
    const extension = extname(file).toLowerCase();
    const stem = safeName(file.slice(0, -extension.length), String(id));
    const claim = (count: number): string | undefined => {
      const path = join(folder, [stem, count > 0 && id, count > 1 && count].filter(Boolean).join('-') + extension);
      return this.#folder.claim(path) ? path : undefined;
    };
    // Claimed before the download, so that names do not depend on which reply comes first.
    let path = claim(0);
    if (this.#dryRun) return path ?? join(folder, `${stem}-${id}${extension}`);
    const bytes = await downloadMedia(this.#client, url);
    if (bytes.length === 0 || /^\s*<(?:!doctype html|html)/i.test(Buffer.from(bytes.subarray(0, 200)).toString()))
      throw new RequestError('download-failed', `cannot download ${url}: the server sent no image.`, 200);
    for (let count = 1; !path || this.#folder.has(path); path = claim(count++)) {
      if (path && this.#folder.holds(path, bytes)) return path;
    }
    this.#folder.create(path, bytes, isInside(this.#folder.path, folder) ? this.#folder.path : dirname(folder));
    return path;
  }

  #learn(images: LibraryImage[]): void {
    for (const image of images.filter(({ url }) => isImage(addressKey(url)))) {
      const key = addressKey(image.url);
      this.#byAddress.set(key, image);
      this.#byPath.set(key.slice(key.indexOf('/')), image);
      if (image.size === 'full') this.#originals.set(image.id, image);
    }
  }
}

function isImage(key: string): boolean {
  return !!mediaType(key.replace(/\?.*/, ''))?.startsWith('image/');
}

function markupOf({ content, meta }: Post): string {
  return content + String(meta?.footnotes ?? '').replace(/\\(["/])/g, '$1');
}

function embeddedKeys(post: Post): string[] {
  const keys: string[] = [];
  mapAddresses(markupOf(post), (url, use) => {
    if (use === 'embed') keys.push(addressKey(url, post.link));
    return url;
  });
  return keys;
}
