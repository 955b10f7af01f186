import type { Message, PostReport, Settings, SiteSettings } from '@blog/shared';
import { createCatalog } from '../../../source/catalog.ts';
import { type Document, isDocument } from '../../../source/document.ts';
import { findFiles } from '../../../source/files/find.ts';
import { sitesFor } from '../../../source/sites.ts';
import type { Client } from '../../../wordpress/client.ts';
import type { PostType, PostWithoutText } from '../../../wordpress/resources.ts';
import { PATTERN } from '../../../wordpress/types.ts';
import { baseOf, typeOf } from '../../read/fields/context.ts';
import { loadContext } from '../../read/fields/load-context.ts';
import type { Announced } from '../../read/stamp/announced.ts';
import { findAnnounced } from '../../read/stamp/announced-markup.ts';

export interface FileAndPost {
  document: Document;
  /** The file was given by name, not through a folder or a glob. */
  isNamed: boolean;
  type: PostType;
  /** Absent unless the post was published from this file, or pulled into it. */
  post?: PostWithoutText;
  /** The record in the post's content. The revisions may know more. */
  announced?: Announced;
}

/** The site's post for each file under `paths`. `failed` are the files that cannot be read or matched. */
export async function findPosts(
  paths: string[],
  settings: Settings,
  target: SiteSettings,
  client: Client,
): Promise<{ files: FileAndPost[]; failed: PostReport[]; messages: Message[] }> {
  const found = await findFiles(paths, settings);
  const catalog = createCatalog(settings, found.files, found.read);
  const read = found.files.map((path) => catalog.read(path));
  const documents = read.filter(isDocument).filter((document) => sitesFor(document, settings).includes(target));
  const { postFiles, refused } = await loadContext(
    { settings, catalog, coversProject: false },
    target,
    client,
    documents,
  );
  const withAddress = postFiles.filter((postFile) => typeOf(postFile) !== PATTERN);
  const files = withAddress.map((postFile): FileAndPost => {
    const { document, entry } = postFile;
    const post = baseOf(postFile) && entry.found?.post;
    const announced = findAnnounced(String(post?.content ?? ''));
    return { document, isNamed: found.named.has(document.path), type: typeOf(postFile), post, announced };
  });
  const failed = [
    ...[...refused].map(([{ file }, problem]) => ({ file, messages: [problem] })),
    ...[...found.broken, ...read.filter((file) => !isDocument(file))].map(({ file, messages }) => ({ file, messages })),
  ];
  return { files, failed, messages: found.messages };
}
