import { dirname, join } from 'node:path';
import { type Tree, treeOf } from '../../source/trees/folders.ts';
import { splitName } from '../../source/trees/tree-files.ts';
import { compare, currentPost, type PostFile, prefetch } from '../../sync/read-only.ts';
import type { Pull, PulledPost } from '../pull-run.ts';
import { safeName } from './folder.ts';

/** The IDs of the pages that a tree made for its folders, and that nobody has edited. They need no file. */
export async function untouchedFolderPages({ client, context }: Pull, postFiles: PostFile[]): Promise<Set<number>> {
  const generated = postFiles.filter(({ document }) => document.tree?.generated);
  if (generated.length > 0) await prefetch(client, context, generated);
  const ids = new Set<number>();
  for (const postFile of generated) {
    const post = currentPost(postFile)?.post;
    const edits = post && (await compare(context, postFile, post, new Map()));
    if (post && edits?.site.length === 0 && edits.both.length === 0) ids.add(post.id);
  }
  for (const { identity, found } of context.index.entries)
    if (found && identity.document?.tree?.generated?.hasWithheldFile) ids.add(found.post.id);
  return ids;
}

/** By the ID of its page, each folder of a tree that has no file of its own. */
export function foldersWithoutFile({ context }: Pull): Map<number, string> {
  const pairs = context.index.entries.flatMap(({ identity: { document }, found }) =>
    found && document?.tree?.generated && document.tree.folder ? [[found.post.id, document.tree.folder] as const] : [],
  );
  return new Map(pairs);
}

/** The folder in which a file is, by its tree, a page under `parent`. That is a file, or else a path of slugs. */
export function folderUnder({ settings }: Pull, parent: PulledPost | string, usual: string): string | undefined {
  if (typeof parent === 'string') {
    const slugs = parent.split('/').filter(Boolean);
    const isTop = (tree?: Tree): boolean => tree?.folder === usual && tree.slugs.length === 0;
    const arePlain = slugs.every((slug) => safeName(slug, '') === slug && !/^\d/.test(slug));
    return isTop(treeOf(usual, settings)) && arePlain ? join(usual, ...slugs) : undefined;
  }
  const { path, postFile } = parent;
  if (!treeOf(path, settings) || (postFile && !postFile.document.tree)) return undefined;
  const { stem } = splitName(path, settings);
  if (!/^(?:_?index|readme)$/i.test(stem)) return postFile?.document.tree?.folder ?? join(dirname(path), stem);
  return postFile ? postFile.document.tree?.folder : dirname(path);
}
