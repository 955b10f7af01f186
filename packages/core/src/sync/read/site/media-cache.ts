import { createHash } from 'node:crypto';
import { basename, extname } from 'node:path';
import {
  BlogError,
  type ImageSettings,
  InterruptedError,
  type Message,
  percentDecode,
  RequestError,
  SiteError,
} from '@blog/shared';
import pLimit, { type LimitFunction } from 'p-limit';
import type { DownloaderOptions } from '../../../http/guarded-downloader.ts';
import { isAnimated } from '../../../source/images/animation.ts';
import { identifyAsset, type PreparedAsset, prepareAsset } from '../../../source/images/asset.ts';
import { siteSlug } from '../../../source/slug.ts';
import type { Client } from '../../../wordpress/client.ts';
import { findLibraryFiles } from '../../../wordpress/library.ts';
import { readMediaById, readMediaBySlug, uploadMedia } from '../../../wordpress/media.ts';
import type { Media } from '../../../wordpress/resources.ts';
import { findPulledMedia, hasPulledName, type PulledMedia } from '../stamp/pulled-key.ts';
import type { PrepareRemote, RemoteAsset } from './remote-assets.ts';

/** A file that a post needs on the site. */
export interface Asset {
  path: string;
  /** A hash of the file's bytes and the image settings. */
  id: string;
  /** The attachment that `blog pull` downloaded the file from. */
  origin?: PulledMedia;
  alt?: string;
  /** Set for the picture of a diagram. No file is at `path`, and `id` is a hash of the source. Rendering adds `draw`. */
  diagram?: { draw?: () => Promise<Uint8Array> };
  /** Set for an image on another host. `path` is this address without its query, and `id` is a hash of the address. */
  url?: string;
}

export interface Attachment {
  id: number;
  url: string;
  size?: string;
  /** WordPress would offer still copies of it to the browser. */
  animated?: true;
}

const FILES_IN_MEMORY = 4;
/** Twice a usual column of text. A copy that is at least this wide is worth its `srcset`. */
const SHARP_WIDTH = 1280;
/** Types that some sites refuse, and that can be sent as an older one. */
const CONVERTIBLE: RegExp = /^image\/(?:svg\+xml|avif|webp)$/;

/** Ends the file name of an animation from another host, since later runs do not have its bytes. */
const ANIMATED_MARK = '-animated';

/** An image on another host. It is known by its address alone, so that no run downloads it to find its attachment. */
export function remoteAsset(url: string): Asset {
  return { path: url.replace(/\?.*/, ''), id: createHash('sha256').update(url).digest('hex').slice(0, 20), url };
}

function titleOf({ path }: Asset): string {
  return basename(path, extname(path)).normalize('NFC');
}

/** Attachments are found again by this slug, so it is a stored format; the digit is its version. */
function mediaSlug(asset: Asset): string {
  return `${asset.diagram ? 'blog-diagram1' : asset.url ? 'blog-remote1' : 'blog1'}-${asset.id}`;
}

/** Knows which local files the site's media library has. Files with the same bytes are uploaded once. */
export class MediaCache {
  readonly #images: ImageSettings;
  readonly #ids = new Map<string, string>();
  readonly #bySlug = new Map<string, Media | undefined>();
  readonly #byId = new Map<number, Media | undefined>();
  readonly #uploads = new Map<string, Promise<Message[]>>();
  readonly #failures = new Map<string, BlogError>();
  // The first upload goes alone: two that both have to make the month's folder fail in WordPress.
  readonly #limit: LimitFunction = pLimit(1);
  readonly #queuesByName = new Map<string, LimitFunction>();
  readonly #refusedTypes = new Set<string>();
  readonly #animated = new Map<string, boolean>();
  readonly #downloads: DownloaderOptions;
  #remote: Promise<PrepareRemote> | undefined;

  constructor(images: ImageSettings, downloads: DownloaderOptions = {}) {
    this.#downloads = downloads;
    this.#images = images;
  }

  asset(path: string, pulled: PulledMedia[] = []): Asset {
    const id = this.#ids.get(path) ?? identifyAsset(path, this.#images);
    this.#ids.set(path, id);
    return { path, id, origin: findPulledMedia(pulled, id, path) };
  }

  attachment(asset: Asset): Attachment | undefined {
    const original = this.#byId.get(asset.origin?.id ?? 0);
    const full = [original?.url, original?.scaled?.originalUrl].flatMap((url) => (url ? [['full', url] as const] : []));
    const sizes = [...full, ...Object.entries(original?.sizes ?? {})];
    const [size, url] = sizes.find(([, address]) => asset.origin && hasPulledName(asset.origin, address)) ?? [];
    if (original && url) return { id: original.id, url, size };
    const media = this.#bySlug.get(mediaSlug(asset));
    return media && this.#showWhole(media, asset);
  }

