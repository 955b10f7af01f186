import type { CommandSpec } from '../command.ts';
import { dryRunOption, integerOption, listOption, option, siteOption } from '../options.ts';

export const MOVING_IN: CommandSpec[] = [
  {
    usage: 'pull [paths...]',
    summary: "write the site's posts and pages as Markdown",
    details:
      'Given files, it brings the edits of their posts into them, and touches no others. Otherwise it also writes a file for each new post, with its images, into the given folder or the content folder. It only reads from the site.',
    options: [
      option('--existing', 'only posts that have a file'),
      listOption('--type <list>', 'these types (default: post, page)'),
      listOption('--status <list>', 'only these', ['publish', 'draft', 'pending', 'private', 'future']),
      option('--since <date>', 'only posts published or changed since then'),
      option('--search <text>', 'only posts that contain this text'),
      listOption('--category <list>', 'only posts in one of these categories'),
      listOption('--tag <list>', 'only posts with one of these tags'),
      listOption('--id <list>', 'only these posts, of any type'),
      dryRunOption,
      option('--plain', 'write new files as plain Markdown, and say what layout that drops'),
      option('--merge', 'where both sides changed the same words, write both into the file between conflict markers'),
      option('--force', "let the site's version replace changes in a file, after saving a copy"),
      siteOption,
    ],
    examples: [
      ['blog pull', 'every post and page'],
      ['blog pull --existing', 'the edits of the posts that have a file'],
      ['blog pull hello.md', "one post's edits"],
      ['blog pull hello.md --merge', 'resolve a conflict in the file'],
      ['blog pull --since 2025-01-01 --dry-run', 'what has changed this year'],
    ],
    usesPlugins: true,
    load: () => import('../commands/pull.ts'),
  },
  {
    usage: 'import <address-or-file> [folder]',
    summary: 'write posts from a feed, another WordPress or an export',
    details:
      "A feed's items become drafts; an export keeps its statuses. Each item comes once: blog.imported.txt lists them, so commit it. No file is overwritten, and nothing is published.",
    options: [
      option('--since <date>', 'only items published since then'),
      option('--search <text>', 'only items that contain this text'),
      integerOption('--limit <n>', 'at most this many new items, the newest first', 1, 1_000_000),
      option('--no-images', 'download no images, and keep their addresses'),
      dryRunOption,
    ],
    examples: [
      ['blog import https://example.com', "a site's posts, by its feed or REST API"],
      ['blog import feed.xml content/news --limit 5', 'five new items, into a folder'],
      ['blog import export.xml', 'a WordPress export'],
    ],
    load: () => import('../commands/import.ts'),
  },
  {
    usage: 'redirects [paths...]',
    summary: "print redirects from the posts' old addresses",
    details:
      "The old addresses come from the generator's config and from aliases in the front matter. It only reads from the site.",
    options: [
      option('--format <format>', 'csv (the default) is for the Redirection plugin').choices([
        'csv',
        'apache',
        'nginx',
      ]),
      siteOption,
    ],
    examples: [
      ['blog redirects > redirects.csv', 'to import into the Redirection plugin'],
      ['blog redirects content/posts --format nginx', "for nginx's server block"],
    ],
    load: () => import('../commands/redirects.ts'),
  },
];
