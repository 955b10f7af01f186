import { randomUUID } from 'node:crypto';
import { Chalk, type ChalkInstance } from 'chalk';
import type { Ora } from 'ora';
import { type Line, markedText, plainText, spansOf } from './line.ts';
import { containsCiCommand, sanitize, sanitizeJson } from './sanitize.ts';
import { Secrets } from './secrets.ts';

type Stream = NodeJS.WritableStream & { isTTY?: boolean; columns?: number };

interface OutputOptions {
  stdout: Stream;
  stderr: Stream;
  env: NodeJS.ProcessEnv;
  json: boolean;
  /** Fits a line to a terminal's width. */
  wrap?(text: string, columns: number): string;
}

const colours: ChalkInstance = new Chalk({ level: 1 });

/** Everything that a command prints goes through this class, which removes secrets, escape codes and CI commands. */
export class Output {
  readonly secrets: Secrets = new Secrets();
  readonly #options: OutputOptions;
  #spinner: Ora | undefined;
  #status: string | undefined;

  constructor(options: OutputOptions) {
    this.#options = options;
  }

  /** Whether `status` shows anything. */
  get animated(): boolean {
    const { stderr, env } = this.#options;
    // ora loops for ever on a terminal that reports no width.
    return this.#isTerminal(stderr) && !env.CI && stderr.columns !== 0;
  }

  /** Results, to stdout. Under `--json` they go to stderr instead. */
  result(lines: Line[]): void {
    this.#print(this.#resultStream, lines);
  }

  /** Progress, questions and problems, to stderr. */
  note(lines: Line[]): void {
    this.#print(this.#options.stderr, lines);
  }

  /** Prints a question, and leaves the cursor on its line. */
  question(text: string): void {
    this.status();
    this.#write(this.#options.stderr, `${this.clean(text).trimEnd()} `);
  }

  json(value: object): void {
    this.#write(this.#options.stdout, `${sanitizeJson(JSON.stringify(this.secrets.redactData(value), null, 2))}\n`);
  }

  /** Prints text to stdout with only the secrets removed. On a terminal it is sanitized too. */
  content(text: string): void {
    const { stdout, stderr, env } = this.#options;
    const redacted = this.secrets.redact(text);
    if (env.GITHUB_ACTIONS === 'true' && containsCiCommand(redacted)) {
      // Stdout may be the job's log, so turn workflow commands off. They stay off: the runner reads stdout and stderr
      // separately, so we cannot tell when it has passed the text.
      this.#write(stderr, `::stop-commands::${randomUUID()}\n`);
    }
    this.#write(stdout, stdout.isTTY ? sanitize(redacted) : redacted);
  }

  /** Prints GitHub workflow commands that are already escaped. They work on stderr too, which keeps stdout clean. */
  workflowCommands(commands: string[]): void {
    for (const command of commands) this.#write(this.#options.stderr, `${this.secrets.redact(command)}\n`);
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
    return sanitize(this.secrets.redact(text));
  }

  get #resultStream(): Stream {
    return this.#options.json ? this.#options.stderr : this.#options.stdout;
  }

  async #spin(): Promise<void> {
    const { default: ora } = await import('ora');
    if (this.#status === undefined || this.#spinner) return;
    const stream = this.#options.stderr;
    const color = this.#isColoured(stream) && 'cyan';
    // By default ora takes over stdin and hides the cursor, and both features add their own Ctrl-C handlers.
    const spinnerOptions = { stream, color, isEnabled: true, discardStdin: false, hideCursor: false } as const;
    this.#spinner = ora({ ...spinnerOptions, text: this.#status }).start();
  }

  #isTerminal(stream: Stream): boolean {
    return stream.isTTY === true && this.#options.env.TERM !== 'dumb';
  }

  #isColoured(stream: Stream): boolean {
    return this.#isTerminal(stream) && !this.#options.env.NO_COLOR;
  }

  #print(stream: Stream, lines: Line[]): void {
    const coloured = this.#isColoured(stream);
    const { wrap, env } = this.#options;
    // Under CI a break could put a workflow command at the start of a line.
    const columns = this.#isTerminal(stream) && !env.CI ? stream.columns : undefined;
    const fitted = (text: string): string => (wrap && columns ? wrap(text, columns) : text);
    if (lines.length > 0)
      this.#write(stream, lines.map((line) => `${fitted(this.#format(line, coloured))}\n`).join(''));
  }

  #format(line: Line, coloured: boolean): string {
    // A secret or a CI command can cross spans, so the whole line is checked. If that changes it, it loses its colours.
    const plain = plainText(line);
    const clean = this.clean(plain);
    if (clean !== plain) return clean;
    if (!coloured) return this.clean(markedText(line));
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