  /** WordPress's own copies of an image are still, and it scales by height too, which makes a tall image narrow. */
  #showWhole({ id, url, scaled }: Media, { path, diagram, url: remote }: Asset): Attachment {
    const isAnimation = (): boolean => {
      if (diagram) return false;
      if (remote) return basename(url).includes(ANIMATED_MARK);
      if (!this.#animated.has(path)) this.#animated.set(path, isAnimated(path));
      return this.#animated.get(path) === true;
    };
    // WordPress adds no `srcset` to the original of a scaled image, nor to a GIF.
    if (scaled && ((scaled.height > scaled.width && scaled.width < SHARP_WIDTH) || isAnimation())) {
      return { id, url: scaled.originalUrl };
    }
    return !/\.gif(?:\?|$)/i.test(url) && isAnimation() ? { id, url, animated: true } : { id, url };
  }

  address(id: number): string | undefined {
    return this.#byId.get(id)?.url;
  }

  failure(asset: Asset): BlogError | undefined {
    return this.#failures.get(asset.id);
  }

  async readIds(client: Client, ids: number[]): Promise<void> {
    const fresh = [...new Set(ids)].filter((id) => !this.#byId.has(id));
    if (fresh.length === 0) return;
    const found = new Map((await readMediaById(client, fresh)).map((media) => [media.id, media]));
    for (const id of fresh) this.#byId.set(id, found.get(id));
  }

  async read(client: Client, assets: Asset[]): Promise<void> {
    await this.readIds(
      client,
      assets.flatMap((asset) => asset.origin?.id ?? []),
    );
    const slugs = assets.filter((asset) => !this.attachment(asset)).map(mediaSlug);
    const fresh = [...new Set(slugs)].filter((slug) => !this.#bySlug.has(slug));
    if (fresh.length === 0) return;
    const found = new Map((await readMediaBySlug(client, fresh)).map((media) => [media.slug, media]));
    for (const slug of fresh) this.#bySlug.set(slug, this.#bySlug.get(slug) ?? found.get(slug));
    await this.#findOwn(
      client,
      assets.filter((asset) => fresh.includes(mediaSlug(asset)) && !this.attachment(asset)),
    );
  }

  /** A featured image whose address is on the site itself is most likely in its library already. */
  async #findOwn(client: Client, assets: Asset[]): Promise<void> {
    const own = assets.filter(({ url }) => url && this.#downloads.typedHosts?.includes(new URL(url).host));
    const names = own.map((asset) => percentDecode(titleOf(asset)).replace(/-\d+x\d+$|-scaled$/, ''));
    const files = await findLibraryFiles(client, [...new Set(names)]);
    for (const asset of own) {
      const file = files.find(({ url }) => URL.parse(url)?.pathname === new URL(asset.path).pathname);
      if (file) this.#bySlug.set(mediaSlug(asset), { id: file.id, url: file.url, slug: '', alt: '' });
    }
  }

  /** Returns the upload's messages to the caller that started it. Other callers wait for it and get undefined. */
  async upload(client: Client, asset: Asset, onStart: () => void): Promise<Message[] | undefined> {
    const running = this.#uploads.get(asset.id);
    const upload = running ?? this.#queueFor(asset)(() => this.#limit(() => this.#attempt(client, asset, onStart)));
    this.#uploads.set(asset.id, upload);
    const notes = await upload;
    return running || this.failure(asset) ? undefined : notes;
  }

  /** WordPress looks for a free file name and then takes it, so two `cover.png` at once would overwrite each other. */
  #queueFor(asset: Asset): LimitFunction {
    const name = siteSlug(titleOf(asset));
    const queue = this.#queuesByName.get(name) ?? pLimit(1);
    this.#queuesByName.set(name, queue);
    return queue;
  }

  async #prepare({ path, diagram, url }: Asset): Promise<PreparedAsset & Partial<RemoteAsset>> {
    if (url) {
      this.#remote ??= import('./remote-assets.ts').then((loaded) =>
        loaded.remoteAssets(this.#images, this.#downloads),
      );
      return (await this.#remote)(url, this.#refusedTypes);
    }
    if (!diagram?.draw) return prepareAsset(path, this.#images, { refused: this.#refusedTypes });
    return { bytes: await diagram.draw(), mimeType: 'image/png', extension: 'png', messages: [] };
  }

  async #attempt(client: Client, asset: Asset, onStart: () => void): Promise<Message[]> {
    let sentType = '';
    try {
      // The scan may have missed a diagram, such as one that a shortcode makes. Then the site was not yet asked for it.
      if (asset.diagram) await this.read(client, [asset]);
      if (asset.diagram && this.attachment(asset)) return [];
      onStart();
      const { bytes, mimeType, extension, messages, title = titleOf(asset), animated } = await this.#prepare(asset);
      sentType = mimeType;
      const fileName = `${title}${animated ? ANIMATED_MARK : ''}.${extension.replace(/^\./, '')}`;
      const upload = { slug: mediaSlug(asset), fileName, mimeType, bytes, title, alt: asset.alt ?? '' };
      this.#bySlug.set(upload.slug, await uploadMedia(client, upload));
      this.#limit.concurrency = FILES_IN_MEMORY;
      return messages;
    } catch (error) {
      if (!(error instanceof BlogError) || error instanceof SiteError || error instanceof InterruptedError) throw error;
      if (CONVERTIBLE.test(sentType) && error instanceof RequestError && error.code === 'file-type-refused') {
        this.#refusedTypes.add(sentType);
        return this.#attempt(client, asset, onStart);
      }
      this.#failures.set(asset.id, error);
      return [];
    }
  }
}
