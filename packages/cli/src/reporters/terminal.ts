import type { PostReport, Report } from '@blog/shared';
import { type Line, paint } from '../output/line.ts';
import { postMessageLines, postName } from './messages.ts';
import { headline, indent, isTroubled, postLines, termName, wasCutOff, whereabouts } from './post.ts';
import { foldRemarks } from './remarks.ts';
import { summarise, termsIn } from './summary.ts';
import { count, someOf } from './words.ts';

/** Up to this many posts, each is shown in full; beyond, only what needs attention. */
const FEW = 10;
const MOST_REMOVED = 50;

function cutOffLines(posts: PostReport[], dryRun: boolean): Line[] {
  if (posts.length === 0) return [];
  return [headline({ action: 'failed', file: someOf(posts.map(postName), 3), messages: [] }, dryRun)];
}

function termTotals(report: Report): Line[] {
  const existing = termsIn(report, 'existing').length;
  const named = (['created', 'refused'] as const).flatMap((state) => {
    const names = termsIn(report, state).map(termName);
    return names.length > 0 ? `${names.length} ${state}: ${someOf(names, 2 * FEW)}` : [];
  });
  const parts = existing > 0 ? [`${existing} existing`, ...named] : named;
  return parts.length > 0 ? [`Terms: ${parts.join('; ')}.`] : [];
}

export function removedLines(removed: PostReport[]): Line[] {
  if (removed.length === 0) return [];
  const shown = removed.slice(0, MOST_REMOVED);
  const rest = removed.length - shown.length;
  return [
    paint(`${count(removed.length, 'post')} without a file, left on the site (--prune trashes such posts):`, 'yellow'),
    ...indent(shown.flatMap((post) => [`${postName(post)}  ${whereabouts(post)}`, ...postMessageLines(post)])),
    ...(rest > 0 ? [paint(`  … and ${rest} more; --json lists them all`, 'dim')] : []),
  ];
}

/** A run, or a plan, in words. */
export function reportLines(report: Report): Line[] {
  const { posts, dryRun, removed = [], run } = report;
  if (posts.length === 0 && removed.length === 0) return [];
  const many = posts.length > FEW;
  const alone = posts.length === 1;
  const troubled = posts.filter((post) => isTroubled(post) && !wasCutOff(post));
  const untroubled = posts.filter((post) => !isTroubled(post));
  const { posts: rest, lines: shared } = many ? foldRemarks(untroubled) : { posts: untroubled, lines: [] };
  const quiet = many ? rest.filter((post) => post.action === 'unchanged') : [];
  const listed = many ? rest.filter((post) => post.action !== 'unchanged') : rest;

  function full(post: PostReport): Line[] {
    const lines = postLines(post, { dryRun, alone });
    return lines.length > 1 && (dryRun || post.action === 'conflict') ? [...lines, ''] : lines;
  }
  function brief(post: PostReport): Line[] {
    return [headline(post, dryRun), ...indent(postMessageLines(post))];
  }

  // Trouble comes last, next to the summary, where it is still on the screen.
  return [
    ...quiet.flatMap(postMessageLines),
    ...listed.flatMap(many && !dryRun ? brief : full),
    ...shared,
    ...troubled.flatMap(full),
    ...cutOffLines(posts.filter(wasCutOff), dryRun),
    ...removedLines(removed),
    ...(many && !dryRun ? termTotals(report) : []),
    ...(alone && !dryRun ? [] : [paint(summarise(report), 'bold')]),
    ...(run && !dryRun && listed.some((post) => post.action !== 'unchanged')
      ? [paint(`To reverse this: blog undo ${run}`, 'dim')]
      : []),
  ];
}
