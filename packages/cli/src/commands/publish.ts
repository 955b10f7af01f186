import { dirname } from 'node:path';
import { type PublishOptions, publish } from '@blog/core/publish';
import { createReport, type PostReport, publishCommand, type Report, type Settings } from '@blog/shared';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { pathsOrContent } from '../default-paths.ts';
import { openBrowser } from '../open-browser.ts';
import type { Line } from '../output/line.ts';
import { showProgress } from '../progress.ts';
import { type Choice, promptConflicts } from '../prompt-conflicts.ts';
import { promptCreates } from '../prompt-creates.ts';
import { reportLines } from '../reporters/terminal.ts';
import { count } from '../reporters/words.ts';
import { settingsWithInput } from '../standard-input.ts';

type Flags = Omit<
  PublishOptions,
  'signal' | 'log' | 'journal' | 'onWait' | 'onProgress' | 'confirm' | 'confirmCreates'
> & { yes?: boolean; open?: boolean };

/** A folder's run must not fill the browser with tabs. */
const MAX_OPENED = 5;

export async function run(context: Context, paths: string[], { yes, open, ...flags }: Flags): Promise<Outcome> {
  const settings = await settingsWithInput(context, paths);
  const { signal, log, onWait } = context;
  // Commander makes `ads` true when --no-ads is absent, and that must not overrule `ads: false` in a file.
  const options = { ...flags, ads: flags.ads ? undefined : false, signal, log, onWait };
  const choose = promptConflicts(context);
  const toPull: Array<[PostReport, Choice]> = [];
  const confirm = async (conflict: PostReport): Promise<boolean> => {
    const choice = await choose(conflict);
    if (choice === 'take' || choice === 'merge') toPull.push([conflict, choice]);
    return choice === 'keep';
  };
  let report = await publish(pathsOrContent(paths, settings), settings, {
    ...options,
    onProgress: showProgress(context.output, flags.dryRun),
    confirm: context.interactive && !flags.dryRun ? confirm : undefined,
    confirmCreates: context.interactive && !yes ? promptCreates(context) : undefined,
  });
  for (const [conflict, choice] of toPull)
    report = withOutcome(report, conflict, await resolveInFile(conflict, choice, settings, options));
  if (open && !flags.dryRun) for (const url of addressesToOpen(report)) openBrowser(url, context.env);
  return { report, view: (shown) => [...reportLines(shown), ...goLiveHint(shown), ...statusLeft(shown, flags.status)] };
}

/** Those of the posts that were written, or of the only post. The site chose them, so only web addresses count. */
function addressesToOpen({ posts }: Report): string[] {
  const wanted = posts.length === 1 ? ['created', 'updated', 'unchanged'] : ['created', 'updated'];
  return posts
    .flatMap(({ action = '', url = '' }) => (wanted.includes(action) && /^https?:\/\//.test(url) ? url : []))
    .slice(0, MAX_OPENED);
}

function statusLeft({ posts }: Report, asked: string | undefined): Line[] {
  const left = posts.filter(
    ({ action, status }) => (action === 'unchanged' || action === 'updated') && status !== asked && status !== 'future',
  );
  if (!asked || left.length === 0) return [];
  return [`--status left ${count(left.length, 'existing post')} alone. To change a post's status, name its file.`];
}

function goLiveHint({ posts, dryRun }: Report): Line[] {
  const drafts = posts.filter(({ action, status }) => action === 'created' && status === 'draft');
  const { file, site } = drafts[0] ?? {};
  if (dryRun || !file) return [];
  const lead =
    drafts.length > 1 ? `${drafts.length} new posts are drafts. To make one live` : 'It is a draft. To make it live';
  return [`${lead}, give its file \`status: publish\`, or run \`${publishCommand(file, site)} --status publish\`.`];
}

/** Pulls a post in conflict into its file. Unless that leaves conflict markers, the file's other changes are then sent. */
async function resolveInFile(
  { file = '', id = 0, site, type = 'post' }: PostReport,
  choice: Choice,
  settings: Settings,
  options: PublishOptions,
): Promise<Report> {
  const { pullPosts } = await import('@blog/core/pull');
  const { signal, log, onWait } = options;
  const resolution = choice === 'take' ? { preferSite: true } : { merge: true };
  const pulled = await pullPosts(dirname(file), settings, {
    id: [id],
    type: [type],
    site,
    signal,
    log,
    onWait,
    ...resolution,
  });
  const [post] = pulled.posts;
  if (post?.action !== 'updated') return pulled;
  const published = await publish([file], settings, { ...options, site, prune: false, force: false });
  const notes = post.messages.filter(({ code }) => code !== 'unpublished-changes');
  return { ...published, posts: published.posts.map((each) => ({ ...each, messages: [...notes, ...each.messages] })) };
}

/** The report with the entry for `conflict` replaced by what became of it. */
function withOutcome(report: Report, conflict: PostReport, outcome: Report): Report {
  const [result] = outcome.posts;
  const isSame = ({ file, site }: PostReport): boolean => file === conflict.file && site === conflict.site;
  const posts = report.posts.map((post) => (result && isSame(post) ? { ...result, changes: undefined } : post));
  const run = report.summary.created || report.summary.updated ? report.run : (outcome.run ?? report.run);
  return { ...report, ...createReport(posts, [...report.messages, ...outcome.messages]), run };
}
