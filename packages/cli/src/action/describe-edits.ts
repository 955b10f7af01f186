import type { FieldChange, PostReport, Report } from '@blog/shared';
import { fence } from '../reporters/job-summary.ts';
import { needsAttention } from '../reporters/post.ts';
import { pullLines } from '../reporters/pull.ts';
import { count, truncate } from '../reporters/words.ts';

/** GitHub refuses a body of more than 65,536 characters. */
const MAX_BODY_LENGTH = 60_000;
const MAX_VALUE_LENGTH = 60;
const INTRODUCTION =
  'These edits were made in wp-admin. The site has them already, so merging writes nothing to it. To reject one, undo it there.\n\n';

/** A file that only gains its `pulled` key has no edit. */
export function hasEdits({ action, changes = [] }: PostReport): boolean {
  return action === 'created' || (action === 'updated' && changes.length > 0);
}

/** A conflict, a failure, or a post that cannot be pulled, such as one in the trash. */
export function isLeftOut(post: PostReport): boolean {
  return needsAttention(post) || (!hasEdits(post) && post.messages.some(({ level }) => level === 'warning'));
}

/** The pull request's own diff shows the text. */
function describeChange({ field, file, site = '' }: FieldChange): string {
  const short = (value: string): string => truncate(value, MAX_VALUE_LENGTH).replaceAll('\n', ' ') || 'none';
  return field === 'content' ? field : `${field} (${short(file)} → ${short(site)})`;
}

/** The pull request's text. All that comes from the site or the files is in code blocks, where GitHub interprets nothing. */
export function describeEdits(report: Report): { title: string; body: string } {
  const [edited, left] = [report.posts.filter(hasEdits), report.posts.filter(isLeftOut)];
  let room = MAX_BODY_LENGTH;
  let omitted = 0;
  const section = (heading: string, posts: PostReport[]): string => {
    const blocks = posts.map((post) => {
      const changed = hasEdits(post) ? post.changes?.map(describeChange) : undefined;
      const block = fence(pullLines({ ...report, posts: [{ ...post, changed }] }), 'diff');
      const fits = block.length <= room;
      if (fits) room -= block.length;
      else omitted++;
      return fits ? block : '';
    });
    return posts.length > 0 ? `## ${heading}\n\n${blocks.join('')}` : '';
  };
  const sections =
    section('Conflicts and other edits that are not in this pull request', left) + section('Edits', edited);
  const rest = omitted > 0 ? `${count(omitted, 'more post')} would not fit here. The job's log has them.` : '';
  return {
    title: `Bring in the site's edits to ${count(edited.length, 'post')}`,
    body: (INTRODUCTION + sections + rest).trimEnd(),
  };
}
