import { BlogError, failureOf } from '@blog/shared';
import { type Context, linkedEntries } from '../../read/fields/context.ts';
import { planFile } from '../../read/fields/plan-file.ts';
import type { Destination } from '../send/writer.ts';
import type { Job } from './job.ts';
import type { PublishOptions } from './options.ts';

/** The state of a run's first batch of new posts. See creates/draft-first.ts. */
export interface FirstBatch {
  /** Set while it is on its way. */
  sending?: Promise<unknown>;
  /** A post that is meant to be public has been created as a draft. */
  done?: boolean;
}

/** A publish to one site that can be reached. */
export interface PublishRun extends Destination {
  readonly context: Context;
  readonly options: PublishOptions;
  readonly firstBatch: FirstBatch;
  /** Counts files as finished, for the progress display. */
  readonly advance: (count: number) => void;
}

export async function planJob(
  { client, context, options }: Pick<PublishRun, 'context'> & Partial<PublishRun>,
  job: Job,
): Promise<void> {
  try {
    job.setPlan(await planFile(client, context, job.postFile, job.force));
  } catch (error) {
    if (error instanceof BlogError) throw error;
    job.setFailed(failureOf(error, options?.log));
  }
}

/**
 * Frees the memory of a finished job. Its post's text is still needed only if the job may be planned again for a
 * link, or must be compared with a create that arrived late.
 */
export function releaseMemory({ context }: PublishRun, { postFile, history }: Job): void {
  context.renderings.delete(postFile);
  const needsText = linkedEntries(context, postFile).length > 0 || history.uncheckedCreate === 'repeated';
  if (!needsText) context.index.dropText(postFile.entry);
}
