import type { Message, Settings } from '@blog/shared';
import { paint } from './output/line.ts';
import type { Output } from './output/output.ts';
import type { loadSettings } from './settings/load.ts';

interface Modes {
  json: boolean;
  verbose: boolean;
  /** `--plugins` was given. */
  plugins?: boolean;
  spec?: { usesPlugins?: boolean };
}

/** What a command gets from the process: folder, environment, output, settings and abort signal. */
export class Context {
  readonly cwd: string = process.cwd();
  readonly env: NodeJS.ProcessEnv = process.env;
  readonly output: Output;
  readonly json: boolean;
  /** Whether a user is at the terminal to answer a question. */
  readonly interactive: boolean;
  /** Logs one line for each request. Undefined without `--verbose`. */
  readonly log: ((line: string) => void) | undefined;
  /** Tells the user that the site makes the run wait. */
  readonly onWait = (text: string): void => this.output.note([text]);
  /** Warnings from loading the settings. `execute` adds them to the report. */
  messages: Message[] = [];
  /** The config's, once the settings are loaded. */
  ignoreWarnings: string[] | undefined;
  readonly #modes: Modes;
  readonly #getSignal: () => AbortSignal;

  constructor(output: Output, modes: Modes, getSignal: () => AbortSignal) {
    this.output = output;
    this.json = modes.json;
    this.interactive = Boolean(process.stdin.isTTY && process.stderr.isTTY) && !modes.json && !this.env.CI;
    this.log = modes.verbose ? (line: string): void => output.note([paint(line, 'dim')]) : undefined;
    this.#modes = modes;
    this.#getSignal = getSignal;
  }

  /** Aborts on Ctrl-C and SIGTERM. If a command never reads this property, those signals end the process at once. */
  get signal(): AbortSignal {
    return this.#getSignal();
  }

  /** Reads the settings again, and registers their secrets so that the output hides them. */
  async loadSettings(): Promise<ReturnType<typeof loadSettings>> {
    const { loadSettings } = await import('./settings/load.ts');
    const loaded = loadSettings({ cwd: this.cwd, env: this.env });
    this.output.secrets.add(loaded.secrets);
    this.messages = loaded.messages;
    this.ignoreWarnings = loaded.settings.ignoreWarnings;
    return loaded;
  }

  /** The settings, with the config's plugins if the command uses them. */
  async settings(): Promise<Settings> {
    const loaded = await this.loadSettings();
    if (!loaded.pluginsFile || !this.#modes.spec?.usesPlugins) return loaded.settings;
    const { loadPlugins } = await import('./settings/plugins.ts');
    const plugins = await loadPlugins(loaded, loaded.pluginsFile, !!this.#modes.plugins, !!this.env.CI);
    return { ...loaded.settings, plugins };
  }
}
