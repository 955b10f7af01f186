import type { CommandSpec } from '../contract.ts';
import { listOption, option, siteOption } from '../options.ts';

export const AUDIENCE: CommandSpec[] = [
  {
    usage: 'announce [paths...]',
    summary: 'tell X, Bluesky and Mastodon of new posts, once each',
    details:
      'It takes the live posts from announce.since on, and files that you name. What was announced is recorded in the post, so any clone can run it, as often as you like.',
    options: [
      listOption('--to <list>', "only these networks: x, bluesky, mastodon or a plugin's"),
      option('--dry-run', 'show the exact texts, and post nothing'),
      option('-y, --yes', 'announce more than five posts without asking'),
      siteOption,
    ],
    examples: [
      ['blog announce --dry-run', 'see the texts'],
      ['blog announce', 'every new post, on every network'],
      ['blog announce hello.md --to bluesky', 'one post, however old'],
    ],
    usesPlugins: true,
    load: () => import('../commands/announce.ts'),
  },
];
