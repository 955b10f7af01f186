import { type Context, linkedEntries } from '../../read/fields/context.ts';
import type { Uploader } from '../send/uploader.ts';
import type { Destination } from '../send/writer.ts';
import type { Job } from './job.ts';
import type { PublishOptions } from './options.ts';

/** A publish to one site that can be reached. */
export interface PublishRun extends Destination {
  readonly context: Context;
  readonly options: PublishOptions;
  readonly uploader: Uploader;
  /** Counts files as finished, for the progress display. */
  readonly advance: (count: number) => void;
}

/** Frees the memory of a finished job. Its post's text is still needed only if the job may start over for a link. */
export function releaseMemory({ context }: PublishRun, { postFile }: Job): void {
  context.renderings.delete(postFile);
  if (linkedEntries(context, postFile).length === 0) context.index.dropText(postFile.entry);
}
