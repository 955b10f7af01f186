import type { CommandSpec } from '../command.ts';
import {
  dryRunOption,
  formatOption,
  integerOption,
  listOption,
  noAdsOption,
  option,
  siteOption,
  yesOption,
} from '../options.ts';

export const PUBLISHING: CommandSpec[] = [
  {
    usage: 'publish [paths...]',
    summary: 'create or update posts from files, folders or globs',
    details:
      'Without paths it takes the content folder, and - reads a post from standard input. A post is found by its slug. What has not changed is not written, and edits made on the site are kept. Where both sides changed the same words, the post is a conflict and is left alone.',
    options: [
      option('-d, --draft', 'save as a draft; a live or scheduled post only with --force'),
      option('--status <status>', "set a named file's post to this; in a folder, only new posts that set none").choices(
        ['publish', 'draft', 'pending', 'private'],
      ),
      option('--open', 'open the post in the browser'),
      dryRunOption,
      formatOption,
      noAdsOption,
      option('--force', 'let the file win a conflict, after saving what it replaces'),
      option('--prune', "trash this project's posts whose file is gone"),
      option('-y, --yes', 'create more than ten posts without asking'),
      option('--allow-missing', 'warn about a missing image instead of failing the post'),
      option('--append-terms', 'add categories and tags without removing any'),
      integerOption('--concurrency <n>', 'requests in flight (default: 4)', 1, 64),
      siteOption,
    ],
    examples: [
      ['blog publish hello.md --status publish --open', 'make one post live, and look at it'],
      ['blog publish hello.md --status draft', 'take it down'],
      ['blog publish --dry-run', 'the plan for the whole blog, with diffs'],
      ['blog publish --prune', 'make the site match the folder'],
      ['blog publish "posts/2025-*.md"', 'a glob'],
    ],
    usesPlugins: true,
    load: () => import('../commands/publish.ts'),
  },
  {
    usage: 'status [paths...]',
    summary: 'show which files and posts differ, and on which side',
    details:
      'It only reads. Without paths it looks at the content folder, and also counts the posts that have no file.',
    options: [
      option('--diff', 'show the differences, as Markdown'),
      option('--all', 'list each post that has no file'),
      siteOption,
    ],
    examples: [
      ['blog status', 'the whole blog'],
      ['blog status hello.md --diff', 'what each side changed in one post'],
    ],
    usesPlugins: true,
    load: () => import('../commands/status.ts'),
  },
  {
    usage: 'list',
    summary: 'list the posts on the site',
    options: [
      listOption('--status <list>', 'only these', ['publish', 'draft', 'pending', 'private', 'future', 'trash']),
      option('--type <type>', 'post (the default), page or a custom type'),
      option('--search <text>', 'only posts that contain this text'),
      integerOption('--page <n>', 'which page of the list (default: 1)', 1, 1_000_000),
      integerOption('--per-page <n>', 'posts on a page, up to 100', 1, 100),
      siteOption,
    ],
    examples: [
      ['blog list --status draft,future', 'what is not out yet'],
      ['blog list --type page --search about', 'pages that say "about"'],
      ['blog list --page 2', 'older posts'],
    ],
    load: () => import('../commands/list.ts'),
  },
  {
    usage: 'delete [slug-or-file]',
    summary: 'move a post to the trash',
    details: 'The file stays where it is.',
    options: [
      integerOption('--id <id>', 'the post with this ID', 1, Number.MAX_SAFE_INTEGER),
      option('--type <type>', "a slug's type: post (the default), page or a custom one"),
      dryRunOption,
      siteOption,
    ],
    examples: [
      ['blog delete hello', 'by its slug'],
      ['blog delete content/posts/hello.md', 'by its file'],
      ['blog delete about --type page', 'a page'],
    ],
    load: () => import('../commands/delete.ts'),
  },
  {
    usage: 'log [run]',
    summary: 'list past runs, or show what one did',
    details: 'A run is its id, the start of its id, or "last".',
    options: [
      option('--post <post>', 'only this post: a slug, a file or an ID'),
      option('--level <level>', 'only messages at least this grave').choices(['info', 'warning', 'error']),
    ],
    examples: [
      ['blog log', 'the runs, newest first'],
      ['blog log last --level warning', 'what went wrong in the last one'],
      ['blog log --post hello', "one post's history"],
    ],
    load: () => import('../commands/log.ts'),
  },
  {
    usage: 'undo [run]',
    summary: 'reverse the last run, or one that `blog log` lists',
    details: 'Posts that have changed since are left alone. On a terminal it shows what it will do, and asks.',
    options: [dryRunOption, yesOption, siteOption],
    examples: [
      ['blog undo --dry-run', 'see what would be put back'],
      ['blog undo', 'put it back'],
    ],
    load: () => import('../commands/undo.ts'),
  },
];
