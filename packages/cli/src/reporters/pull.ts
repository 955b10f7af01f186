import { posix } from 'node:path';
import type { PostReport, Report } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { type Line, paint } from '../output/line.ts';
import { postMessageLines } from './messages.ts';
import { conflictLines, needsAttention, postLines } from './post.ts';
import { groupRepeatedMessages } from './repeated-messages.ts';
import { actionCounts } from './summary.ts';
import { count, listSome } from './words.ts';

/** Up to this many posts, each gets a line. */
const MAX_LISTED_IN_FULL = 10;
/** In a larger pull, up to this many updated files still show what changed. */
const MAX_UPDATES_LISTED = 20;
/** One message of the whole pull sums these up. */
const SUMMED_UP = ['password-left-out', 'layout-dropped'];

/** Formats the report of a pull for the terminal. A large one is a summary, with only the files that need attention. */
export function pullLines({ posts, dryRun, summary }: Report): Line[] {
  if (posts.length === 0) return [];
  const alone = posts.length === 1;
  const lines = (post: PostReport): Line[] => {
    // With conflict markers, the file itself shows both versions.
    const isMarked = post.messages.some(({ code }) => code === 'conflict-markers');
    if (post.action === 'conflict') return [...conflictLines(isMarked ? { ...post, changes: [] } : post), ''];
    // A diff marks the replaced text with (-). In a pull that is the file's text, so the sides are swapped.
    const changes = post.changes?.map(({ field, site = '', file }) => ({ field, site: file, file: site }));
    return postLines({ ...post, changes }, { dryRun, alone });
  };
  const others = posts.filter((post) => !needsAttention(post));
  const counts = actionCounts(summary).join(', ');
  return [
    ...(posts.length > MAX_LISTED_IN_FULL ? summaryLines(others, dryRun, lines) : others.flatMap(lines)),
    ...posts.filter(needsAttention).flatMap(lines),
    ...(alone && !dryRun ? [] : [paint(`${dryRun ? 'Dry run, nothing written. ' : ''}Files: ${counts}.`, 'bold')]),
  ];
}

function summaryLines(all: PostReport[], dryRun: boolean, lines: (post: PostReport) => Line[]): Line[] {
  const { posts, lines: shared } = groupRepeatedMessages(
    all.map((post) => ({ ...post, messages: post.messages.filter(({ code }) => !SUMMED_UP.includes(code)) })),
  );
  const updated = posts.filter(({ action }) => action === 'updated');
  const listed = new Set(updated.slice(0, updated.length > MAX_UPDATES_LISTED ? MAX_LISTED_IN_FULL / 2 : undefined));
  const more = updated.length - listed.size;
  const created = posts.filter(({ action }) => action === 'created');
  const folders = [...groupBy(created, ({ type }) => type)].map(([, group]) => {
    const [folder] = group.map(({ file = '' }) => posix.dirname(file)).sort((a, b) => a.length - b.length);
    const statuses = [...groupBy(group, ({ status }) => status)].map(([status, { length }]) => `${length} ${status}`);
    return `${count(group.length, 'file')} ${dryRun ? 'to create' : 'created'} in ${folder}: ${listSome(statuses, 5)}`;
  });
  return [
    ...[...listed].flatMap(lines),
    ...(more > 0 ? [paint(`… and ${more} more updated; --json lists them all`, 'dim')] : []),
    ...posts.filter((post) => !listed.has(post)).flatMap(postMessageLines),
    ...shared,
    ...folders,
  ];
}
