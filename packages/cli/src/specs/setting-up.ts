import type { CommandSpec } from '../command.ts';
import { NETWORK_LOGINS } from '../network-login/table.ts';
import { option, siteOption } from '../options.ts';

export const SETTING_UP: CommandSpec[] = [
  {
    usage: 'init [folder]',
    summary: 'set up a blog folder',
    details: 'It writes the config, .env.example, .gitignore and a template, asks nothing and overwrites nothing.',
    options: [
      option('--github', 'add a workflow: a dry run on a pull request, publish on merge'),
      option('--action <source>', "the workflow's action, as owner/repository@ref"),
      option('--announce', 'with --github: announce after a publish, and in an hourly workflow'),
      option('--pull', "with --github: keep a pull request with the site's edits"),
    ],
    examples: [
      ['blog init', 'in this folder'],
      ['blog init my-blog --github', 'in a new one, with the workflow'],
    ],
    load: () => import('../commands/init.ts'),
  },
  {
    usage: 'login [url]',
    summary: 'get an application password or a token, and save it in .env',
    details: "You approve it on WordPress's own page, in the browser. It is checked before it is saved.",
    options: [
      option('--paste', 'type the user name and password, or pipe them in, a line each'),
      option('--username <name>', 'ask only for the password (implies --paste)'),
      option('--network <name>', 'log in to this service, not to the site').choices(Object.keys(NETWORK_LOGINS)),
      siteOption,
    ],
    examples: [
      ['blog login example.com', 'in the browser'],
      ['blog login example.com --paste', 'on a machine without one'],
      ['blog login example.wordpress.com', 'on WordPress.com'],
      ['blog login --network bluesky', 'for blog announce'],
    ],
    load: () => import('../commands/login.ts'),
  },
  {
    usage: 'doctor',
    summary: 'find what is wrong with the settings or the site',
    details:
      'It checks the address, login, role, version and plugins, names a fix for each failure, and stores nothing.',
    options: [siteOption],
    examples: [
      ['blog doctor', 'every site'],
      ['blog doctor --verbose', 'with a line for each request'],
    ],
    load: () => import('../commands/doctor.ts'),
  },
  {
    usage: 'completion <shell>',
    summary: 'print the script that completes commands and flags',
    details: 'The shell is bash, zsh, fish or powershell. The first line of the script says how to load it.',
    examples: [['blog completion bash', 'the script for bash']],
    load: () => import('../commands/completion.ts'),
  },
];
