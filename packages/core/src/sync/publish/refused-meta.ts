import { type Message, message, RequestError } from '@blog/shared';
import type { Client } from '../../wordpress/client.ts';
import type { PostType, PostWrite, WriteResult } from '../../wordpress/contract.ts';
import { readPosts } from '../../wordpress/posts.ts';
import { isRecord } from '../../wordpress/reply.ts';
import type { Field } from '../plan/field.ts';
import type { WritePlan } from '../plan/post-plan.ts';

export interface RefusedMeta {
  field: Field;
  /** The post that was saved in spite of the error. */
  id: number;
  message: Message;
}

/**
 * WordPress saves a post before it looks at the meta. So when it refuses a meta key, the post has been written, with
 * a stamp that claims the key. This finds that key and that post, which must be written again.
 */
export async function findRefusedMeta(
  client: Client,
  type: PostType,
  plan: WritePlan,
  sent: PostWrite,
  result: WriteResult,
): Promise<RefusedMeta | undefined> {
  if (!('error' in result) || !(result.error instanceof RequestError)) return undefined;
  const { data, code } = result.error.reply;
  const key = isRecord(data) ? (data.key ?? /^meta\.([^[]+)/.exec(String(data.param))?.[1]) : undefined;
  const field = plan.changed.find(({ path }) => path[0] === 'meta' && path[1] === key);
  if (!field) return undefined;
  const id =
    sent.kind === 'create'
      ? (await readPosts(client, type, { search: sent.marker, status: ['any'], fields: ['-excerpt'] })).at(-1)?.id
      : sent.id;
  if (!id) return undefined;
  const cause =
    code === 'rest_cannot_update'
      ? 'this user may not edit it. Give register_post_meta() an `auth_callback` that allows it.'
      : result.error.message;
  return { field, id, message: message('warning', 'meta-not-stored', `${field.name} was left out: ${cause}`) };
}
