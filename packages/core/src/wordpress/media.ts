import { message, percentDecode, RequestError } from '@blog/shared';
import { download } from '../http/download.ts';
import type { LostReplyError } from '../http/lost-reply.ts';
import { type Client, ignoreRefusal } from './client.ts';
import { maySendCredentials } from './connection/address.ts';
import { fromStoredHtml, toStoredHtml } from './html-text.ts';
import { readMatching } from './lists.ts';
import type { FileUpload, Media, Query, Upload } from './resources.ts';
import { scanForSlug } from './unlisted.ts';
import { inEitherForm } from './upload-forms.ts';
import { eraseRequest, type Write, writeAll } from './writes.ts';

export const MEDIA_ROUTE = 'wp/v2/media';
const FIELDS = 'id,slug,source_url,alt_text';
const DETAILED_FIELDS = `${FIELDS},media_details`;

type RawMedia = {
  id: number;
  slug: string;
  source_url: string;
  alt_text?: string;
  media_details?: {
    sizes?: Record<string, { source_url: string }>;
    width?: number;
    height?: number;
    original_image?: string;
  };
};

/** WordPress replaces an image of over 2,560 pixels either way with a copy that has this in its name. */
const SCALED: RegExp = /-scaled(?:-\d+)?\.\w+(?:\?|$)/;

/** The URL of the file that was uploaded, if WordPress serves a scaled copy in its place. */
export function originalUrl(url: string, originalName: string | undefined): string | undefined {
  return originalName && SCALED.test(url) ? url.replace(/[^/?]+(?=\?|$)/, () => originalName) : undefined;
}

function toMedia({ id, slug, source_url, alt_text = '', media_details }: RawMedia): Media {
  const sizes = Object.entries(media_details?.sizes ?? {}).map(([name, size]) => [name, size.source_url]);
  const media = { id, slug: percentDecode(slug), url: source_url, alt: fromStoredHtml(alt_text) };
  if (!media_details) return media;
  const { width = 0, height = 0, original_image } = media_details;
  const original = originalUrl(source_url, original_image);
  return {
    ...media,
    sizes: Object.fromEntries(sizes),
    scaled: original ? { originalUrl: original, width, height } : undefined,
  };
}

/** Finds media by slug, no matter which user uploaded it. */
export async function readMediaBySlug(client: Client, slugs: string[]): Promise<Media[]> {
  const query = { orderby: 'id', order: 'asc', _fields: FIELDS };
  return withScaling(client, (await readMatching<RawMedia>(client, MEDIA_ROUTE, query, 'slug', slugs)).map(toMedia));
}

/** Fills in `scaled`. An image's details are large and slow to make, so they are read only where they matter. */
async function withScaling(client: Client, media: Media[]): Promise<Media[]> {
  const ids = media.filter(({ url }) => SCALED.test(url)).map(({ id }) => id);
  const detailed = new Map((ids.length > 0 ? await readMediaById(client, ids) : []).map((item) => [item.id, item]));
  return media.map((item) => detailed.get(item.id) ?? item);
}

export async function readMediaById(client: Client, ids: number[]): Promise<Media[]> {
  return (await readMatching<RawMedia>(client, MEDIA_ROUTE, { _fields: DETAILED_FIELDS }, 'include', ids)).map(toMedia);
}

/** The title and the alt text are sent in the URL, whose length is limited. */
const MAX_TITLE_LENGTH = 100;
const MAX_ALT_BYTES = 300;

/** PHP often dies while making the smaller sizes, with the file already stored. Each call makes some more of them. */
async function finishSizes(client: Client, id: number): Promise<void> {
  const request = {
    route: `${MEDIA_ROUTE}/${id}/post-process`,
    method: 'POST',
    query: { _fields: 'id' },
    body: { action: 'create-image-subsizes' },
    once: true,
  } as const;
  for (let attempt = 0; attempt < 3; attempt++) {
    if (await client.request(request).catch(ignoreRefusal)) return;
  }
}

