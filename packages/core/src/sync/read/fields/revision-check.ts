import type { Client } from '../../../wordpress/client.ts';
import { hashAt } from '../plan/field.ts';
import { asMarkup } from '../stamp/canonical-markup.ts';
import { fieldCode } from '../stamp/stamp.ts';
import { contentFileHash } from './body/content.ts';
import { baseOf, type Context, type PostFile } from './context.ts';

/**
 * Restoring a revision brings back an older title, text and excerpt, with their stamp. The file then looks changed
 * although it is not. So the revisions of a post are read if, and only if, its file looks changed in one of those.
 */
export async function readLaterStamps(client: Client, context: Context, postFiles: PostFile[]): Promise<void> {
  if (context.options.skipRevisions) return;
  const changed = postFiles.filter((postFile) => postFile.entry.found && looksChanged(context, postFile));
  await Promise.all(changed.map(({ entry }) => context.index.readRevisions(client, entry)));
}

function looksChanged(context: Context, postFile: PostFile): boolean {
  const { title, excerpt } = postFile.document.fields;
  const recorded = (name: string): string | undefined => baseOf(postFile)?.fields[fieldCode(name)]?.file;
  return (
    recorded('title') !== hashAt(['title'], asMarkup(title)) ||
    (excerpt !== undefined && recorded('excerpt') !== hashAt(['excerpt'], asMarkup(excerpt))) ||
    recorded('content') !== contentFileHash(context, postFile)
  );
}
