import { EVERY_HOST, pathOnHosts, type Settings, type SiteSettings } from '@blog/shared';
import { isDataImage } from '../render/address.ts';
import { mapFileMentions } from '../render/attachments/file-mentions.ts';
import type { Reference } from '../render/options.ts';
import type { Catalog, Located } from '../source/catalog.ts';
import type { Document } from '../source/document.ts';
import { mediaType } from '../source/images/media-types.ts';

// With `images: { remote: true }`, an image on another host is uploaded like a file of the project. One that
// is given as `data:` always is, since WordPress strips such an address from an Author's post.

/** The hosts whose addresses the scan and the renderer have to ask about. */
export function hostsToResolve({ images }: Settings, { origin }: Document): readonly string[] | undefined {
  return images.remote ? [EVERY_HOST] : origin?.hosts;
}

/** The site's host, with its port if it has one. */
export function hostOf({ connection }: SiteSettings): string {
  const url = connection?.url ?? '';
  return URL.parse(url.includes('://') ? url : `https://${url}`)?.host ?? '';
}

function imageAddress({ images }: Settings, written: string, located: Located): string | undefined {
  if (!images.remote || (located.kind !== 'keep' && located.kind !== 'url')) return undefined;
  const url = URL.parse(located.kind === 'url' ? located.url : written.trim().replace(/^\/\//, 'https://'));
  if (!url || !/^https?:$/.test(url.protocol) || !(mediaType(url.pathname) ?? 'image/').startsWith('image/'))
    return undefined;
  return url.origin + url.pathname + url.search;
}

/** The address to download for a reference in the body, if it is an image on a host other than the site's. */
export function remoteImage(
  settings: Settings,
  site: SiteSettings,
  { body }: Document,
  { use, target }: Reference,
  located: Located,
): string | undefined {
  if (use !== 'embed') return undefined;
  const address = isDataImage(target) ? target : imageAddress(settings, target, located);
  if (!address || pathOnHosts(address, [hostOf(site).replace(/^www\./, '')]) !== undefined) return undefined;
  // `![](address)` also embeds a video or a tweet.
  if (/^https?:\/\/(?:\w+\.)?(?:youtu\.be|(?:youtube(?:-nocookie)?|vimeo|twitter|x)\.com)\/(?!vi\/)/.test(address))
    return undefined;
  // A block that repeats the address in its comment, such as Cover, is invalid if the two differ.
  let isRepeated = false;
  for (const [comment] of body.matchAll(/<!-- wp:\S+ \{.*?-->/g)) {
    mapFileMentions(comment, (value) => {
      isRepeated ||= value === target;
      return value;
    });
  }
  return isRepeated ? undefined : address;
}

/** The address to download for the featured image, if it is not a file of the project. */
export function remoteCover(settings: Settings, document: Document, catalog: Catalog): string | undefined {
  const value = document.fields.featuredImage;
  if (!settings.images.remote || !value || typeof value === 'number') return undefined;
  const target = typeof value === 'string' ? value : value.src;
  return imageAddress(settings, target, catalog.locate(document, { use: 'embed', style: 'url', target }));
}
