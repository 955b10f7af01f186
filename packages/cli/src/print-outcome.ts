import type { Report } from '@blog/shared';
import type { Outcome } from './command.ts';
import type { Output } from './output/output.ts';
import { messageLine, postMessageLines } from './reporters/messages.ts';
import { withoutIgnored, withoutRepeatedWarnings, withReadableAddresses } from './reporters/shown-report.ts';

interface Destination {
  output: Output;
  env: NodeJS.ProcessEnv;
  json: boolean;
  verbose: boolean;
  command: string | undefined;
  ignoreWarnings?: string[];
}

/** Without its `blocks`, a change of the text is shown as the markup that is sent. */
function asMarkup(report: Report): Report {
  const posts = report.posts.map((post) => ({ ...post, changes: post.changes?.map(({ blocks: _, ...rest }) => rest) }));
  return { ...report, posts };
}

/** Prints an outcome as JSON or as text, and also reports it to GitHub when run in Actions. */
export async function printOutcome(
  outcome: Outcome,
  { output, env, json, verbose, command, ignoreWarnings }: Destination,
): Promise<void> {
  output.status();
  const report = output.secrets.redactData(outcome.report);
  let shown = withReadableAddresses(withoutIgnored(report, ignoreWarnings));
  if (verbose && command === 'publish' && report.dryRun) shown = asMarkup(shown);
  if (!verbose && (command === 'publish' || command === 'status')) shown = withoutRepeatedWarnings(shown);
  if (json) {
    output.json(report);
  } else {
    if (outcome.content === undefined) {
      const view = outcome.view ?? (await import('./reporters/terminal.ts')).reportLines;
      output.result(view(shown));
    } else {
      output.content(outcome.content);
      output.note(shown.posts.flatMap(postMessageLines));
    }
    output.note(shown.messages.map((entry) => messageLine(entry)));
  }
  if (env.GITHUB_ACTIONS === 'true' && !outcome.isHistory) {
    const { reportToGitHub } = await import('./reporters/github.ts');
    reportToGitHub(shown, { output, env, cwd: process.cwd(), command });
  }
}
