import type { PostBody, Recheck } from '../../../wordpress/resources.ts';
import { pathsOf, valueAt } from '../../../wordpress/value-paths.ts';
import { postValueHash } from '../../read/stamp/post-values.ts';
import { encodeStamp } from '../../read/stamp/stamp-format.ts';
import { findStamp } from '../../read/stamp/stamp-markup.ts';

/**
 * An update that was delayed, or got no reply, may be sent only while each of its values on the site is the one that
 * was read or the one that is being sent.
 */
export function createRecheck(before: PostBody, sent: PostBody): Recheck {
  return (current) => {
    const isKnown = pathsOf(sent).every((path) => {
      const hash = postValueHash(current, path);
      return valueAt(before, path) === undefined || [before, sent].some((side) => postValueHash(side, path) === hash);
    });
    if (isKnown) return 'send';
    // If the post has the new stamp, the first attempt was stored, and WordPress or an editor then changed something.
    const stamp = stampIn(current);
    return stamp && stamp === stampIn(sent) && stamp !== stampIn(before) ? 'landed' : 'changed';
  };
}

/** The text of the stamp in a post or a request body. */
export function stampIn({ content }: PostBody): string | undefined {
  const stamp = findStamp(String(content));
  return stamp && encodeStamp(stamp);
}
