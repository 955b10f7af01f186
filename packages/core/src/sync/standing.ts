import { type Message, message } from '@blog/shared';
import type { Post, PostBody } from '../wordpress/contract.ts';
import type { Field } from './field.ts';
import type { Situation } from './plan.ts';

/** Whether a post may be written at all, before its fields are compared. */
export interface Standing {
  /** The post; for one in the trash, as it would come back. */
  post: Post;
  /** What brings it back from the trash. */
  restore?: PostBody;
  objection?: Message;
  forcible: boolean;
  explain: (conflicting: Field[]) => Message;
}

export function standingOf(situation: Situation, post: Post): Standing {
  const { stamp, mark, file } = situation;
  const standing: Standing = { post, forcible: true, explain: (fields: Field[]) => explain(situation, post, fields) };
  const object = (code: string, text: string): Standing => ({ ...standing, objection: message('error', code, text) });
  if (stamp?.newer) {
    const text = `post ${post.id} was published by a newer version of blog. Upgrade blog to change it.`;
    return { ...object('newer-stamp', text), forcible: false };
  }
  if (post.status === 'trash') {
    const wanted = [...situation.fields, ...situation.defaults].find((field) => field.name === 'status');
    const status = stamp?.trashed?.status ?? String(wanted?.body?.status ?? 'draft');
    standing.restore = { status, slug: untrashedSlug(post.slug) };
    standing.post = { ...post, ...standing.restore };
    if (stamp?.trashed?.returns) return standing;
    const text = `somebody moved post ${post.id} to the trash. Remove ${file}, restore the post in wp-admin, or bring it back with --force.`;
    return object('trashed-on-site', text);
  }
  if (stamp?.project && mark.project && stamp.project !== mark.project && !situation.base) {
    return object(
      'other-project',
      `post ${post.id} belongs to another project. Give the file another slug, or take the post over with --force.`,
    );
  }
  return standing;
}

export function untrashedSlug(slug: string): string {
  return slug.replace(/__trashed(-\d+)?$/, '');
}

function explain({ base, stamp, draft, file }: Situation, post: Post, fields: Field[]): Message {
  const names = fields.map((field) => field.name).join(', ');
  const waysOut = `Run \`blog pull\` to bring the site's version into the file, or \`blog publish ${file} --force\` to replace it`;
  if (!base) {
    const origin = stamp ? 'was published under another slug' : 'was not published by blog';
    return message(
      'error',
      'foreign-post',
      `post ${post.id} has this slug, ${origin}, and differs in ${names}. ${waysOut}, or give the file another slug.`,
    );
  }
  if (draft && names === 'status') {
    return message(
      'error',
      'post-is-live',
      `post ${post.id} is live, and --draft would take it offline. Add --force to do that, or leave out --draft.`,
    );
  }
  return message(
    'error',
    'conflict',
    `both the file and post ${post.id} changed: ${names}. Nothing was written to it. ${waysOut}.`,
  );
}
