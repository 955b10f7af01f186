import { type Message, message } from '@blog/shared';
import type { Post, PostBody } from '../wordpress/contract.ts';
import { untrashedSlug } from './held.ts';
import type { Situation } from './plan.ts';

/** Whether a post may be written at all, before its fields are compared. */
export interface Standing {
  /** The post; for one in the trash, as it would come back. */
  post: Post;
  /** What brings it back from the trash. */
  restore?: PostBody;
  objection?: Message;
  forcible: boolean;
}

export function standingOf({ stamp, base, mark, file, fields, defaults }: Situation, post: Post): Standing {
  if (stamp?.newer) {
    const text = `post ${post.id} was published by a newer version of blog. Upgrade blog to change it.`;
    return { post, objection: message('error', 'newer-stamp', text), forcible: false };
  }
  if (post.status === 'trash') {
    const wanted = [...fields, ...defaults].find((field) => field.name === 'status')?.body?.status;
    const restore = { status: stamp?.trashed?.status ?? String(wanted ?? 'draft'), slug: untrashedSlug(post.slug) };
    const text = `somebody moved post ${post.id} to the trash. Remove ${file}, restore the post in wp-admin, or bring it back with --force.`;
    const objection = stamp?.trashed?.returns ? undefined : message('error', 'trashed-on-site', text);
    return { post: { ...post, ...restore }, restore, objection, forcible: true };
  }
  if (!base && stamp?.project && mark.project && stamp.project !== mark.project) {
    const text = `post ${post.id} belongs to another project. Give the file another slug, or take the post over with --force.`;
    return { post, objection: message('error', 'other-project', text), forcible: true };
  }
  return { post, forcible: true };
}
