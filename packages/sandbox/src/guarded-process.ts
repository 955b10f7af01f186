import { spawn } from 'node:child_process';
import { BlogError } from '@blog/shared';
import { runtimeFile } from './runtime.ts';

export interface GuardedCommand {
  command: string;
  args: string[];
  /** The working folder. It is removed when the command is stopped, or when this process dies. */
  folder: string;
  env?: Record<string, string>;
}

export interface GuardedProcess {
  /** Resolves once the output matches, and rejects if the command ends first. */
  waitFor(pattern: RegExp): Promise<RegExpExecArray>;
  exited: Promise<number | null>;
  /** The last part of the command's stdout and stderr. */
  output(): string;
  stop(): Promise<void>;
}

const MAX_OUTPUT_LENGTH = 8000;

/** Starts a command under programs/guard.ts, which kills it when this process ends for any reason. */
export function startGuarded({ command, args, folder, env }: GuardedCommand): GuardedProcess {
  // The guard is detached, so that it survives a signal to our process group and can clean up.
  const guard = spawn(process.execPath, [runtimeFile('guard.mjs'), folder, command, ...args], {
    cwd: folder,
    env: { ...process.env, ...env },
    detached: true,
    windowsHide: true,
  });
  let output = '';
  let onOutput: (() => void) | undefined;
  for (const stream of [guard.stdout, guard.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => {
      output += text;
      onOutput?.();
      output = output.slice(-MAX_OUTPUT_LENGTH);
    });
  }
  const exited = new Promise<number | null>((resolve) => {
    guard.on('close', resolve).on('error', (error) => {
      output += error.message;
    });
  });

  return {
    exited,
    output: () => output.trim(),
    waitFor: (pattern) =>
      new Promise((resolve, reject) => {
        onOutput = () => {
          const match = pattern.exec(output);
          if (!match) return;
          onOutput = undefined;
          resolve(match);
        };
        exited.then(() => reject(new BlogError('sandbox-start', `${command} did not start: ${output.trim()}`)));
      }),
    async stop(): Promise<void> {
      guard.stdin.destroy();
      await exited;
    },
  };
}
