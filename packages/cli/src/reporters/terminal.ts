import type { PostReport, Report } from '@blog/shared';
import { type Line, paint } from '../output/line.ts';
import { postMessageLines, postName } from './messages.ts';
import { failedWithRun, headline, indent, needsAttention, postLines, postLocation, termName } from './post.ts';
import { groupRepeatedMessages } from './repeated-messages.ts';
import { summarise, termsIn } from './summary.ts';
import { count, listSome } from './words.ts';

/** Up to this many posts, each is shown in full; beyond, only what needs attention. */
const MAX_LISTED_IN_FULL = 10;
const MAX_REMOVED_LISTED = 50;

function failedWithRunLines(posts: PostReport[], dryRun: boolean): Line[] {
  if (posts.length === 0) return [];
  return [headline({ action: 'failed', file: listSome(posts.map(postName), 3), messages: [] }, dryRun)];
}

function termTotals(report: Report): Line[] {
  const existing = termsIn(report, 'existing').length;
  const named = (['created', 'refused'] as const).flatMap((state) => {
    const names = termsIn(report, state).map(termName);
    return names.length > 0 ? `${names.length} ${state}: ${listSome(names, 2 * MAX_LISTED_IN_FULL)}` : [];
  });
  const parts = existing > 0 ? [`${existing} existing`, ...named] : named;
  return parts.length > 0 ? [`Terms: ${parts.join('; ')}.`] : [];
}

export function removedLines(removed: PostReport[]): Line[] {
  if (removed.length === 0) return [];
  const shown = removed.slice(0, MAX_REMOVED_LISTED);
  const rest = removed.length - shown.length;
  return [
    paint(`${count(removed.length, 'post')} without a file, left on the site (--prune trashes such posts):`, 'yellow'),
    ...indent(shown.flatMap((post) => [`${postName(post)}  ${postLocation(post)}`, ...postMessageLines(post)])),
    ...(rest > 0 ? [paint(`  … and ${rest} more; --json lists them all`, 'dim')] : []),
  ];
}

/** Formats the report of a run or a dry run for the terminal. */
export function reportLines(report: Report): Line[] {
  const { posts, dryRun, removed = [], run } = report;
  if (posts.length === 0 && removed.length === 0) return [];
  const many = posts.length > MAX_LISTED_IN_FULL;
  const alone = posts.length === 1;
  const problemPosts = posts.filter((post) => needsAttention(post) && !failedWithRun(post));
  const otherPosts = posts.filter((post) => !needsAttention(post));
  const { posts: rest, lines: shared } = many ? groupRepeatedMessages(otherPosts) : { posts: otherPosts, lines: [] };
  const unchanged = many ? rest.filter((post) => post.action === 'unchanged') : [];
  const listed = many ? rest.filter((post) => post.action !== 'unchanged') : rest;

  function full(post: PostReport): Line[] {
    const lines = postLines(post, { dryRun, alone });
    return lines.length > 1 && (dryRun || post.action === 'conflict') ? [...lines, ''] : lines;
  }
  function brief(post: PostReport): Line[] {
    return [headline(post, dryRun), ...indent(postMessageLines(post))];
  }

  // Failures and conflicts come last, next to the summary, so that they are still on the screen.
  return [
    ...unchanged.flatMap(postMessageLines),
    ...listed.flatMap(many && !dryRun ? brief : full),
    ...shared,
    ...problemPosts.flatMap(full),
    ...failedWithRunLines(posts.filter(failedWithRun), dryRun),
    ...removedLines(removed),
    ...(many && !dryRun ? termTotals(report) : []),
    ...(alone && !dryRun ? [] : [paint(summarise(report), 'bold')]),
    ...(run && !dryRun && listed.some((post) => post.action !== 'unchanged')
      ? [paint(`To reverse this: blog undo ${run}`, 'dim')]
      : []),
  ];
}
