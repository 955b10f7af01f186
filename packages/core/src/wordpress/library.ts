import type { Client } from './client.ts';
import { fromStoredHtml } from './html-text.ts';
import { readAllPages, readMatching, readPage } from './lists.ts';
import { MEDIA_ROUTE, originalUrl } from './media.ts';

/** A file in the media library, or one size of an image there. */
export interface LibraryFile {
  id: number;
  size: string;
  url: string;
  width?: number;
  height?: number;
  alt?: string;
  /** The address of the attachment's own page. */
  page?: string;
}

type RawSize = { source_url: string; width?: number; height?: number };
type RawFile = {
  id: number;
  source_url: string;
  link?: string;
  alt_text?: string;
  media_details?: Partial<RawSize> & { sizes?: Record<string, RawSize>; original_image?: string };
};

const QUERY = { orderby: 'id', order: 'asc', _fields: 'id,source_url,link,alt_text,media_details' };

export async function readLibraryFiles(client: Client, ids: number[]): Promise<LibraryFile[]> {
  return (await readMatching<RawFile>(client, MEDIA_ROUTE, QUERY, 'include', ids)).flatMap(sizesOf);
}

/**
 * Finds the files whose names contain any of `names`, and perhaps others. It searches for each name, or lists all
 * files if that takes fewer requests.
 */
export async function findLibraryFiles(client: Client, names: string[]): Promise<LibraryFile[]> {
  if (names.length === 0) return [];
  const list = (search?: string): Promise<RawFile[]> =>
    readAllPages((page) => readPage<RawFile>(client, MEDIA_ROUTE, { ...QUERY, search }, page));
  const count = async (): Promise<number> =>
    (await readPage(client, MEDIA_ROUTE, { ...QUERY, _fields: 'id' }, 1)).pages;
  const listsAll = names.length > 4 && (await count()) * 4 < names.length;
  return (listsAll ? await list() : (await Promise.all(names.map(list))).flat()).flatMap(sizesOf);
}

function sizesOf({ id, source_url, link: page, alt_text = '', media_details }: RawFile): LibraryFile[] {
  const original: Partial<RawSize> = { source_url: originalUrl(source_url, media_details?.original_image) };
  // A post that shows the uploaded file in place of WordPress's scaled copy calls it `full` too.
  const sizes = [
    ['full', original] as const,
    ...Object.entries({ ...media_details?.sizes, full: { ...media_details, source_url } }),
  ];
  return sizes.flatMap(([size, { source_url: url, width, height }]) =>
    typeof url === 'string' ? { id, size, url, width, height, page, alt: fromStoredHtml(alt_text) } : [],
  );
}
