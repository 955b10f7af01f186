import { appendFileSync, existsSync, realpathSync, statSync } from 'node:fs';
import type { Report } from '@blog/shared';
import { message } from '@blog/shared/message';
import type { Output } from '../output/output.ts';
import { annotations } from './annotations.ts';
import { jobSummary } from './job-summary.ts';
import { messageLine } from './messages.ts';
import { outputsOf, setOutputs } from './step-outputs.ts';

/** GitHub throws away a step's whole summary when it is larger. */
const SUMMARY_BYTES: number = 1024 * 1024;
const WRITING_COMMANDS: string[] = ['publish', 'delete', 'undo'];

interface Job {
  output: Output;
  env: NodeJS.ProcessEnv;
  cwd: string;
  command: string | undefined;
}

/** Problems as annotations; the plan, or what was done, as the job summary; the counts as the step's outputs. */
export function reportToGitHub(report: Report, { output, env, cwd, command }: Job): void {
  const { GITHUB_WORKSPACE: given, GITHUB_STEP_SUMMARY: path } = env;
  // The current folder always comes with its symlinks resolved.
  const workspace = given && existsSync(given) ? realpathSync(given) : cwd;
  output.workflowCommands(annotations(report, { cwd, workspace }));
  try {
    if (command === 'publish' || command === 'pull') setOutputs(env, outputsOf(report));
    if (!path || !command || !WRITING_COMMANDS.includes(command)) return;
    const used = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    appendFileSync(path, jobSummary(report, command, SUMMARY_BYTES - used));
  } catch (error) {
    const text = `could not write the step's outputs or the job summary: ${(error as Error).message}`;
    output.note([messageLine(message('warning', 'job-summary', text))]);
  }
}
