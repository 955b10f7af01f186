import type { Format, Message } from '@blog/shared';
import { isClassic } from '../convert/content/chunks.ts';
import type { RenderTarget } from '../convert/converter.ts';
import type { PostContent } from '../convert/to-markdown.ts';
import { identifyAsset } from '../source/asset.ts';
import {
  dialectOptions,
  type JoinedText,
  mediaNameHash,
  PULLED_ASSET_LENGTH,
  type PulledMedia,
  traitsOf,
} from '../sync/read-only.ts';
import type { LibraryImage } from '../wordpress/library.ts';
import type { Place, Pull } from './contract.ts';
import { addressesOf, ownReferences, relativeAddress } from './file-addresses.ts';
import { addressKey, type LocalImage } from './images.ts';
import { readContent } from './read-content.ts';

/** What a file gets from the site beside its text. */
export interface Downloads {
  images: LocalImage[];
  /** The attachments in the file's `pulled` key, and the new ones. */
  media: PulledMedia[];
  /** The path from the file to its featured image. */
  featured?: string;
}

/** Downloads the images that the file does not have yet. */
export async function downloadImages(
  pull: Pull,
  place: Place,
  wanted: (field: string) => boolean,
  messages: Message[],
): Promise<Downloads> {
  const { post, path, postFile } = place;
  const own = ownReferences(pull, place);
  const featured = wanted('featuredImage') ? pull.images.featured(post) : undefined;
  const inContent = wanted('content') ? pull.images.inContent(post) : [];
  const missing = [...new Set([...inContent, featured ?? []].flat())].filter(({ url }) => !own.has(addressKey(url)));
  const stored = await Promise.all(missing.map((image: LibraryImage) => pull.images.download(image, path, messages)));

  const media = [...(postFile?.entry.pulled?.media ?? [])];
  const images = stored.flatMap((image) => {
    if (!image || pull.options.dryRun) return image ?? [];
    const asset = identifyAsset(image.path, pull.settings.images).slice(0, PULLED_ASSET_LENGTH);
    const item = { asset, id: image.id, name: mediaNameHash(image.url) };
    const same = media.find((each) => each.asset === asset);
    if (!same) media.push(item);
    // A file is known by its bytes, so a second attachment with the same ones has to keep its address.
    return !same || (same.id === item.id && same.name === item.name) ? image : [];
  });
  const file = images.find(({ url }) => url === featured?.url)?.path;
  return { images, media, featured: file ? relativeAddress(file, path) : own.get(addressKey(featured?.url ?? '')) };
}

/** The site's content, and how the file has to render it. `format` is the file's format so far. `merged` replaces the site's text. */
export function siteContent(
  pull: Pull,
  place: Place,
  images: LocalImage[],
  format: Format,
  merged?: JoinedText,
): { content: PostContent; target: RenderTarget } {
  const { post, postFile } = place;
  const { content: markup, footnotes } = merged ?? { content: post.content, footnotes: post.meta?.footnotes };
  const published = !!merged || !!postFile?.document.fields.source;
  const content = readContent(markup, footnotes, pull.target.ads, published, traitsOf(pull));
  const { chunks } = content;
  const loose = chunks.filter(({ name, source }) => !name && !source.startsWith('<!--')).length;
  const blocks = chunks.filter(({ name }) => name).length;
  const isHtml = isClassic(markup) || (format === 'html' ? loose > 0 : loose > blocks);
  const editor = { blocks: pull.site.blocks, footnotes: post.meta?.footnotes !== undefined };
  const addresses = addressesOf(pull, place, images);
  const dialect = postFile && dialectOptions(pull.settings, postFile.document);
  const written = chunks.length === 0 ? format : isHtml ? 'html' : 'blocks';
  return { content, target: { format: written, editor, addresses, ...dialect } };
}
