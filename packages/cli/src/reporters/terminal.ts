import type { PostReport, Report } from '@blog/shared';
import { type Line, paint } from '../output/line.ts';
import { postMessageLines, postName, unnamedMessageLines } from './messages.ts';
import { failedWithRun, headline, indent, needsAttention, postLines, postLocation, termName } from './post.ts';
import { groupRepeatedMessages } from './repeated-messages.ts';
import { summarise, termsIn } from './summary.ts';
import { count, listSome } from './words.ts';

/** Up to this many posts, each is shown in full; beyond, only what needs attention. */
const MAX_LISTED_IN_FULL = 10;
/** Beyond this many created and updated posts, the first few stand for the rest. */
const MAX_WRITTEN_LISTED = 20;
const MAX_REMOVED_LISTED = 50;

function failedWithRunLines(posts: PostReport[], dryRun: boolean): Line[] {
  if (posts.length === 0) return [];
  return [headline({ action: 'failed', file: listSome(posts.map(postName), 3), messages: [] }, dryRun)];
}

function termTotals(report: Report): Line[] {
  const existing = termsIn(report, 'existing').length;
  const named = (['created', 'refused'] as const).flatMap((state) => {
    const names = termsIn(report, state).map(termName);
    return names.length > 0
      ? `${names.length} ${report.dryRun && state === 'created' ? 'new' : state}: ${listSome(names, 2 * MAX_LISTED_IN_FULL)}`
      : [];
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
    ...indent(shown.flatMap((post) => [`${postName(post)}  ${postLocation(post)}`, ...unnamedMessageLines(post)])),
    ...(rest > 0 ? [paint(`  … and ${rest} more; --json lists them all`, 'dim')] : []),
  ];
}

/** Leaves each new term and upload only with the first post that has it. */
function withoutRepeats(posts: PostReport[]): PostReport[] {
  const seen = new Set<string>();
  const isFirst = (...names: unknown[]): boolean => seen.size < seen.add(JSON.stringify(names)).size;
  return posts.map((post) => ({
    ...post,
    terms: post.terms?.filter(
      ({ state, taxonomy, name }) => state !== 'created' || isFirst(post.site, taxonomy, name.toLowerCase()),
    ),
    uploads: post.uploads?.filter((file) => isFirst(post.site, file)),
  }));
}

/** The posts that get a line of their own. A post that goes to the trash always does. */
function worthListing(posts: PostReport[]): PostReport[] {
  const written = posts.filter(({ action }) => action === 'created' || action === 'updated');
  const shown = new Set(written.length > MAX_WRITTEN_LISTED ? written.slice(0, MAX_LISTED_IN_FULL / 2) : written);
  return posts.filter((post) => shown.has(post) || post.action === 'trashed');
}

function unlistedLines(posts: PostReport[], { dryRun, run }: Report): Line[] {
  const amount = posts.filter(({ action }) => action !== 'unchanged').length;
  const command = dryRun || !run ? '--json' : `\`blog log ${run}\``;
  return amount > 0 ? [paint(`… and ${amount} more; ${command} lists them all`, 'dim')] : [];
}

/** Formats the report of a run or a dry run for the terminal. */
export function reportLines(report: Report): Line[] {
  const { posts, dryRun, removed = [], run } = report;
  if (posts.length === 0 && removed.length === 0) return [];
  const many = posts.length > MAX_LISTED_IN_FULL;
  const alone = posts.length === 1;
  const problemPosts = posts.filter((post) => needsAttention(post) && !failedWithRun(post));
  const otherPosts = withoutRepeats(posts.filter((post) => !needsAttention(post)));
  const { posts: rest, lines: shared } = many ? groupRepeatedMessages(otherPosts) : { posts: otherPosts, lines: [] };
  const listed = new Set(many ? worthListing(rest) : rest);
  const unlisted = rest.filter((post) => !listed.has(post));

  function full(post: PostReport): Line[] {
    const lines = postLines(post, { dryRun, alone });
    return lines.length > 1 && (dryRun || post.action === 'conflict') ? [...lines, ''] : lines;
  }
  function brief(post: PostReport): Line[] {
    return [headline(post, dryRun), ...indent(unnamedMessageLines(post))];
  }

  // Failures and conflicts come last, next to the summary, so that they are still on the screen.
  return [
    ...[...listed].flatMap(many && !dryRun ? brief : full),
    ...unlistedLines(unlisted, report),
    ...unlisted.flatMap(postMessageLines),
    ...shared,
    ...problemPosts.flatMap(full),
    ...failedWithRunLines(posts.filter(failedWithRun), dryRun),
    ...removedLines(removed),
    ...(many ? termTotals(report) : []),
    ...(alone && !dryRun ? [] : [paint(summarise(report), 'bold')]),
    ...(run && !dryRun && rest.some((post) => post.action !== 'unchanged')
      ? [paint(`To reverse this: blog undo ${run}`, 'dim')]
      : []),
  ];
}
