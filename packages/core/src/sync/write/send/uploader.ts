import { BlogError, type ImageSettings, InterruptedError, type Message, RequestError, SiteError } from '@blog/shared';
import pLimit, { type LimitFunction } from 'p-limit';
import type { DownloaderOptions } from '../../../http/guarded-downloader.ts';
import { type PreparedAsset, prepareAsset } from '../../../source/images/asset.ts';
import { siteSlug } from '../../../source/slug.ts';
import type { Client } from '../../../wordpress/client.ts';
import { uploadMedia } from '../../../wordpress/media.ts';
import { ANIMATED_MARK, type Asset, type MediaCache, mediaSlug, titleOf } from '../../read/site/media-cache.ts';
import type { PrepareRemote, RemoteAsset } from './remote-assets.ts';

/** More than the requests in flight, so that the next files are ready when one has gone. */
const FILES_IN_MEMORY = 6;
/** Types that some sites refuse, and that can be sent as an older one. */
const CONVERTIBLE: RegExp = /^image\/(?:svg\+xml|avif|webp)$/;

/** Uploads files to one site, and tells its `MediaCache` how each has ended. Files with the same bytes go once. */
export class Uploader {
  readonly #client: Client;
  readonly #media: MediaCache;
  readonly #images: ImageSettings;
  readonly #downloads: DownloaderOptions;
  readonly #uploads = new Map<string, Promise<Message[]>>();
  // The first upload goes alone: two that both have to make the month's folder fail in WordPress.
  readonly #limit: LimitFunction = pLimit(1);
  readonly #queuesByName = new Map<string, LimitFunction>();
  readonly #refusedTypes = new Set<string>();
  #remote: Promise<PrepareRemote> | undefined;

  constructor(client: Client, media: MediaCache, images: ImageSettings, downloads: DownloaderOptions) {
    this.#client = client;
    this.#media = media;
    this.#images = images;
    this.#downloads = downloads;
  }

  /** Returns the upload's messages to the caller that started it. Other callers wait for it and get undefined. */
  async upload(asset: Asset, onStart: () => void): Promise<Message[] | undefined> {
    const running = this.#uploads.get(asset.id);
    const upload = running ?? this.#queueFor(asset)(() => this.#limit(() => this.#attempt(asset, onStart)));
    this.#uploads.set(asset.id, upload);
    const notes = await upload;
    return running || this.#media.failure(asset) ? undefined : notes;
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

  async #attempt(asset: Asset, onStart: () => void): Promise<Message[]> {
    let sentType = '';
    try {
      // The scan may have missed a diagram, such as one that a shortcode makes. Then the site was not yet asked for it.
      if (asset.diagram) await this.#media.read(this.#client, [asset]);
      if (asset.diagram && this.#media.attachment(asset)) return [];
      onStart();
      const { bytes, mimeType, extension, messages, title = titleOf(asset), animated } = await this.#prepare(asset);
      sentType = mimeType;
      const fileName = `${title}${animated ? ANIMATED_MARK : ''}.${extension.replace(/^\./, '')}`;
      const upload = { slug: mediaSlug(asset), fileName, mimeType, bytes, title, alt: asset.alt ?? '' };
      const media = await uploadMedia(this.#client, upload);
      this.#media.setUploaded(asset, media);
      this.#limit.concurrency = FILES_IN_MEMORY;
      return media.warning ? [...messages, media.warning] : messages;
    } catch (error) {
      if (!(error instanceof BlogError) || error instanceof SiteError || error instanceof InterruptedError) throw error;
      if (CONVERTIBLE.test(sentType) && error instanceof RequestError && error.code === 'file-type-refused') {
        this.#refusedTypes.add(sentType);
        return this.#attempt(asset, onStart);
      }
      this.#media.setUploaded(asset, error);
      return [];
    }
  }
}
