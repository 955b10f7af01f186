import type { Outcome } from './command.ts';
import type { Output } from './output/output.ts';
import { messageLine, postMessageLines } from './reporters/messages.ts';

interface Destination {
  output: Output;
  env: NodeJS.ProcessEnv;
  json: boolean;
  command: string | undefined;
}

/** Prints an outcome as JSON or as text, and also reports it to GitHub when run in Actions. */
export async function printOutcome(outcome: Outcome, { output, env, json, command }: Destination): Promise<void> {
  output.status();
  const report = output.secrets.redactData(outcome.report);
  if (json) {
    output.json(report);
  } else {
    if (outcome.content === undefined) {
      const view = outcome.view ?? (await import('./reporters/terminal.ts')).reportLines;
      output.result(view(report));
    } else {
      output.content(outcome.content);
      output.note(report.posts.flatMap(postMessageLines));
    }
    output.note(report.messages.map((entry) => messageLine(entry)));
  }
  if (env.GITHUB_ACTIONS === 'true' && !outcome.isHistory) {
    const { reportToGitHub } = await import('./reporters/github.ts');
    reportToGitHub(report, { output, env, cwd: process.cwd(), command });
  }
}
