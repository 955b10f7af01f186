import { createHash } from 'node:crypto';
import { basename, extname } from 'node:path';
import { BlogError, type ImageSettings, percentDecode } from '@blog/shared';
import { isAnimated } from '../../../source/images/animation.ts';
import { identifyAsset } from '../../../source/images/asset.ts';
import type { Client } from '../../../wordpress/client.ts';
import { findLibraryFiles } from '../../../wordpress/library.ts';
import { readMediaById, readMediaBySlug } from '../../../wordpress/media.ts';
import type { Media } from '../../../wordpress/resources.ts';
import { findPulledMedia, hasPulledName, type PulledMedia } from '../stamp/pulled-key.ts';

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

/** Twice a usual column of text. A copy that is at least this wide is worth its `srcset`. */
const SHARP_WIDTH = 1280;

/** Ends the file name of an animation from another host, since later runs do not have its bytes. */
export const ANIMATED_MARK = '-animated';

/** An image on another host. It is known by its address alone, so that no run downloads it to find its attachment. */
export function remoteAsset(url: string): Asset {
  return {
    path: url.replace(/\?.*|(?<=^data:[\w/]+);.*/, ''),
    id: createHash('sha256').update(url).digest('hex').slice(0, 20),
    url,
  };
}

export function titleOf({ path }: Asset): string {
  return basename(path, extname(path)).normalize('NFC');
}

/** Attachments are found again by this slug, so it is a stored format; the digit is its version. */
export function mediaSlug(asset: Asset): string {
  return `${asset.diagram ? 'blog-diagram1' : asset.url ? 'blog-remote1' : 'blog1'}-${asset.id}`;
}

/** Knows which local files the site's media library has. */
export class MediaCache {
  readonly #images: ImageSettings;
  readonly #ids = new Map<string, string>();
  readonly #bySlug = new Map<string, Media | undefined>();
  readonly #byId = new Map<number, Media | undefined>();
  readonly #failures = new Map<string, BlogError>();
  readonly #animated = new Map<string, boolean>();
  readonly #siteHost: string;

  constructor(images: ImageSettings, siteHost: string) {
    this.#siteHost = siteHost;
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
    const own = assets.filter(({ url }) => url && new URL(url).host === this.#siteHost);
    const names = own.map((asset) => percentDecode(titleOf(asset)).replace(/-\d+x\d+$|-scaled$/, ''));
    const files = await findLibraryFiles(client, [...new Set(names)]);
    for (const asset of own) {
      const file = files.find(({ url }) => URL.parse(url)?.pathname === new URL(asset.path).pathname);
      if (file) this.#bySlug.set(mediaSlug(asset), { id: file.id, url: file.url, slug: '', alt: '' });
    }
  }

  /** Records how an upload has ended. */
  setUploaded(asset: Asset, outcome: Media | BlogError): void {
    if (outcome instanceof BlogError) this.#failures.set(asset.id, outcome);
    else this.#bySlug.set(mediaSlug(asset), outcome);
  }
}
