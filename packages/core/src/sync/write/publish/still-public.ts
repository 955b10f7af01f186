import { type Message, message, shellPath, siteFlag } from '@blog/shared';
import type { WithheldPost } from '../../read/fields/withheld-posts.ts';
import type { Job } from './job.ts';

/** Says which withheld files have a post that readers still see, unless the file's own report tells of it. */
export function stillPublic(withheld: WithheldPost[], jobs: Job[], site?: string): Message[] {
  const reported = new Set(jobs.filter((job) => !job.is('unchanged')).map(({ postFile }) => postFile.document.path));
  const [first, ...others] = withheld.filter(
    ({ outline, found }) => !reported.has(outline.path) && ['publish', 'future'].includes(found.post.status),
  );
  if (!first) return [];
  const { outline, found, isSure } = first;
  const post = isSure
    ? `its post ${found.post.id}`
    : `post ${found.post.id}, which has its slug but may be another file's,`;
  const more =
    others.length > 0 ? ` So ${others.length === 1 ? 'does that' : 'do those'} of ${others.length} more.` : '';
  const text = `${outline.file} is withheld by ${outline.withheld?.by}, but ${post} stays public.${more} ${isSure ? '' : "If it is this one's, "}\`blog delete ${shellPath(outline.file)}${siteFlag(site)}\` takes it down.`;
  return [message('warning', 'still-public', text)];
}
