import { randomUUID } from 'node:crypto';
import { Chalk, type ChalkInstance } from 'chalk';
import type { Ora } from 'ora';
import { defuse, defuseJson, holdsCommand } from './defuse.ts';
import { type Line, plainText, spansOf } from './line.ts';
import { Secrets } from './secrets.ts';

type Stream = NodeJS.WritableStream & { isTTY?: boolean; columns?: number };

interface Setup {
  stdout: Stream;
  stderr: Stream;
  env: NodeJS.ProcessEnv;
  json: boolean;
}

const colours: ChalkInstance = new Chalk({ level: 1 });

/** The one gate to stdout and stderr. No secret, escape sequence or CI command in the text gets through. */
export class Output {
  readonly secrets: Secrets = new Secrets();
  readonly #setup: Setup;
  #spinner: Ora | undefined;
  #status: string | undefined;

  constructor(setup: Setup) {
    this.#setup = setup;
  }

  /** Whether `status` shows anything. */
  get animated(): boolean {
    const { stderr, env } = this.#setup;
    // ora loops for ever on a terminal that reports no width.
    return this.#isTerminal(stderr) && !env.CI && stderr.columns !== 0;
  }

  /** Results, to stdout. Under `--json` they go to stderr instead. */
  result(lines: Line[]): void {
    this.#print(this.#resultStream, lines);
  }

  /** Progress, questions and problems, to stderr. */
  note(lines: Line[]): void {
    this.#print(this.#setup.stderr, lines);
  }

  /** Leaves the cursor after the text, for the answer. */
  question(text: string): void {
    this.status();
    this.#write(this.#setup.stderr, `${this.clean(text).trimEnd()} `);
  }

  json(value: object): void {
    this.#write(this.#setup.stdout, `${defuseJson(JSON.stringify(this.secrets.redactData(value), null, 2))}\n`);
  }

  /** Exact but for secrets, unless stdout is a terminal. */
  content(text: string): void {
    const { stdout, stderr, env } = this.#setup;
    const redacted = this.secrets.redact(text);
    if (env.GITHUB_ACTIONS === 'true' && holdsCommand(redacted)) {
      // The pipe may be the job's log. The runner reads the two streams apart, so there is no safe moment to resume.
      this.#write(stderr, `::stop-commands::${randomUUID()}\n`);
    }
    this.#write(stdout, stdout.isTTY ? defuse(redacted) : redacted);
  }

  /** Workflow commands of our own, already escaped. The runner obeys them on stderr too, which keeps stdout clean. */
  workflowCommands(commands: string[]): void {
    for (const command of commands) this.#write(this.#setup.stderr, `${this.secrets.redact(command)}\n`);
  }

  /** Shows a spinner with this text, on a terminal only; without text, takes it away. */
  status(text?: string): void {
    if (!this.animated) return;
    const first = this.#status === undefined;
    this.#status = text === undefined ? undefined : this.clean(text).replaceAll('\n', ' ');
    if (this.#status === undefined) {
      this.#spinner?.stop();
      this.#spinner = undefined;
    } else if (this.#spinner) {
      this.#spinner.text = this.#status;
    } else if (first) {
      void this.#spin();
    }
  }

  clean(text: string): string {
    return defuse(this.secrets.redact(text));
  }

  get #resultStream(): Stream {
    return this.#setup.json ? this.#setup.stderr : this.#setup.stdout;
  }

  async #spin(): Promise<void> {
    const { default: ora } = await import('ora');
    if (this.#status === undefined || this.#spinner) return;
    const stream = this.#setup.stderr;
    const color = this.#isColoured(stream) && 'cyan';
    // Left alone, ora takes over stdin and hides the cursor, and both come with their own handling of Ctrl-C.
    const options = { stream, color, isEnabled: true, discardStdin: false, hideCursor: false } as const;
    this.#spinner = ora({ ...options, text: this.#status }).start();
  }

  #isTerminal(stream: Stream): boolean {
    return stream.isTTY === true && this.#setup.env.TERM !== 'dumb';
  }

  #isColoured(stream: Stream): boolean {
    return this.#isTerminal(stream) && !this.#setup.env.NO_COLOR;
  }

  #print(stream: Stream, lines: Line[]): void {
    const coloured = this.#isColoured(stream);
    if (lines.length > 0) this.#write(stream, lines.map((line) => `${this.#format(line, coloured)}\n`).join(''));
  }

  #format(line: Line, coloured: boolean): string {
    // A secret or a command can lie across spans, so the line is judged whole; one that needed cleaning goes plain.
    const plain = plainText(line);
    const clean = this.clean(plain);
    if (!coloured || clean !== plain) return clean;
    return spansOf(line)
      .map((span) =>
        typeof span === 'string' ? span : span.styles.reduce((text, style) => colours[style](text), span.text),
      )
      .join('');
  }

  #write(stream: Stream, text: string): void {
    this.#spinner?.clear();
    stream.write(text);
  }
}
