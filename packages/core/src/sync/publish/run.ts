import { type Context, linkedEntries } from '../fields/context.ts';
import { planFile } from '../fields/plan-file.ts';
import type { Destination } from '../write/writer.ts';
import type { Job } from './job.ts';
import type { PublishOptions } from './options.ts';

/** A publish to one site that can be reached. */
export interface Run extends Destination {
  readonly context: Context;
  readonly options: PublishOptions;
  /** Counts files as finished, for the progress display. */
  readonly advance: (count: number) => void;
}

export async function planJob({ client, context }: Pick<Run, 'context'> & Partial<Run>, job: Job): Promise<void> {
  job.setPlan(await planFile(client, context, job.postFile, job.force));
}

/**
 * Frees the memory of a finished job. Its post's text is still needed only if the job may be planned again for a
 * link, or must be compared with a create that arrived late.
 */
export function releaseMemory({ context }: Run, { postFile, history }: Job): void {
  context.renderings.delete(postFile);
  const needsText = linkedEntries(context, postFile).length > 0 || history.uncheckedCreate === 'repeated';
  if (!needsText) context.index.dropText(postFile.entry);
}
