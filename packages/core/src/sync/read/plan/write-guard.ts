import { type Message, message } from '@blog/shared';
import type { Post, PostBody } from '../../../wordpress/resources.ts';
import { untrashedSlug } from '../../../wordpress/slugs.ts';
import type { PlanInput } from './post-plan.ts';

/** Whether a post may be written at all, before its fields are compared. */
export interface WriteGuard {
  /** The post. If it is in the trash, this has the status and slug that it would come back with. */
  post: Post;
  /** The values that take it out of the trash. */
  restore?: PostBody;
  /** Why it may not be written. */
  objection?: Message;
  /** Whether `--force` overrules the objection. */
  forcible: boolean;
}

export function guardWrite({ stamp, base, fileStamp, fields, defaults }: PlanInput, post: Post): WriteGuard {
  if (stamp?.newer) {
    const text = `post ${post.id} was published by a newer version of blog. Upgrade blog to change it.`;
    return { post, objection: message('error', 'newer-stamp', text), forcible: false };
  }
  if (post.status === 'trash') {
    const wanted = [...fields, ...defaults].find((field) => field.name === 'status')?.body?.status;
    const restore = { status: stamp?.trashed?.status ?? String(wanted ?? 'draft'), slug: untrashedSlug(post.slug) };
    const text = `somebody moved post ${post.id} to the trash. Remove the file, restore the post in wp-admin, or bring it back with --force.`;
    const objection = stamp?.trashed?.returns ? undefined : message('error', 'trashed-on-site', text);
    return { post: { ...post, ...restore }, restore, objection, forcible: true };
  }
  if (!base && stamp?.project && fileStamp.project && stamp.project !== fileStamp.project) {
    const text = `post ${post.id} belongs to another project. Give the file another slug, or take the post over with --force.`;
    return { post, objection: message('error', 'other-project', text), forcible: true };
  }
  return { post, forcible: true };
}
