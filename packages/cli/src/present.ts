import type { Outcome } from './command.ts';
import type { Output } from './output/output.ts';
import { messageLine, postMessageLines } from './reporters/messages.ts';

interface Audience {
  output: Output;
  env: NodeJS.ProcessEnv;
  json: boolean;
  command: string | undefined;
}

/** Hands an outcome to the reporters that apply. */
export async function present(outcome: Outcome, { output, env, json, command }: Audience): Promise<void> {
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
  if (env.GITHUB_ACTIONS === 'true' && !outcome.history) {
    const { reportToGitHub } = await import('./reporters/github.ts');
    reportToGitHub(report, { output, env, cwd: process.cwd(), command });
  }
}
