import type { Message, Settings } from '@blog/shared';
import { paint } from './output/line.ts';
import type { Output } from './output/output.ts';
import type { loadSettings } from './settings/load.ts';

/** All that a command may know of the process. */
export class Context {
  readonly cwd: string = process.cwd();
  readonly env: NodeJS.ProcessEnv = process.env;
  readonly output: Output;
  readonly json: boolean;
  /** A person is there to answer a question. */
  readonly interactive: boolean;
  /** Takes a line for each request; absent without `--verbose`. */
  readonly log: ((line: string) => void) | undefined;
  /** What loading the settings had to say. The frame adds it to the report. */
  messages: Message[] = [];
  readonly #interruption: () => AbortSignal;

  constructor(output: Output, modes: { json: boolean; verbose: boolean }, interruption: () => AbortSignal) {
    this.output = output;
    this.json = modes.json;
    this.interactive = Boolean(process.stdin.isTTY && process.stderr.isTTY) && !modes.json && !this.env.CI;
    this.log = modes.verbose ? (line: string): void => output.note([paint(line, 'dim')]) : undefined;
    this.#interruption = interruption;
  }

  /** Aborts on Ctrl-C and SIGTERM. A command that never asks for it is simply ended by them. */
  get signal(): AbortSignal {
    return this.#interruption();
  }

  /** Reads the settings afresh, and tells the output their secrets. */
  async load(): Promise<ReturnType<typeof loadSettings>> {
    const { loadSettings } = await import('./settings/load.ts');
    const loaded = loadSettings({ cwd: this.cwd, env: this.env });
    this.output.secrets.add(loaded.secrets);
    this.messages = loaded.messages;
    return loaded;
  }

  async settings(): Promise<Settings> {
    return (await this.load()).settings;
  }
}
