import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { bundledCli, createProject } from './index.ts';

export const { parse } = createRequire(new URL('../../packages/cli/', import.meta.url))('yaml');
export const action = parse(readFileSync(new URL('../../action.yml', import.meta.url), 'utf8'));

interface Job {
  event: string;
  inputs?: Record<string, string>;
  /** It also gives the values of the step's variables that are more than an input. */
  env: Record<string, string | undefined>;
}

/** Runs a step of the action as a runner would, on the command that the tests have already built. */
export async function runStep(id: string, checkout: { root: string }, { event, inputs = {}, env }: Job) {
  const step = action.runs.steps.find((each) => each.id === id);
  const runner = createProject({ summary: '', output: '' });
  const fill = (text) =>
    text.replace(/\$\{\{ (.*?) \}\}/g, (_, expression) => {
      if (expression === 'runner.temp') return runner.root;
      const name = /^inputs\.(\S+)$/.exec(expression)?.[1];
      return name ? (inputs[name] ?? action.inputs[name].default) : '';
    });
  const variables = Object.entries(step.env ?? {}).map(([name, value]) => [name, fill(value) || (env[name] ?? '')]);
  const running = promisify(execFile)('bash', ['--noprofile', '--norc', '-eo', 'pipefail', '-c', step.run], {
    cwd: `${checkout.root}/${fill(step['working-directory'] ?? '.')}`,
    env: {
      ...env,
      ...Object.fromEntries(variables),
      PATH: process.env.PATH,
      CI: 'true',
      GITHUB_ACTIONS: 'true',
      GITHUB_EVENT_NAME: event,
      GITHUB_WORKSPACE: checkout.root,
      GITHUB_STEP_SUMMARY: runner.path('summary'),
      GITHUB_OUTPUT: runner.path('output'),
      GITHUB_ACTION_PATH: dirname(dirname(await bundledCli())),
    },
  });
  const { code = 0, stdout, stderr } = await running.catch((failure) => failure);
  const outputs = Object.fromEntries(
    [...runner.read('output').matchAll(/^(.+?)=(.*)$/gm)].map((pair) => pair.slice(1)),
  );
  return { status: code, stdout, stderr, summary: runner.read('summary'), outputs };
}
