import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import type { CommandSpec } from './command.ts';
import { commandGroups } from './commands.ts';
import { wayFor } from './other-words.ts';

interface Modes {
  json: boolean;
  verbose: boolean;
  dryRun: boolean;
}

export type Invocation =
  | ({ kind: 'command'; spec: CommandSpec; args: string[]; flags: object; plugins: boolean } & Modes)
  | ({ kind: 'misuse'; problem: string } & Modes);

type Parsed = Invocation | { kind: 'text'; text: string; exitCode: number };

const EXAMPLES: [string, string][] = [
  ['blog init', 'set up a blog in this folder'],
  ['blog login https://example.com', 'get a password and save it to .env'],
  ['blog new "Hello, world"', 'start a post'],
  ['blog publish --dry-run', 'see what would happen'],
  ['blog publish', 'do it'],
];

const FOOTER: string = `
Settings come from the environment, .env and blog.config.yaml. A site needs
WORDPRESS_URL, WORDPRESS_USERNAME and WORDPRESS_APP_PASSWORD.

Exit codes: 0 done, 1 failure, 2 wrong usage or settings, 3 only conflicts.`;

function formatExamples(examples: [string, string][]): string {
  // No `# comment` after a command: cmd and an interactive zsh would take it for arguments.
  const entries = examples.map(([line, effect]) => `  ${line}\n      ${effect}`);
  return `\nExamples:\n${entries.join('\n')}`;
}

function createProgram(write: (text: string) => void): Command {
  return new Command('blog')
    .description(`${manifest.description}.`)
    .version(manifest.version, '-V, --version', 'print the version')
    .option('--json', 'print one JSON object on stdout, and nothing else')
    .option('--verbose', 'log each request to stderr')
    .option('--plugins', "allow the config's plugins module to run")
    .helpOption('-h, --help', 'show this help')

    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ writeOut: write, writeErr: write })
    .addHelpText('after', `${formatExamples(EXAMPLES)}\n${FOOTER}`)
    .exitOverride();
}

/** Decides what the command line asks for. Prints nothing and runs nothing. */
export function parseArguments(argv: string[]): Parsed {
  let text = '';
  let invocation: Invocation | undefined;
  let help = 'blog --help';
  const program = createProgram((chunk) => {
    text += chunk;
  });
  program.hook('preSubcommand', (_program, command) => {
    help = `blog ${command.name()} --help`;
  });
  const grouped = Object.entries(commandGroups).flatMap(([heading, specs]) => specs.map((spec) => ({ heading, spec })));
  for (const { heading, spec } of grouped) {
    const command = program.commandsGroup(`${heading}:`).command(spec.usage).summary(spec.summary);
    const sentence = `${spec.summary.charAt(0).toUpperCase()}${spec.summary.slice(1)}.`;
    command.description(spec.details ? `${sentence} ${spec.details}` : sentence);
    command.addHelpText('after', formatExamples(spec.examples));
    for (const option of spec.options ?? []) command.addOption(option);
    command.action(() => {
      const { json = false, verbose = false, plugins = false } = program.opts();
      const flags = command.opts();
      invocation = {
        kind: 'command',
        spec,
        args: command.args,
        flags,
        json,
        verbose,
        plugins,
        dryRun: flags.dryRun === true,
      };
    });
  }

  program.helpCommand('help [command]', "show a command's options and examples");

  let problem = 'no such command';
  try {
    program.parse(argv, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return { kind: 'text', text, exitCode: 0 };
    if (argv.length === 0) return { kind: 'text', text, exitCode: 2 };
    const way = error.code === 'commander.unknownCommand' && wayFor(program.args[0] ?? '');
    if (way) problem = `unknown command '${program.args[0]}'. ${way}`;
    else if (error.code !== 'commander.help') problem = error.message.replace(/^error: /, '');
    else if (program.args.length === 0) problem = 'no command given';
  }
  // Commander stops at the first mistake, so `--json` and `--dry-run` are looked for in the raw arguments.
  const words = argv.includes('--') ? argv.slice(0, argv.indexOf('--')) : argv;
  // The value of an unknown option is not echoed, since it may be a secret: `--password=...`.
  const sentence = problem
    .replace(/^(unknown option '[^=']*)=.*'/s, "$1'")
    .replace(/\n\((.*)\)$/, '. $1')
    .replace(/(?<![.?])$/, '.');
  return (
    invocation ?? {
      kind: 'misuse',
      problem: `${sentence} See \`${help}\`.`,
      json: words.includes('--json'),
      verbose: false,
      dryRun: words.includes('--dry-run'),
    }
  );
}
