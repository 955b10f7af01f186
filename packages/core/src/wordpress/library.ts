import type { Client } from './client.ts';
import { readAllPages, readMatching, readPage } from './lists.ts';
import { originalUrl } from './media.ts';

/** One size of an image in the media library. */
export interface LibraryImage {
  id: number;
  size: string;
  url: string;
  width?: number;
  height?: number;
}

type RawSize = { source_url: string; width?: number; height?: number };
type RawImage = {
  id: number;
  source_url: string;
  media_details?: Partial<RawSize> & { sizes?: Record<string, RawSize>; original_image?: string };
};

const ROUTE = 'wp/v2/media';
const QUERY = { orderby: 'id', order: 'asc', _fields: 'id,source_url,media_details' };

export async function readImagesById(client: Client, ids: number[]): Promise<LibraryImage[]> {
  return (await readMatching<RawImage>(client, ROUTE, QUERY, 'include', ids)).flatMap(sizesOf);
}

/**
 * Finds the images whose file names contain any of `names`, and perhaps others. It searches for each name, or lists all
 * images if that takes fewer requests.
 */
export async function findImages(client: Client, names: string[]): Promise<LibraryImage[]> {
  if (names.length === 0) return [];
  const query = { ...QUERY, media_type: 'image' };
  const list = (search?: string): Promise<RawImage[]> =>
    readAllPages((page) => readPage<RawImage>(client, ROUTE, { ...query, search }, page));
  const count = async (): Promise<number> => (await readPage(client, ROUTE, { ...query, _fields: 'id' }, 1)).pages;
  const listsAll = names.length > 4 && (await count()) * 4 < names.length;
  return (listsAll ? await list() : (await Promise.all(names.map(list))).flat()).flatMap(sizesOf);
}

function sizesOf({ id, source_url, media_details }: RawImage): LibraryImage[] {
  const original: Partial<RawSize> = { source_url: originalUrl(source_url, media_details?.original_image) };
  // A post that shows the uploaded file in place of WordPress's scaled copy calls it `full` too.
  const sizes = [
    ['full', original] as const,
    ...Object.entries({ ...media_details?.sizes, full: { ...media_details, source_url } }),
  ];
  return sizes.flatMap(([size, { source_url: url, width, height }]) =>
    typeof url === 'string' ? { id, size, url, width, height } : [],
  );
}
