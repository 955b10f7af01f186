import type { CommandSpec } from '../command.ts';
import { integerOption, listOption, option, siteOption } from '../options.ts';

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
  {
    usage: 'stats [paths...]',
    summary: "show each post's views, readers and ad revenue",
    details:
      'The figures come from Google Analytics 4. It needs GA_PROPERTY_ID, and `blog login --network google` or a service account. It only reads.',
    options: [
      integerOption('--days <n>', 'the length of the period, which ends yesterday (default: 28)', 1, 366),
      option('--ads', "the result of the config's ad experiment, from AdSense"),
      option('--html <file>', 'also write a page with charts'),
      siteOption,
    ],
    examples: [
      ['blog stats', 'the last 28 days, against the 28 before'],
      ['blog stats --days 7 --html week.html', 'one week, with charts'],
      ['blog stats --ads', 'which ad positions earn more'],
    ],
    load: () => import('../commands/stats.ts'),
  },
];
