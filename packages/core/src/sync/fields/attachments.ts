import { BlogError, type Message, message } from '@blog/shared';
import type { Located } from '../../source/catalog.ts';
import type { Asset } from '../media-library.ts';
import { can, type Job, type Run, shownPath } from '../run.ts';

/** The asset for a located file, or why it cannot be one. */
export function assetAt(run: Run, job: Job, path: string): Asset | BlogError {
  try {
    return run.media.asset(path, job.entry.pulled?.media);
  } catch (error) {
    if (error instanceof BlogError) return error;
    throw error;
  }
}

export function missingFile(
  run: Run,
  { level, code, text }: Extract<Located, { kind: 'missing' }>,
  line: number | undefined,
): Message {
  return message(run.options.allowMissing ? 'warning' : level, code, text, line);
}

/** Why an asset that the site lacks cannot get there. */
export function uploadObstacle(run: Run, asset: Asset, line: number | undefined): Message | undefined {
  const level = run.options.allowMissing ? 'warning' : 'error';
  const file = shownPath(run, asset.path);
  const failure = run.media.failure(asset);
  if (failure) return message(level, failure.code, `${file} was not uploaded: ${failure.message}`, line);
  if (can(run, 'upload_files')) return undefined;
  const text = `the user's role may not upload files, and ${file} is not on the site. Give the user the Author role, or use the image's address.`;
  return message(level, 'cannot-upload', text, line);
}
