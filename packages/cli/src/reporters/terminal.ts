import type { PostReport, Report } from '@blog/shared';
import { type Line, paint } from '../output/line.ts';
import { messageLine, postMessageLines, postName } from './messages.ts';
import { headline, indent, isTroubled, postLines, termName, wasCutOff, whereabouts } from './post.ts';
import { summarise, termsIn } from './summary.ts';
import { count, someOf } from './words.ts';

/** Up to this many posts, each is shown in full; beyond, only what needs attention. */
const FEW = 10;
const MOST_REMOVED = 50;

/** What unchanged posts have to say, with a remark that many share cut short. */
function quietLines(posts: PostReport[]): Line[] {
  const byCode = new Map<string, Line[]>();
  for (const post of posts) {
    for (const entry of post.messages) {
      const lines = byCode.get(entry.code) ?? [];
      byCode.set(entry.code, lines);
      lines.push(messageLine(entry, postName(post)));
    }
  }
  return [...byCode].flatMap(([code, lines]) =>
    lines.length > FEW
      ? [...lines.slice(0, FEW), paint(`… and ${lines.length - FEW} more (${code}); --json lists them all`, 'dim')]
      : lines,
  );
}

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
  const rest = posts.filter((post) => !isTroubled(post));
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
    ...quietLines(quiet),
    ...listed.flatMap(many && !dryRun ? brief : full),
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
