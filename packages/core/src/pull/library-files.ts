import { dirname, extname, join } from 'node:path';
import { type BlogError, type Message, message, RequestError } from '@blog/shared';
import { pictureId } from '../render/diagrams/identity.ts';
import { mediaType } from '../source/images/media-types.ts';
import { isInside } from '../source/paths.ts';
import type { Client } from '../wordpress/client.ts';
import { findLibraryFiles, type LibraryFile, readLibraryFiles } from '../wordpress/library.ts';
import { downloadMedia } from '../wordpress/media.ts';
import type { Post } from '../wordpress/resources.ts';
import { addressKey, hostOf, withoutQuery } from './address-key.ts';
import { type AttachedLists, readAttachedLists, withListedFiles } from './attached-files.ts';
import { type Folder, safeName } from './files/folder.ts';
import { mentionsOf } from './post-mentions.ts';

/** A file of the library, beside a post. */
export interface LocalFile extends LibraryFile {
  path: string;
}

/** An attachment's ID, or the address of one of its sizes. */
export type FileName = number | string;

/** Knows which of the posts' images and other files are in the site's own library, and downloads each once for a folder. */
export class Library {
  /** The attachments that have become files. */
  readonly pulledIds: Set<number> = new Set();
  /** The attachments that a `[gallery]` shows. */
  readonly galleryIds: Set<number> = new Set();
  readonly #client: Client;
  readonly #folder: Folder;
  readonly #dryRun: boolean;
  readonly #byAddress = new Map<string, LibraryFile>();
  readonly #byPath = new Map<string, LibraryFile>();
  readonly #byPage = new Map<string, LibraryFile>();
  readonly #originals = new Map<number, LibraryFile>();
  readonly #attached = new Map<number, AttachedLists>();
  readonly #downloads = new Map<string, Promise<string>>();

  constructor(client: Client, folder: Folder, dryRun: boolean) {
    this.#client = client;
    this.#folder = folder;
    this.#dryRun = dryRun;
  }

  /** `inFields` are the IDs and addresses of files that the posts have outside their text. */
  async read(posts: Post[], inFields: FileName[]): Promise<void> {
    const mentions = posts.map(mentionsOf);
    await Promise.all(posts.map((post) => this.#readGalleries(post)));
    const ids = [
      ...inFields.filter((name) => typeof name === 'number'),
      ...[...this.#attached.values()].flatMap((lists) => [...lists.values()].flatMap((list) => list.ids)),
      ...posts.map((post) => Number(post.featured_media)),
      ...mentions.flatMap((each) => [...each.ids, ...each.shownIds]),
    ];
    this.#learn(await readLibraryFiles(this.#client, [...new Set(ids)].filter(Boolean)));
    // A file that was typed in by its address names no attachment.
    const hosts = new Set([...this.#byAddress.keys(), ...posts.map(({ link }) => addressKey(link))].map(hostOf));
    const fieldKeys = inFields.flatMap((name) => (typeof name === 'string' ? addressKey(name) : []));
    const keys = [...mentions.flatMap((each) => each.keys), ...fieldKeys].map(withoutQuery);
    const unknown = keys.filter((key) => !this.#byAddress.has(key) && hosts.has(hostOf(key)) && mediaType(key));
    const names = unknown.map((key) => key.replace(/^.*\/|(?:-\d+x\d+|-scaled)?\.\w+$/g, ''));
    this.#learn(await findLibraryFiles(this.#client, [...new Set(names)].filter(Boolean)));
  }

  /** What the post's shortcodes without `ids` show. */
  attachedLists(post: Post): AttachedLists {
    return this.#attached.get(post.id) ?? new Map();
  }

  /** The file that a custom field names. */
  named(name: FileName): LibraryFile | undefined {
    return typeof name === 'number' ? this.withId(name) : this.#byAddress.get(addressKey(name));
  }

  /** Without the pictures of diagrams, which become fences again. */
  inContent(post: Post): LibraryFile[] {
    const { keys, ids } = mentionsOf(post);
    const files = [...keys.map((key) => this.at(key, post) ?? this.withPage(key)), ...ids.map((id) => this.withId(id))];
    return [...new Set(files)].flatMap((file) => (file && !pictureId(file.url) ? file : []));
  }

  /** After a move to another domain or a CDN, a post still names the attachment, under the old host. */
  at(address: string, post: Post): LibraryFile | undefined {
    const key = withoutQuery(address);
    const moved = this.#byPath.get(key.slice(key.indexOf('/')));
    return this.#byAddress.get(key) ?? (moved && mentionsOf(post).shownIds.includes(moved.id) ? moved : undefined);
  }

  /** The attachment whose own page has this `addressKey`. */
  withPage(key: string): LibraryFile | undefined {
    return this.#byPage.get(key);
  }

  /** An attachment in its full size. */
  withId(id: unknown): LibraryFile | undefined {
    return this.#originals.get(Number(id));
  }

  /** A file that cannot be had keeps its address in the post, and adds a warning to `messages`. */
  async download(file: LibraryFile, postPath: string, messages: Message[]): Promise<LocalFile | undefined> {
    const folder = join(dirname(postPath), isImage(file.url) ? 'images' : 'files');
    const key = `${folder}\0${file.url}`;
    const download = this.#downloads.get(key) ?? this.#store(file, folder);
    this.#downloads.set(key, download);
    try {
      const path = await download;
      this.pulledIds.add(file.id);
      return { ...file, path };
    } catch (error) {
      if (!(error instanceof RequestError) && (error as BlogError).code !== 'symbolic-link') throw error;
      messages.push(
        message(
          'warning',
          'image-not-downloaded',
          `${(error as BlogError).message} The post keeps the file that the site has.`,
        ),
      );
      return undefined;
    }
  }

  async #readGalleries(post: Post): Promise<void> {
    const lists = await readAttachedLists(this.#client, post);
    if (lists.size > 0) this.#attached.set(post.id, lists);
    for (const [, ids = ''] of withListedFiles(post.content, lists).matchAll(/\[gallery [^\]]*?\bids=["']?([\d, ]+)/g))
      for (const id of ids.split(',')) this.galleryIds.add(Number(id));
  }

  async #store({ id, url }: LibraryFile, folder: string): Promise<string> {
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
      throw new RequestError('download-failed', `cannot download ${url}: the server sent no such file.`, 200);
    for (let count = 1; !path || this.#folder.has(path); path = claim(count++)) {
      if (path && this.#folder.holds(path, bytes)) return path;
    }
    this.#folder.create(path, bytes, isInside(this.#folder.path, folder) ? this.#folder.path : dirname(folder));
    return path;
  }

  #learn(files: LibraryFile[]): void {
    for (const file of files) {
      const key = withoutQuery(addressKey(file.url));
      // Only what can be uploaded again.
      if (!mediaType(key)) continue;
      this.#byAddress.set(key, file);
      this.#byPath.set(key.slice(key.indexOf('/')), file);
      if (file.size !== 'full') continue;
      this.#originals.set(file.id, file);
      for (const page of [file.page, `${this.#client.address.site}/?attachment_id=${file.id}`])
        if (page) this.#byPage.set(addressKey(page), file);
    }
  }
}

function isImage(url: string): boolean {
  return !!mediaType(withoutQuery(url))?.startsWith('image/');
}
