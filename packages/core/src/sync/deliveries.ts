import { message, RequestError } from '@blog/shared';
import type { Client } from '../wordpress/client.ts';
import type { Field } from './field.ts';
import { groupBy } from './group-by.ts';
import type { Job } from './run.ts';
import { withRecords } from './settle.ts';

export function deliveriesOf({ step }: Job): Field[] {
  return step?.changed.filter(({ delivery }) => delivery) ?? [];
}

/** Sends what plugins take through their own routes, now that the post has an ID. What fails stays out of the stamp. */
export async function deliver(client: Client, job: Job): Promise<void> {
  const write = job.step?.write;
  const id = job.entry.found?.post.id;
  if (!write || !id) return;
  for (const [send, fields] of groupBy(deliveriesOf(job), ({ delivery }) => delivery?.send)) {
    try {
      await send?.(client, id, Object.assign({}, ...fields.map(({ delivery }) => delivery?.values)));
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      write.stamp = withRecords(write.stamp, fields, undefined);
      const text = `${fields[0]?.delivery?.plugin} did not take ${fields.map(({ name }) => name).join(', ')}, which the next run tries again: ${error.message}`;
      job.report.messages.push(message('warning', 'plugin-refused', text));
    }
  }
}
