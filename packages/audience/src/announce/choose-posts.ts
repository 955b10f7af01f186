import type { FileAndPost } from '@blog/core/announce';

type Post = NonNullable<FileAndPost['post']>;

/** Why readers cannot open the post, if they cannot. */
export function whyNotLive(post: Post): string | undefined {
  if (post.status === 'future') return 'it is scheduled, and not live yet';
  if (post.status !== 'publish') return `its status on the site is ${post.status}`;
  return post.password ? 'it has a password' : undefined;
}

/** Why a file's post is not to be announced, or undefined if it is. */
export function whyPassedOver(
  { document, post, type, isNamed }: FileAndPost,
  since: string | undefined,
): string | undefined {
  const { announce, status, password, passwordRequired } = document.fields;
  if (announce === false) return 'it has `announce: false`';
  if (!post) return 'it has not been published';
  const notLive = whyNotLive(post);
  if (notLive) return notLive;
  // The site may be ahead of the file or behind it. If either keeps the post from readers, it stays unannounced.
  if (password || passwordRequired) return 'its file has a password';
  if (status === 'private') return 'its file says that it is private';
  if (isNamed) return undefined;
  if (type.name === 'page' && !announce) return 'it is a page';
  return since && isSince(post, since) ? undefined : 'it is older than announce.since';
}

/** `since` is in the site's zone, unless it has an offset. */
function isSince({ date, date_gmt }: Post, since: string): boolean {
  return /T.*[Z+-]/.test(since) ? Date.parse(`${date_gmt}Z`) >= Date.parse(since) : date >= since;
}
