// What `suggest` and `translate` share: choosing the posts, and saving a file.

import { join } from 'node:path';
import { type Catalog, createCatalog, Folder, type ParsedFile, parseFile, type SiteOptions } from '@blog/core/assist';
import { type Document, findFiles, isDocument, readText } from '@blog/core/source';
import {
  BlogError,
  InterruptedError,
  type Message,
  message,
  type PostReport,
  type Settings,
  SiteError,
} from '@blog/shared';

export interface RunOptions extends SiteOptions {
  /** Gets a line that says how far the run is. */
  onProgress?: (text: string) => void;
}

export interface Selection {
  catalog: Catalog;
  documents: Document[];
  /** The files that were given by name, not through a folder or a glob. */
  named: Set<string>;
  failed: PostReport[];
  messages: Message[];
}

export async function selectPosts(paths: string[], settings: Settings): Promise<Selection> {
  const { root } = settings;

  const { files, named, broken, messages, read } = await findFiles(paths, settings);
  const instructions = Object.values(settings.instructions ?? {}).flatMap((list) =>
    list.map((file) => join(root, file)),
  );
  const catalog = createCatalog(settings, files, read);
  const reads = files.filter((path) => !instructions.includes(path)).map((path) => catalog.read(path));
  const failed = [...reads.filter((each) => !isDocument(each)), ...broken].map(
    (each): PostReport => ({ file: each.file, action: 'failed', messages: each.messages }),
  );
  return { catalog, documents: reads.filter(isDocument), named, failed, messages };
}

/** A dead server or a Ctrl-C ends the run. Any other failure concerns one post. */
export function endsRun(error: unknown): boolean {
  return error instanceof SiteError || error instanceof InterruptedError;
}

export async function orFailed<Result>({ file }: Document, work: () => Promise<Result>): Promise<Result | PostReport> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof BlogError) || endsRun(error)) throw error;
    return { file, action: 'failed', messages: [error.toMessage()] };
  }
}

export function isPrivate({ fields }: Document): boolean {
  return fields.status === 'private' || Boolean(fields.password);
}

export const NOT_SENT: Message = message(
  'info',
  'private-post',
  'this post is private or has a password, so it was not sent to the model. To send it, name the file.',
);

function changedMeanwhile(): BlogError {
  return new BlogError('file-changed', 'the file was saved during the run, and is left alone. Run the command again.');
}

/** The text of a document's file, for editing. */
export function openFile(document: Document, settings: Settings): ParsedFile {
  const file = parseFile(readText(document.path), document, settings);
  const contentOf = ({ entries, body }: Document): string => JSON.stringify(entries) + body;
  if (!file || contentOf(file.document) !== contentOf(document)) throw changedMeanwhile();
  return file;
}

/** Replaces a file's text in one step, unless the file was saved since it was opened. */
export function saveFile({ document, text: old }: ParsedFile, text: string, { root }: Settings): void {
  try {
    new Folder(root, root, false).replace(document.path, old, text);
  } catch (error) {
    throw error instanceof BlogError && error.code === 'file-changed' ? changedMeanwhile() : error;
  }
}
