import type { Client } from '../../../wordpress/client.ts';
import { hashAt } from '../plan/field.ts';
import { isUnfinished } from '../plan/unfinished.ts';
import { asMarkup } from '../stamp/canonical-markup.ts';
import { fieldCode } from '../stamp/stamp.ts';
import { contentFileHash } from './body/content.ts';
import { baseOf, type Context, type PostFile } from './context.ts';

/**
 * A restore, or a save from an old tab, brings back an older stamp. The file then looks changed although it is not. So
 * the revisions of a post are read if, and only if, its file looks changed in its title, text, excerpt or status.
 */
export async function readLaterStamps(client: Client, context: Context, postFiles: PostFile[]): Promise<void> {
  if (context.options.skipRevisions) return;
  const changed = postFiles.filter((postFile) => postFile.entry.found && looksChanged(context, postFile));
  await Promise.all(changed.map(({ entry }) => context.index.readRevisions(client, entry)));
}

function looksChanged(context: Context, postFile: PostFile): boolean {
  const { title, excerpt, status } = postFile.document.fields;
  const recorded = (name: string): string | undefined => baseOf(postFile)?.fields[fieldCode(name)]?.file;
  const isOtherStatus = status !== undefined && recorded('status') !== hashAt(['status'], status);
  return (
    (isOtherStatus && !isUnfinished(baseOf(postFile))) ||
    recorded('title') !== hashAt(['title'], asMarkup(title)) ||
    (excerpt !== undefined && recorded('excerpt') !== hashAt(['excerpt'], asMarkup(excerpt))) ||
    recorded('content') !== contentFileHash(context, postFile)
  );
}
