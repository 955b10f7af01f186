import type { Report } from '@blog/shared';
import type { Option } from 'commander';
import type { Context } from './context.ts';
import type { Line } from './output/line.ts';

/** What a command returns. `execute` prints it and chooses the exit code. */
export interface Outcome<Result extends Report = Report> {
  /** Printed as it is under `--json`. An error in it means exit code 1, and a conflict means 3. */
  report: Result;
  /** Formats the report for stdout; by default, each post's action and a summary. `report.messages` go to stderr. */
  view?(report: Result): Line[];
  /** Text that must reach stdout unchanged. It replaces the view, and all messages go to stderr. */
  content?: string;
  /** A warning that is shown means exit code 1 too. */
  failsOnWarning?: boolean;
  /** The report is about earlier runs, so its failures and conflicts do not affect the exit code. */
  isHistory?: boolean;
}

/** A file in `commands/`. `args` are the positional arguments, `flags` the options under their camel-case names. */
export interface CommandModule {
  run(context: Context, args: string[], flags: object): Promise<Outcome>;
}

/** A row in the table of commands. */
export interface CommandSpec {
  /** The name and the arguments: `publish <paths...>`. */
  usage: string;
  /** One line, for the list of commands. */
  summary: string;
  /** Further text for the command's own help. */
  details?: string;
  options?: Option[];
  /** The command renders posts or announces them, so it needs the config's plugins. */
  usesPlugins?: boolean;
  /** A command line and what it does. */
  examples: [string, string][];
  load(): Promise<CommandModule>;
}
