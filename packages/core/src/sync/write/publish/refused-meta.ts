import { type BlogError, type Message, message, RequestError } from '@blog/shared';
import { isRecord } from '../../../wordpress/reply.ts';
import type { Field } from '../../read/plan/field.ts';
import type { WritePlan } from '../../read/plan/post-plan.ts';

/** The meta key that WordPress refused after it had saved the post. A failure of the database is no refusal. */
export function findRefusedMeta(plan: WritePlan, error: BlogError): { field: Field; message: Message } | undefined {
  if (!(error instanceof RequestError) || error.status >= 500) return undefined;
  const { data, code } = error.reply;
  const key = isRecord(data) ? (data.key ?? /^meta\.([^[]+)/.exec(String(data.param))?.[1]) : undefined;
  const field = plan.changed.find(({ path }) => path[0] === 'meta' && path[1] === key);
  const cause =
    code === 'rest_cannot_update'
      ? 'this user may not edit it. Give register_post_meta() an `auth_callback` that allows it.'
      : error.message;
  return field && { field, message: message('warning', 'meta-not-stored', `${field.name} was left out: ${cause}`) };
}
