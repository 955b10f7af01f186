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

export interface Guarded {
  /** Resolves once the output matches, and rejects if the command ends first. */
  waitFor(pattern: RegExp): Promise<RegExpExecArray>;
  exited: Promise<number | null>;
  /** The end of what the command printed. */
  output(): string;
  stop(): Promise<void>;
}

const KEPT_OUTPUT = 8000;

/** Starts a command that cannot outlive this process. */
export function startGuarded({ command, args, folder, env }: GuardedCommand): Guarded {
  // Detached, so that a signal to our process group spares the guard that has to clean up.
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
      output = output.slice(-KEPT_OUTPUT);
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
