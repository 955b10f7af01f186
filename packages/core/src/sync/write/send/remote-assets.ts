import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ImageSettings } from '@blog/shared';
import { downloadImage, imageName } from '../../../http/download-image.ts';
import { type DownloaderOptions, GuardedDownloader } from '../../../http/guarded-downloader.ts';
import { isAnimated } from '../../../source/images/animation.ts';
import { type PreparedAsset, prepareAsset } from '../../../source/images/asset.ts';

export interface RemoteAsset extends PreparedAsset {
  title: string;
  animated: boolean;
}

export type PrepareRemote = (url: string, refused: ReadonlySet<string>) => Promise<RemoteAsset>;

/** Makes the function that downloads an image and prepares it like a file of the project. */
export function remoteAssets(images: ImageSettings, options: DownloaderOptions): PrepareRemote {
  const downloader = new GuardedDownloader(options);
  return async (url, refused) => {
    const { bytes, extension } = await downloadImage(downloader, url);
    const title =
      imageName(url)
        .slice(0, 60)
        .replace(/[^\p{L}\p{N}_]+/gu, '-')
        .replace(/^-|-$/g, '') || 'image';
    const folder = await mkdtemp(join(tmpdir(), 'blog-image-'));
    try {
      const path = join(folder, `${title}.${extension}`);
      await writeFile(path, bytes);
      // Somebody else's SVG could run a script from the user's site, so it always becomes a PNG.
      const prepared = await prepareAsset(path, images, { refused: new Set([...refused, 'image/svg+xml']) });
      const messages = prepared.messages.filter(({ code }) => code !== 'svg-rasterized');
      return { ...prepared, messages, title, animated: isAnimated(path) };
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  };
}
