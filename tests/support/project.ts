import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { bundledCli } from './bundled-cli.ts';
import { afterFile } from './cleanup.ts';
import type { Json } from './site.ts';

type Files = Record<string, string | Uint8Array>;
type Env = Record<string, string | undefined>;

interface RunOptions {
  env?: Env;
  /** Relative to the project. */
  cwd?: string;
  /** Written to stdin, which is then closed. */
  input?: string;
  /** Flags for Node itself. */
  node?: string[];
  /** Runs on a pseudo-terminal, where stderr is part of stdout. Needs `script`. */
  terminal?: boolean;
}

export interface RunResult {
  code: number | null;
  signal: NodeJS.Signals | null;
  stdout: string;
  stderr: string;
  /** Stdout, parsed. */
  readonly json: Json;
}

export interface RunningCommand {
  child: ChildProcessWithoutNullStreams;
  /** Resolves once stdout or stderr matches, and rejects if the command ends first. */
  waitFor(pattern: RegExp): Promise<RegExpExecArray>;
  done: Promise<RunResult>;
}

/** The only environment variables that the command inherits: no credentials, no proxy, no CI. */
const INHERITED_VARIABLES = [
  'PATH',
  'HOME',
  'TMPDIR',
  'XDG_CACHE_HOME',
  'BLOG_CACHE_DIR',
  'BLOG_SANDBOX_PHP',
  'SystemRoot',
  'LOCALAPPDATA',
  'TEMP',
];

/** An address that the command refuses, so that no test reaches WordPress.com by mistake. */
const NO_WPCOM = { BLOG_WPCOM_URL: 'none://127.0.0.1' };

function captureOutput(child: ChildProcessWithoutNullStreams): RunningCommand {
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
      child.emit('output');
    });
  }
  // The command may end without reading its input.
  child.stdin.on('error', () => {});
  const parse = () => {
    try {
      return JSON.parse(output.stdout);
    } catch {
      throw new Error(`Stdout is not JSON.\n${output.stdout}\n${output.stderr}`);
    }
  };
  const done = new Promise<RunResult>((resolve, reject) => {
    child.on('error', reject).on('close', (code, signal) => {
      resolve(Object.defineProperty({ code, signal, ...output }, 'json', { get: parse }) as RunResult);
    });
  });
  const waitFor = (pattern: RegExp) =>
    new Promise<RegExpExecArray>((resolve, reject) => {
      const checkOutput = () => {
        const match = pattern.exec(output.stdout) ?? pattern.exec(output.stderr);
        if (!match) return;
        child.off('output', checkOutput);
        resolve(match);
      };
      child.on('output', checkOutput);
      checkOutput();
      done.then(
        () => reject(new Error(`Ended without printing ${pattern}.\n${output.stdout}\n${output.stderr}`)),
        reject,
      );
    });
  return { child, waitFor, done };
}

/** Wraps a command line in `script`, which runs it on a pseudo-terminal. */
function onTerminal(argv: string[]): [string, ...string[]] {
  const line = argv.map((arg) => `'${arg.replaceAll("'", "'\\''")}'`).join(' ');
  return ['script', '--quiet', '--return', '--command', `stty cols 120 rows 40; exec ${line}`, '/dev/null'];
}

/** A temporary folder, removed when the test file ends. `env` is given to every command run in it. */
export function createProject(files: Files = {}, env: Env = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'blog-project-')));
  afterFile(() => rmSync(root, { recursive: true, force: true }));
  const path = (name: string) => join(root, name);

  function write(name: string, content: string | Uint8Array): void {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }

  async function start(args: string[], options: RunOptions = {}): Promise<RunningCommand> {
    const argv: [string, ...string[]] = [process.execPath, ...(options.node ?? []), await bundledCli(), ...args];
    const [command, ...rest] = options.terminal ? onTerminal(argv) : argv;
    const inherited = Object.fromEntries(INHERITED_VARIABLES.map((name) => [name, process.env[name]]));
    const child = spawn(command, rest, {
      cwd: path(options.cwd ?? '.'),
      env: { ...inherited, ...NO_WPCOM, ...(options.terminal && { TERM: 'xterm' }), ...env, ...options.env },
    });
    afterFile(() => child.kill('SIGKILL'));
    return captureOutput(child);
  }

  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    root,
    path,
    write,
    read: (name: string) => readFileSync(path(name), 'utf8'),
    exists: (name: string) => existsSync(path(name)),
    remove: (name: string) => rmSync(path(name), { recursive: true }),
    spawn: start,
    async run(args: string[], options: RunOptions = {}): Promise<RunResult> {
      const { child, done } = await start(args, options);
      child.stdin.end(options.input);
      return done;
    },
  };
}

export type Project = ReturnType<typeof createProject>;
