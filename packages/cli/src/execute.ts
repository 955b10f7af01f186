import type { Message } from '@blog/shared';
import { BlogError, InterruptedError, UsageError } from '@blog/shared/errors';
import { message } from '@blog/shared/message';
import { createReport } from '@blog/shared/report';
import type { Outcome } from './command.ts';
import { Context } from './context.ts';
import { EXIT, exitCodeOf, hasWarning } from './exit-code.ts';
import { Output } from './output/output.ts';
import { printOutcome } from './print-outcome.ts';
import type { Invocation } from './program.ts';
import { withoutIgnored } from './reporters/shown-report.ts';

/** `npm start` forwards the Ctrl-C that the terminal has already sent. Two signals this close count as one. */
const DUPLICATE_SIGNAL_MS = 100;

/**
 * Makes a function that returns the abort signal, and installs the signal handlers on its first call. The first Ctrl-C
 * aborts; the second calls `quit`.
 */
function createSignalGetter(output: Output, quit: (error: unknown) => void): () => AbortSignal {
  let controller: AbortController | undefined;
  let firstAt = 0;
  function interrupt(): void {
    if (controller?.signal.aborted) {
      if (performance.now() - firstAt > DUPLICATE_SIGNAL_MS) quit(new InterruptedError());
      return;
    }
    firstAt = performance.now();
    output.note([...(process.stderr.isTTY ? [''] : []), 'Stopping. Press Ctrl-C again to quit at once.']);
    controller?.abort(new InterruptedError());
  }
  return () => {
    if (!controller) process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
    controller ??= new AbortController();
    return controller.signal;
  };
}

function errorMessage(error: unknown): Message {
  if (error instanceof BlogError) return error.toMessage();
  const text = error instanceof Error ? error.message : String(error);
  // Node's own errors about files name the cause and the path.
  if (error instanceof Error && 'syscall' in error) return message('error', 'system-error', text);
  return message('error', 'unexpected', `unexpected error: ${text}. Run again with --verbose to see where.`);
}

/** Runs the command, prints its outcome or its failure, and returns the exit code. */
export async function execute(invocation: Invocation): Promise<number> {
  const output = new Output({
    stdout: process.stdout,
    stderr: process.stderr,
    env: process.env,
    json: invocation.json,
    wrap: process.stdout.isTTY || process.stderr.isTTY ? (await import('./output/wrap.ts')).wrap : undefined,
  });
  const destination = { output, env: process.env, json: invocation.json, verbose: invocation.verbose };
  const command = invocation.kind === 'command' ? invocation.spec.usage.replace(/ .*/, '') : undefined;
  let context: Context | undefined;
  try {
    const outcome = await new Promise<Outcome>((resolve, reject) => {
      if (invocation.kind === 'misuse') throw new UsageError('usage', invocation.problem);
      process.on('uncaughtException', reject).on('unhandledRejection', reject);
      const created = new Context(output, invocation, createSignalGetter(output, reject));
      context = created;
      invocation.spec
        .load()
        .then((module) => module.run(created, invocation.args, invocation.flags))
        .then(resolve, reject);
    });
    const report = { ...outcome.report, messages: [...(context?.messages ?? []), ...outcome.report.messages] };
    const ignoreWarnings = context?.ignoreWarnings;
    await printOutcome({ ...outcome, report }, { ...destination, command, ignoreWarnings });
    if (outcome.failsOnWarning && hasWarning(withoutIgnored(report, ignoreWarnings))) return EXIT.failed;
    return outcome.isHistory ? EXIT.done : exitCodeOf(report);
  } catch (error) {
    if (invocation.verbose && error instanceof Error && !(error instanceof BlogError)) output.note([error.stack ?? '']);
    const report = createReport([], [...(context?.messages ?? []), errorMessage(error)], invocation.dryRun);
    await printOutcome({ report, view: () => [] }, { ...destination, command });
    return error instanceof UsageError ? EXIT.usage : EXIT.failed;
  }
}
