import { createHash } from 'node:crypto';
import { dirname, join } from 'node:path';
import { BlogError, InterruptedError, type Message, message } from '@blog/shared';
import { downloadImage, IMAGE_EXTENSIONS, imageName } from '../http/download-image.ts';
import { type GuardedDownloader, shownAddress } from '../http/guarded-downloader.ts';
import { relativeAddress } from '../pull/file-addresses.ts';
import { type Folder, safeName } from '../pull/files/folder.ts';

/** An item cannot make a run download without end. */
const MAX_IMAGES = 500;

/** Saves images in `images/` beside their post. A name holds a hash of the address, so no later run downloads it again. */
export class ImageStore {
  readonly #downloader: GuardedDownloader;
  readonly #folder: Folder;
  /** By the path without its extension. */
  readonly #saved = new Map<string, Promise<string>>();

  constructor(downloader: GuardedDownloader, folder: Folder) {
    this.#downloader = downloader;
    this.#folder = folder;
  }

  /** By address, the path from the post to each image that could be saved. The others add a warning to `messages`. */
  async save(addresses: string[], postPath: string, messages: Message[]): Promise<Map<string, string>> {
    const unique = [...new Set(addresses)];
    const warn = (code: string, text: string): [] => {
      messages.push(message('warning', code, text));
      return [];
    };
    if (unique.length > MAX_IMAGES)
      warn(
        'image-not-downloaded',
        `only the first ${MAX_IMAGES} images were downloaded. The rest keep their addresses.`,
      );
    const saved = unique.slice(0, MAX_IMAGES).map(async (address): Promise<[string, string][]> => {
      try {
        return [[address, relativeAddress(await this.#saveOnce(address, postPath), postPath)]];
      } catch (error) {
        if (!(error instanceof BlogError) || error instanceof InterruptedError) throw error;
        const code = error.code === 'private-address' ? error.code : 'image-not-downloaded';
        return warn(code, `${error.message} The post keeps the image's address.`);
      }
    });
    return new Map((await Promise.all(saved)).flat());
  }

  #saveOnce(address: string, postPath: string): Promise<string> {
    const hash = createHash('sha256').update(address).digest('hex').slice(0, 10);
    const name = safeName(imageName(address).slice(0, 50), 'image');
    const stem = join(dirname(postPath), 'images', `${name}-${hash}`);
    const saved = this.#saved.get(stem) ?? this.#store(address, stem);
    this.#saved.set(stem, saved);
    return saved;
  }

  async #store(address: string, stem: string): Promise<string> {
    const existing = IMAGE_EXTENSIONS.map((extension) => `${stem}.${extension}`).find((path) => this.#folder.has(path));
    if (existing) return existing;
    const { bytes, extension } = await downloadImage(this.#downloader, address);
    if (extension === 'svg') {
      const text = `${shownAddress(address)} is an SVG, which could run a script from your own site.`;
      throw new BlogError('download-failed', text);
    }
    this.#folder.create(`${stem}.${extension}`, bytes);
    return `${stem}.${extension}`;
  }
}
