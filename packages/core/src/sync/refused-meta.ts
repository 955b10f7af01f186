import { message, RequestError } from '@blog/shared';
import type { PostWrite, WriteResult } from '../wordpress/contract.ts';
import { readPosts } from '../wordpress/posts.ts';
import { isRecord } from '../wordpress/reply.ts';
import { baseOf, type Job, typeOf } from './run.ts';
import { withRecords } from './settle.ts';
import type { Destination } from './writer.ts';

/**
 * WordPress saves a post before it looks at the meta, so a refused key is an error about a post that has been written,
 * with a stamp that claims the key. This takes the key out of the job's plan, and gives the post to write again.
 */
export async function dropRefusedMeta(
  { client }: Destination,
  job: Job,
  sent: PostWrite,
  result: WriteResult,
): Promise<number | undefined> {
  if (!('error' in result) || !(result.error instanceof RequestError) || !job.step?.write) return undefined;
  const { data, code } = result.error.reply;
  const key = isRecord(data) ? (data.key ?? /^meta\.([^[]+)/.exec(String(data.param))?.[1]) : undefined;
  const { write, changed } = job.step;
  const field = changed.find(({ path }) => path[0] === 'meta' && path[1] === key);
  if (!field) return undefined;
  const query = sent.kind === 'create' && { search: sent.marker, status: ['any'], fields: ['-excerpt'] };
  const id = query ? (await readPosts(client, typeOf(job), query)).at(-1)?.id : (sent as { id: number }).id;
  if (!id) return undefined;

  job.step.changed = changed.filter((other) => other !== field);
  write.owned = write.owned.filter((other) => other !== field);
  write.stamp = withRecords(write.stamp, [field], baseOf(job));
  write.body.meta = Object.fromEntries(Object.entries(write.body.meta ?? {}).filter(([name]) => name !== key));
  const cause =
    code === 'rest_cannot_update'
      ? 'this user may not edit it. Give register_post_meta() an `auth_callback` that allows it.'
      : result.error.message;
  job.report.messages.push(message('warning', 'meta-not-stored', `${field.name} was left out: ${cause}`));
  return id;
}
