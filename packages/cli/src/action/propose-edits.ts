import type { Report } from '@blog/shared';
import { BlogError, UsageError } from '@blog/shared/errors';
import { hasError } from '@blog/shared/message';
import { EXIT } from '../exit-code.ts';
import { markedText } from '../output/line.ts';
import { sanitize } from '../output/sanitize.ts';
import { pullLines } from '../reporters/pull.ts';
import { setOutputs } from '../reporters/step-outputs.ts';
import { describeEdits, hasEdits, isLeftOut } from './describe-edits.ts';
import { deleteBranch, pushEdits, readEditsBranch, uncommittedFiles } from './edits-branch.ts';
import { blog } from './programs.ts';
import { pullRequestsFrom } from './pull-requests.ts';

function log(text: string): void {
  process.stdout.write(`${sanitize(text)}\n`);
}

/** Pulls the site's edits into the files that exist, and keeps one pull request with them. Returns the exit code. */
export async function proposeEdits(args: string[], env: NodeJS.ProcessEnv): Promise<number> {
  if (args.includes('--merge'))
    throw new UsageError('usage', 'mode: pull does not take --merge, since it never commits conflict markers.');
  const before = new Set(uncommittedFiles());
  const { report, code } = blog(['pull', '--existing', ...args], env);
  const edited = report.posts.filter(hasEdits);
  for (const post of [...edited, ...report.posts.filter(isLeftOut)])
    log(
      pullLines({ ...report, posts: [post] })
        .map(markedText)
        .join('\n'),
    );
  // A run that was cut short does not show which edits the site has.
  if (report.dryRun || hasError(report.messages) || (code === EXIT.failed && edited.length === 0)) return code;

  const branch = readEditsBranch(env.INPUT_SITE);
  const pulls = pullRequestsFrom(branch.name, env);
  const known = await pulls.list();
  const open = known.find(({ state }) => state === 'open');
  const isMerged = known.some(({ merged_at, head }) => merged_at && head.sha === branch.tip);
  if (branch.tip && !branch.ownTrailer && !isMerged) {
    const text = `${branch.name} has a person's commit, so nothing is pushed. To go on, ${open ? 'merge its pull request' : 'merge or delete that branch'}.`;
    if (!open && edited.length > 0) throw new BlogError('branch-changed', text);
    process.stderr.write(`::warning title=branch-changed::${text}\n`);
    if (open) setOutputs(env, { 'pull-request': open.html_url });
    return code;
  }
  if (edited.length === 0) {
    if (open) await pulls.update(open, { state: 'closed' });
    deleteBranch(branch);
    log(`There are no edits to bring in.${open ? ` Closed ${open.html_url}` : ''}`);
    return code;
  }

  const { title, body } = describeEdits(report);
  pushEdits(branch, pulledFiles(report, before), title);
  const pull = open ?? (await pulls.create({ title, body, base: branch.base }));
  if (open && (open.title !== title || open.body !== body)) await pulls.update(open, { title, body });
  log(`The edits are in ${pull.html_url}`);
  setOutputs(env, { 'pull-request': pull.html_url });
  // The pull request lists the conflicts.
  return code === EXIT.conflicts ? EXIT.done : code;
}

/** What the pull has written. What earlier steps of the job left in the checkout is never committed. */
function pulledFiles({ posts }: Report, before: Set<string>): string[] {
  const files = uncommittedFiles().filter((file) => !before.has(file));
  const names = new Set(files.map((file) => file.normalize()));
  const stray = posts.filter(hasEdits).find(({ file = '' }) => !names.has(file.normalize()));
  if (!stray) return files;
  throw new BlogError(
    'not-committed',
    `${stray.file} is not as in the commit, so its edits cannot be proposed. Leave it out of paths.`,
  );
}
