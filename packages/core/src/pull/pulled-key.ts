import { BlogError, message, type PostReport } from '@blog/shared';
import { setKey } from '../edit/set-key.ts';
import { createCatalog } from '../source/catalog.ts';
import { isDocument } from '../source/document.ts';
import { finalKey, loadContext, type PullRecord, prefetch } from '../sync/read-only.ts';
import type { Pull, PulledPost } from './pull-run.ts';

/** A file that has its text, but not yet its final `pulled` key. */
export interface Written extends PullRecord {
  place: PulledPost;
  report: PostReport;
  text: string;
  /** The finished file, if it needs more than its key. */
  finalText?(key: string): string | Promise<string>;
}

/**
 * Writes each file's final `pulled` key. All files must be on the disk first, because the hashes of a file
 * depend on its images and its parents.
 */
export async function writeKeys(pull: Pull, files: Written[]): Promise<void> {
  if (files.length === 0) return;
  const byPath = new Map(files.map((file) => [file.place.path, file]));
  const catalog = createCatalog(pull.settings, [...pull.context.catalog.posts(), ...byPath.keys()]);
  const documents = [...byPath.keys()].map((path) => catalog.read(path)).filter(isDocument);
  const project = { settings: pull.settings, catalog, coversProject: false };
  const { context, postFiles, refused } = await loadContext(project, pull.target, pull.client, documents, {
    renderEdited: true,
    skipRevisions: true,
    // A file that was there before may have fields, such as translations, that the pull has not read.
    knownPosts: new Map(files.flatMap(({ place }) => (place.postFile ? [] : [[place.path, place.post] as const]))),
    // The converter does not know how a link to a post is hashed, nor which files are missing.
    isRendered: ({ document, references }) =>
      !!byPath.get(document.path)?.blocks &&
      [...references.values()].every(({ located, remote }) => !remote && /^(?:file|keep)$/.test(located.kind)),
  });
  for (const [{ path }, problem] of refused) {
    const { report } = byPath.get(path) as Written;
    Object.assign(report, { action: 'failed', messages: [...report.messages, problem] });
  }
  const pairs = postFiles.map((postFile) => ({ postFile, file: byPath.get(postFile.document.path) as Written }));
  for (const { postFile, file } of pairs) {
    // The key records the post as it was when it was converted, even if it has been edited since.
    const later = postFile.postCache.posts.get(file.place.post.id)?.post;
    context.index.setPost(postFile.entry, { ...later, ...file.place.post });
  }
  await prefetch(pull.client, context, postFiles);
  for (const { postFile, file } of pairs) {
    const { key, messages } = await finalKey(context, postFile, file.place, file);
    const problems = messages.filter(({ level }) => level === 'error');
    file.report.messages.push(...problems.map(({ code, text, line }) => message('warning', code, text, line)));
    try {
      const text = (await file.finalText?.(key)) ?? setKey(file.text, ['pulled'], key, postFile.document);
      pull.folder.replace(file.place.path, file.text, text);
    } catch (error) {
      if (!(error instanceof BlogError)) throw error;
      Object.assign(file.report, { action: 'failed', messages: [...file.report.messages, error.toMessage()] });
    }
  }
}