async function findUpload(client: Client, slug: string, lost: LostReplyError): Promise<Media | undefined> {
  const storedId = Number(lost.headers['x-wp-upload-attachment-id']);
  if (storedId) await finishSizes(client, storedId);
  const [found] = await (storedId ? readMediaById(client, [storedId]) : readMediaBySlug(client, [slug]));
  return found;
}

async function send(client: Client, upload: Upload, form: FileUpload['form'], labels: Query): Promise<Media> {
  const { slug, fileName: name, mimeType, bytes } = upload;
  const write: Write<Media> = {
    request: {
      route: MEDIA_ROUTE,
      method: 'POST',
      query: { slug, ...labels, _fields: DETAILED_FIELDS },
      file: { name, mimeType, bytes, form },
    },
    read: (json) =>
      typeof json.id === 'number' && typeof json.source_url === 'string' ? toMedia(json as RawMedia) : undefined,
    find: (lost) => findUpload(client, slug, lost),
  };
  const [outcome] = await writeAll(client, MEDIA_ROUTE, [write]);
  if (outcome && 'value' in outcome) return outcome.value;
  throw outcome?.error;
}

/** The media that has `slug`, so that `uploaded` got another. A filter may hide it from every list. */
async function findHolder(client: Client, slug: string, uploaded: Media): Promise<Media | undefined> {
  const [listed] = await readMediaBySlug(client, [slug]);
  const id =
    !listed && uploaded.slug.startsWith(`${slug}-`) && (await scanForSlug(client, MEDIA_ROUTE, slug, uploaded.id));
  return id ? (await readMediaById(client, [id]))[0] : listed;
}

/** The upload stands even if its alt text is refused, since a failed run would leave the file without one all the same. */
async function setAltText(client: Client, media: Media, altText: string, fileName: string): Promise<Media> {
  const request = { route: `${MEDIA_ROUTE}/${media.id}`, method: 'POST', query: { _fields: DETAILED_FIELDS } } as const;
  try {
    return toMedia((await client.request<RawMedia>({ ...request, body: { alt_text: altText } })).json);
  } catch (error) {
    if (!(error instanceof RequestError)) throw error;
    const text = `${fileName} is uploaded without its alt text, which a featured image needs. No later run sets it: add it in wp-admin's media library. The cause: ${error.message}`;
    return { ...media, warning: message('warning', 'alt-not-stored', text) };
  }
}

/** Uploads a file. If a run at the same time took the slug first, this deletes its own copy and returns that run's. */
export async function uploadMedia(client: Client, upload: Upload): Promise<Media> {
  const { slug, title, alt } = upload;
  // WordPress strips one level of backslashes from the alt text.
  const altText = toStoredHtml(alt).replaceAll('\\', '\\\\');
  let labels: Query = {
    title: toStoredHtml([...title].slice(0, MAX_TITLE_LENGTH).join('')),
    alt_text: Buffer.byteLength(altText) <= MAX_ALT_BYTES ? altText : undefined,
  };
  const attempt = (): Promise<Media> => inEitherForm(client, upload, (form) => send(client, upload, form, labels));
  const uploaded = await attempt().catch((error: unknown) => {
    if (!(error instanceof RequestError) || error.code !== 'firewall') throw error;
    // The firewall may object to these words. The block editor, too, sends a file without them.
    labels = {};
    return attempt();
  });
  const existing = uploaded.slug === percentDecode(slug) ? undefined : await findHolder(client, slug, uploaded);
  if (existing && existing.id !== uploaded.id) {
    await client.request(eraseRequest(`${MEDIA_ROUTE}/${uploaded.id}`)).catch(ignoreRefusal);
    return existing;
  }
  return altText && labels.alt_text === undefined ? setAltText(client, uploaded, altText, upload.fileName) : uploaded;
}

/** Downloads a media file. The credentials are sent only to the site itself, never to a CDN or another host. */
export async function downloadMedia(client: Client, address: string): Promise<Uint8Array> {
  const site = new URL(client.address.site);
  return download(client.http, address, {
    base: `${site.href.replace(/\/$/, '')}/`,
    maySendCredentials: (url) => maySendCredentials(site, url) && url.port === site.port,
  });
}
