import { type Message, message } from '@blog/shared';
import type { Post, PostBody } from '../../../wordpress/resources.ts';
import { pathsOf } from '../../../wordpress/value-paths.ts';
import { postValueHash } from '../../read/stamp/post-values.ts';

/** The warning for fields that went through a plugin's own route, whose former values are unknown. */
export function neverShown(names: string[]): Message[] {
  const text = `${names.join(', ')} cannot be restored: the plugin never showed the former values. Set them in wp-admin, or put them in the file and publish it with --force.`;
  return names.length > 0 ? [message('warning', 'not-restored', text)] : [];
}

/** The warning for values that the site did not restore. ACF, for one, does not empty a number inside a group. */
export function notTakenBack(body: PostBody, post: Post): Message[] {
  // A meta key that is sent as null shows its default.
  const paths = pathsOf(body).filter(([key]) => key === 'acf' || key === 'translations');
  const names = paths
    .filter((path) => postValueHash(body, path) !== postValueHash(post, path))
    .map((path) => path.join('.'));
  const text = `the site did not take back all of the former ${names.join(', ')}. Check that in wp-admin.`;
  return names.length > 0 ? [message('warning', 'not-restored', text)] : [];
}
