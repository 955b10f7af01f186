import { dirname } from 'node:path';
import { percentDecode } from '@blog/shared';
import type { Addresses } from '../convert/content/addresses.ts';
import { isLocal } from '../render/address.ts';
import type { FoundReference, Resolution } from '../render/contract.ts';
import { scanDiagrams } from '../render/diagrams/identity.ts';
import { mediaType } from '../source/media-types.ts';
import { relativePath } from '../source/paths.ts';
import { resolveReference, targetOfReference } from '../sync/read-only.ts';
import type { Place, Pull } from './contract.ts';
import { addressKey, type LocalImage } from './images.ts';

/** The relative path from one file to another, as a Markdown address. */
export function relativeAddress(path: string, from: string): string {
  return relativePath(dirname(from), path).replace(/[\s%#?()<>:]/g, (mark) =>
    mark === '(' ? '%28' : mark === ')' ? '%29' : encodeURIComponent(mark),
  );
}

/** Every address under which a live post can be linked. */
export function linkKeys({ post }: Place, siteUrl: string): string[] {
  if (post.status !== 'publish') return [];
  return [post.link, `?p=${post.id}`, `?page_id=${post.id}`].map((url) =>
    addressKey(url, `${siteUrl.replace(/\/$/, '')}/`),
  );
}

/** By `addressKey`, how the author writes each attachment and post that the file refers to. */
export function ownReferences({ context }: Pull, { postFile, path }: Place): Map<string, string> {
  const references = new Map<string, string>();
  for (const [key, target] of postFile?.references ?? []) {
    const { resolution } = resolveReference(context, postFile as NonNullable<typeof postFile>, target);
    if (!('url' in resolution) || !('path' in target.located)) continue;
    const written = /^\w+ url ([^#]+)/.exec(key)?.[1];
    references.set(addressKey(resolution.url), written ?? relativeAddress(target.located.path, path));
  }
  return references;
}

export function addressesOf(pull: Pull, place: Place, images: LocalImage[]): Addresses {
  const { context, target, linkable } = pull;
  const { post, path, postFile } = place;
  const own = ownReferences(pull, place);
  const known = new Map(pull.images.inContent(post).map((image) => [addressKey(image.url), image]));
  const resolutions = new Map<string, Extract<Resolution, { url: string }>>();
  for (const { url, id, size, path: file } of images) {
    own.set(addressKey(url), relativeAddress(file, path));
    resolutions.set(percentDecode(relativeAddress(file, path)), { kind: 'media', url, id, size });
  }
  const sizes = new Map([...own].map(([key, local]) => [local, known.get(key) ?? {}]));

  return {
    local(url: string, use: 'embed' | 'link'): string {
      if (url === '' || url.startsWith('#')) return url;
      const key = addressKey(url, post.link);
      const fragment = /#.+/.exec(url)?.[0] ?? '';
      const linked = use === 'link' ? linkable.get(key) : undefined;
      const written = own.get(addressKey(linked?.post.link ?? pull.images.at(key, post)?.url ?? '') || key);
      if (written) return written + fragment;
      if (!linked) return namesProjectFile(url, use) ? (URL.parse(url, post.link)?.href ?? url) : url;
      const address = relativeAddress(linked.path, path);
      resolutions.set(percentDecode(address), { kind: 'post', url: linked.post.link });
      return address + fragment;
    },
    resolve(reference: FoundReference): Resolution {
      const [, name = '', fragment = ''] = /^([^#]*)(.*)/s.exec(reference.target) ?? [];
      const resolution = resolutions.get(percentDecode(name));
      if (resolution) return { ...resolution, url: resolution.url + fragment };
      return postFile
        ? resolveReference(context, postFile, targetOfReference(context, target, postFile.document, reference))
            .resolution
        : { kind: 'keep' };
    },
    image: (local) => sizes.get(local),
    diagrams: scanDiagrams(postFile?.document.body ?? ''),
  };
}

/** Whether publish would read the address as a local file. It would then fail, or upload a file that the server chose. */
function namesProjectFile(url: string, use: 'embed' | 'link'): boolean {
  if (!isLocal(url) || /^\?|^\/wp-(?:content|includes)\/|^\[/.test(url)) return false;
  const file = percentDecode(url.replace(/[?#].*/, ''));
  return !url.startsWith('/') || use === 'embed' || !!mediaType(file) || /\.(?:mdx?|markdown)$/i.test(file);
}
