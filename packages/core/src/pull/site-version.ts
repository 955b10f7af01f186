import type { Format, Message } from '@blog/shared';
import { isClassic } from '../convert/content/chunks.ts';
import type { RenderTarget } from '../convert/converter.ts';
import type { PostContent } from '../convert/to-markdown.ts';
import { dialectOptions } from '../project/render-options.ts';
import { isDocument } from '../source/document.ts';
import { parseDocument } from '../source/parse-document.ts';
import { type JoinedText, type PulledMedia, readContent, withPulledMedia } from '../sync/read-only.ts';
import { addressKey } from './address-key.ts';
import { type AttachedLists, hasUnlistedFiles, withListedFiles } from './attached-files.ts';
import { addressesOf, ownReferences, relativeAddress } from './file-addresses.ts';
import type { FileName, LocalFile } from './library-files.ts';
import type { Pull, PulledPost } from './pull-run.ts';

/** What a file gets from the site beside its text. */
export interface Downloads {
  files: LocalFile[];
  /** The attachments in the file's `pulled` key, and the new ones. */
  media: PulledMedia[];
  /** By attachment ID or address, the path from the file to its featured image and to the files in its custom fields. */
  paths?: Map<FileName, string>;
  /** The ACF values, with those paths in them. */
  acf?: Record<string, unknown>;
}

/** Downloads the library files that the file does not have yet. `fieldFiles` are attachments in its custom fields. */
export async function downloadFiles(
  pull: Pull,
  place: PulledPost,
  wanted: (field: string) => boolean,
  messages: Message[],
  fieldFiles: FileName[] = [],
): Promise<Downloads> {
  const { library, options } = pull;
  const { post, path, postFile } = place;
  const own = ownReferences(pull, place);
  const names = [...(wanted('featuredImage') ? [Number(post.featured_media)] : []), ...fieldFiles];
  const inFields = names.flatMap((name) => library.named(name) ?? []);
  const attached = [...listsFor(pull, place).values()].flatMap(({ ids }) =>
    ids.flatMap((id) => library.withId(id) ?? []),
  );
  const inContent = wanted('content') ? [...library.inContent(post), ...attached] : [];
  const missing = [...new Set([...inContent, ...inFields])].filter(({ url }) => !own.has(addressKey(url)));
  const stored = await Promise.all(missing.map((file) => library.download(file, path, messages)));
  const files = stored.flatMap((file) => file ?? []);

  const media = withPulledMedia(pull.context, postFile, options.dryRun ? [] : files);
  const paths = names.flatMap((name): Array<[FileName, string]> => {
    const url = library.named(name)?.url;
    if (!url) return [];
    const file = files.find((each) => each.url === url)?.path;
    const written = file ? relativeAddress(file, path) : own.get(addressKey(url));
    return written ? [[name, written]] : [];
  });
  return { files, media, paths: new Map(paths) };
}

/** A file that already has a gallery without `ids` keeps it that way. */
function listsFor({ library }: Pull, { post, postFile }: PulledPost): AttachedLists {
  return hasUnlistedFiles(postFile?.document.body ?? '') ? new Map() : library.attachedLists(post);
}

/** The site's content, and how the file has to render it. `format` is the file's format so far. `merged` replaces the site's text. */
export function siteContent(
  pull: Pull,
  place: PulledPost,
  files: LocalFile[],
  format: Format,
  merged?: JoinedText,
): { content: PostContent; target: RenderTarget } {
  const { post, postFile } = place;
  const { content: markup, footnotes } = merged ?? { content: post.content, footnotes: post.meta?.footnotes };
  const published = !!postFile?.document.fields.source || (!!merged && 'without-source');
  const content = readContent(
    withListedFiles(markup, listsFor(pull, place)),
    footnotes,
    pull.target.ads,
    published,
    pull.site,
  );
  const { chunks } = content;
  const loose = chunks.filter(({ name, source }) => !name && !source.startsWith('<!--')).length;
  const blocks = chunks.filter(({ name }) => name).length;
  const isHtml = isClassic(markup) || (format === 'html' ? loose > 0 : loose > blocks);
  const editor = { blocks: pull.site.blocks, footnotes: post.meta?.footnotes !== undefined };
  const addresses = addressesOf(pull, place, files);
  // A new file will be read in the dialect of the folder that it goes to.
  const read = postFile?.document ?? parseDocument('# New', place.path, place.path, pull.settings);
  const dialect = isDocument(read) ? dialectOptions(pull.settings, read) : undefined;
  const written = chunks.length === 0 ? format : isHtml ? 'html' : 'blocks';
  return { content, target: { format: written, editor, addresses, siteUrl: pull.site.url, ...dialect } };
}
