import { dirname } from 'node:path';
import { percentDecode } from '@blog/shared';
import type { Addresses } from '../convert/content/addresses.ts';
import { isLocal, keptSuffix } from '../render/address.ts';
import { isPathMention, SITE_SCHEME } from '../render/attachments/file-mentions.ts';
import { scanDiagrams } from '../render/diagrams/identity.ts';
import type { FoundReference, Resolution } from '../render/options.ts';
import { fullText } from '../source/document.ts';
import { mediaType } from '../source/images/media-types.ts';
import { relativePath } from '../source/paths.ts';
import { resolveReference, targetOfReference } from '../sync/read-only.ts';
import { addressKey, withoutQuery } from './address-key.ts';
import type { LocalFile } from './library-files.ts';
import type { Pull, PulledPost } from './pull-run.ts';

/** The relative path from one file to another, as a Markdown address. */
export function relativeAddress(path: string, from: string): string {
  return relativePath(dirname(from), path).replace(/[\s%#?()<>:]/g, (mark) =>
    mark === '(' ? '%28' : mark === ')' ? '%29' : encodeURIComponent(mark),
  );
}

/** Every address under which a live post can be linked. */
export function linkKeys({ post }: PulledPost, siteUrl: string): string[] {
  if (post.status !== 'publish') return [];
  return [post.link, `?p=${post.id}`, `?page_id=${post.id}`].map((url) =>
    addressKey(url, `${siteUrl.replace(/\/$/, '')}/`),
  );
}

/** By `addressKey`, how the author writes each attachment and post that the file refers to. */
export function ownReferences({ context }: Pull, { postFile, path }: PulledPost): Map<string, string> {
  const references = new Map<string, string>();
  for (const [key, target] of postFile?.references ?? []) {
    const { resolution } = resolveReference(context, postFile as NonNullable<typeof postFile>, target);
    // A picture that `images.remote` brought into the library keeps the address that the author wrote.
    if (target.remote && 'url' in resolution) references.set(addressKey(resolution.url), key.replace(/^\w+ url /, ''));
    if (target.remote || !('url' in resolution) || !('path' in target.located)) continue;
    const written = /^\w+ url ([^?#]+)/.exec(key)?.[1];
    references.set(addressKey(resolution.url), written ?? relativeAddress(target.located.path, path));
  }
  return references;
}

export function addressesOf(pull: Pull, place: PulledPost, files: LocalFile[]): Addresses {
  const { context, target, linkable, library, patterns } = pull;
  const { post, path, postFile } = place;
  const own = ownReferences(pull, place);
  const known = new Map(library.inContent(post).map((file) => [addressKey(file.url), file]));
  const resolutions = new Map<string, Extract<Resolution, { url: string }>>();
  for (const { url, id, size, path: file } of files) {
    own.set(addressKey(url), relativeAddress(file, path));
    resolutions.set(percentDecode(relativeAddress(file, path)), { kind: 'media', url, id, size });
  }
  const sizes = new Map([...own].map(([key, local]) => [local, known.get(key) ?? {}]));

  const pathOf = (file: { url: string } | undefined): string | undefined => file && own.get(addressKey(file.url));
  const fileAt = (url: string): string | undefined => {
    const file = pathOf(library.at(addressKey(url, post.link), post));
    return file && file + keptSuffix(url);
  };
  const onThisSite = (url: string): string => {
    const file = pathOf(library.withPage(addressKey(url, post.link)));
    return file && isPathMention(file) ? `${SITE_SCHEME}/?attachment_id=${file}` : siteAddress(url, pull.site.url);
  };

  return {
    local(url: string, use: 'embed' | 'link'): string {
      if (url === '' || url.startsWith('#')) return url;
      const key = addressKey(url, post.link);
      const fragment = /#.+/.exec(url)?.[0] ?? '';
      const linked = use === 'link' ? linkable.get(key) : undefined;
      const file = linked ? undefined : fileAt(url);
      if (file) return file;
      const written = own.get(addressKey(linked?.post.link ?? '') || key);
      if (written) return written + fragment;
      if (!linked) {
        const full = namesProjectFile(url, use) ? (URL.parse(url, post.link)?.href ?? url) : url;
        return use === 'link' ? onThisSite(full) : full;
      }
      const address = relativeAddress(linked.path, path);
      resolutions.set(percentDecode(address), { kind: 'post', url: linked.post.link });
      return address + fragment;
    },
    mention(value: string, kind: 'url' | 'id'): string {
      if (kind === 'url' && !/^https?:|^\//.test(value)) return value;
      const file = kind === 'id' ? pathOf(library.withId(value)) : fileAt(value);
      if (file && isPathMention(file)) return file;
      return kind === 'url' ? onThisSite(value) : value;
    },
    resolve(reference: FoundReference): Resolution {
      const [id] = (reference.style === 'pattern' && [...patterns].find(([, slug]) => slug === reference.target)) || [];
      if (id) return { kind: 'post', url: '', id };
      const [, name = '', suffix = ''] = /^([^?#]*)(.*)/s.exec(reference.target) ?? [];
      const resolution = resolutions.get(percentDecode(name));
      if (resolution) return { ...resolution, url: resolution.url + suffix };
      if (!postFile) return { kind: 'keep' };
      const located = targetOfReference(context, target, postFile.document, reference);
      return resolveReference(context, postFile, located, reference).resolution;
    },
    // The query of a remote image is part of its name.
    image: (local) => sizes.get(local) ?? sizes.get(withoutQuery(local)),
    patterns,
    blockTypes: context.blockTypes,
    diagrams: scanDiagrams(postFile ? fullText(postFile.document) : ''),
  };
}

/**
 * An address on the site as `site:/category/news/`, which leads to whichever site the file is published to. An address
 * with an ID or a file's name would lead to something else there, or nowhere, so it stays.
 */
function siteAddress(url: string, siteUrl: string): string {
  const bare = (address: string): string => address.replace(/^https?:\/\/(?:www\.)?/i, '//');
  const base = bare(siteUrl).replace(/\/$/, '');
  const rest = bare(url).startsWith(base) ? bare(url).slice(base.length) || '/' : '';
  const isFile = /^\/wp-(?:content|includes)\/|\.(?!html?$|php$)\w{2,5}$/.test(rest.replace(/[?#].*/, ''));
  return rest.startsWith('/') && !isFile && !/[?&](?:p|cat|author|\w+_id)=\d/.test(rest) ? SITE_SCHEME + rest : url;
}

/** Whether publish would read the address as a local file. It would then fail, or upload a file that the server chose. */
function namesProjectFile(url: string, use: 'embed' | 'link'): boolean {
  if (!isLocal(url) || /^\?|^\/wp-(?:content|includes)\/|^\[/.test(url)) return false;
  const file = percentDecode(url.replace(/[?#].*/, ''));
  return !url.startsWith('/') || use === 'embed' || !!mediaType(file) || /\.(?:mdx?|markdown)$/i.test(file);
}
