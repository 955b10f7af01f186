import { setImmediate } from 'node:timers/promises';
import { BlogError, failureOf } from '@blog/shared';
import { planFile } from '../../../read/fields/plan-file.ts';
import type { Job } from '../job.ts';
import type { PublishRun } from '../run.ts';

/** Plans a job's post. What the site lacks is a placeholder. Offline, a run has nothing but its context. */
export async function plan(
  { client, context, options }: Pick<PublishRun, 'context'> & Partial<PublishRun>,
  job: Job,
): Promise<void> {
  const rendering = context.renderings.get(job.postFile);
  try {
    job.setPlan(await planFile(client, context, job.postFile, job));
  } catch (error) {
    if (error instanceof BlogError) throw error;
    job.setFailed(failureOf(error, options?.log));
  }
  // Rendering blocks the event loop, and with it the requests in flight and Ctrl-C.
  if (context.renderings.get(job.postFile) !== rendering) await setImmediate();
}
