import { BlogError, percentDecode, RequestError } from '@blog/shared';
import { type GuardedDownloader, shownAddress } from './guarded-downloader.ts';

const MAX_MEGABYTES = 32;

/** How each kind of image starts, read as Latin-1. Neither a file's name nor its Content-Type can be trusted. */
const SIGNATURES: Record<string, (head: string) => boolean> = {
  jpg: (head) => head.startsWith('\xff\xd8\xff'),
  png: (head) => head.startsWith('\x89PNG'),
  gif: (head) => /^GIF8[79]a/.test(head),
  webp: (head) => /^RIFF.{4}WEBP/s.test(head),
  avif: (head) => /^.{4}ftypavi[fs]/s.test(head),
  heic: (head) => /^.{4}ftyphei[cx]/s.test(head),
  tiff: (head) => head.startsWith('II*\0') || head.startsWith('MM\0*'),
  bmp: (head) => /^BM.{4}\0{4}/s.test(head),
  svg: (head) => /^<svg[\s>]/.test(head.slice(head.search(/<[a-z]/i))),
};

export const IMAGE_EXTENSIONS: string[] = Object.keys(SIGNATURES);

export interface DownloadedImage {
  bytes: Buffer;
  /** Without the dot. */
  extension: string;
}

export function imageExtension(bytes: Buffer): string | undefined {
  const head = bytes.toString('latin1', 0, 2000);
  return IMAGE_EXTENSIONS.find((extension) => SIGNATURES[extension]?.(head));
}

/** The last step of an address's path, without its extension. It may hold any character. */
export function imageName(address: string): string {
  if (address.startsWith('data:')) return '';
  return percentDecode(URL.parse(address)?.pathname ?? '').replace(/^.*\/(?=.)|\.\w{1,5}$/gs, '');
}

export async function downloadImage(downloader: GuardedDownloader, address: string): Promise<DownloadedImage> {
  if (address.startsWith('data:')) return decodeImage(address);
  const { bytes } = await downloader.get(address, { accept: 'image/*, */*;q=0.1', maxMegabytes: MAX_MEGABYTES });
  const extension = imageExtension(bytes);
  if (extension) return { bytes, extension };
  throw new RequestError('download-failed', `cannot download ${shownAddress(address)}: the server sent no image.`, 200);
}

function decodeImage(address: string): DownloadedImage {
  const bytes = Buffer.from(address.slice(address.indexOf(',') + 1), 'base64');
  const extension = imageExtension(bytes);
  if (!extension) throw new BlogError('download-failed', 'a data: address holds no image.');
  return { bytes, extension };
}
