import { BlogError, type Message, message } from '@blog/shared';
import type { Located } from '../../../source/catalog.ts';
import { shownPath } from '../../../source/paths.ts';
import { pulledKeyOf } from '../match/candidate.ts';
import type { Asset } from '../site/media-cache.ts';
import { type Context, can, type PostFile } from './context.ts';

/** The asset for a located file, or why it cannot be one. */
export function assetAt(context: Context, postFile: PostFile, path: string): Asset | BlogError {
  try {
    return context.media.asset(path, pulledKeyOf(postFile.entry)?.media);
  } catch (error) {
    if (error instanceof BlogError) return error;
    throw error;
  }
}

export function missingFile(
  context: Context,
  { level, code, text }: Extract<Located, { kind: 'missing' }>,
  line: number | undefined,
): Message {
  return message(context.options.allowMissing ? 'warning' : level, code, text, line);
}

/** Why an asset that the site lacks cannot get there. */
export function uploadObstacle(context: Context, asset: Asset, line: number | undefined): Message | undefined {
  // A post is whole without the copy of an image on another host.
  const level = context.options.allowMissing || asset.url?.startsWith('http') ? 'warning' : 'error';
  const file = shownPath(context, asset.path);
  const failure = context.media.failure(asset);
  if (failure) return message(level, failure.code, `${file} was not uploaded: ${failure.message}`, line);
  if (can(context, 'upload_files')) return undefined;
  const text = `the user's role may not upload files, and ${file} is not on the site. Give the user the Author role, or use the image's address.`;
  return message(level, 'cannot-upload', text, line);
}
