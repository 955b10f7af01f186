import type { CommandSpec } from './contract.ts';
import { dryRunOption, formatOption, integerOption, listOption, noAdsOption, option, siteOption } from './options.ts';

/** Every command, in the order of the help. All of `--help` comes from here, so this file imports nothing heavy. */
export const commands: CommandSpec[] = [
  {
    usage: 'init [folder]',
    summary: 'set up a blog folder',
    details: 'It writes the config, .env.example, .gitignore and a template, asks nothing and overwrites nothing.',
    options: [
      option('--github', 'add a workflow: a dry run on a pull request, publish on merge'),
      option('--action <source>', "the workflow's action, as owner/repository@ref"),
    ],
    examples: [
      ['blog init', 'in this folder'],
      ['blog init my-blog --github', 'in a new one, with the workflow'],
    ],
    load: () => import('./commands/init.ts'),
  },
  {
    usage: 'new <title>',
    summary: 'start a post from a template',
    details: "It prints the new file's path.",
    options: [
      option('-t, --template <name>', 'a file in content/templates (default: post)'),
      option('-l, --language <code>', "the post's language (default: DEFAULT_LANGUAGE)"),
      option('--slug <slug>', 'instead of the one made from the title'),
    ],
    examples: [
      ['blog new "Hello, world"', 'writes hello-world.md'],
      ['blog new "Bonjour" --language fr', 'in another language'],
    ],
    load: () => import('./commands/new.ts'),
  },
  {
    usage: 'preview [paths...]',
    summary: 'see posts in a local WordPress, and again on each save',
    details:
      'It never touches your site. The first run downloads WordPress. Without paths it shows the content folder.',
    options: [
      option('--once', 'publish, report and stop'),
      integerOption('--port <n>', 'listen on this port (default: a free one)', 0, 65535),
      option('--no-open', 'do not open the browser'),
    ],
    examples: [
      ['blog preview', 'the whole blog, drafts included'],
      ['blog preview post.md --port 8080', 'one post, at a fixed address'],
    ],
    load: () => import('./commands/preview.ts'),
  },
  {
    usage: 'check [paths...]',
    summary: 'find every problem in the files, offline',
    details: 'It looks at front matter, images, links and anchors, and exits with 1 if there is an error.',
    examples: [
      ['blog check', 'the whole content folder'],
      ['blog check hello.md', 'one file'],
    ],
    load: () => import('./commands/check.ts'),
  },
  {
    usage: 'render <paths...>',
    summary: 'print the markup that files become, offline',
    details: 'There is no stamp in it, and local images and links stay as written.',
    options: [formatOption, noAdsOption, siteOption],
    examples: [
      ['blog render hello.md', 'as blocks'],
      ['blog render hello.md --format html', 'as plain HTML'],
      ['blog render hello.md --json', 'with the front matter as understood'],
    ],
    load: () => import('./commands/render.ts'),
  },
  {
    usage: 'status [paths...]',
    summary: 'show which files and posts differ, and on which side',
    details: 'It only reads. Without paths it looks at the content folder, and also lists the posts that have no file.',
    options: [option('--diff', 'show the differences, as Markdown'), siteOption],
    examples: [
      ['blog status', 'the whole blog'],
      ['blog status hello.md --diff', 'what each side changed in one post'],
    ],
    load: () => import('./commands/status.ts'),
  },
  {
    usage: 'publish <paths...>',
    summary: 'create or update posts from files, folders or globs',
    details:
      'A post is found by its slug. What has not changed is not written, and edits made on the site are kept. Edits to different blocks merge; where both sides changed the same thing, the post is a conflict and is left alone.',
    options: [
      option('-d, --draft', 'save as a draft; a live post goes offline only with --force'),
      dryRunOption,
      formatOption,
      noAdsOption,
      option('--force', 'let the file win a conflict, after saving what it replaces'),
      option('--prune', "trash this project's posts whose file is gone"),
      option('--allow-missing', 'warn about a missing image instead of failing the post'),
      option('--append-terms', 'add categories and tags without removing any'),
      integerOption('--concurrency <n>', 'requests in flight (default: 4)', 1, 64),
      siteOption,
    ],
    examples: [
      ['blog publish hello.md --draft', 'one file, as a draft'],
      ['blog publish content --dry-run', 'the plan, with diffs'],
      ['blog publish content --prune', 'make the site match the folder'],
      ['blog publish "posts/2025-*.md"', 'a glob'],
    ],
    load: () => import('./commands/publish.ts'),
  },
  {
    usage: 'pull [folder]',
    summary: "write the site's posts and pages as Markdown",
    details:
      'New posts go into the folder (default: the content folder), with their images. A post that has a file gets its edits brought into that file. It only reads from the site.',
    options: [
      listOption('--type <list>', 'these types (default: post, page)'),
      listOption('--status <list>', 'only these', ['publish', 'draft', 'pending', 'private', 'future']),
      option('--since <date>', 'only posts published or changed since then'),
      option('--search <text>', 'only posts that contain this text'),
      listOption('--category <list>', 'only posts in one of these categories'),
      listOption('--tag <list>', 'only posts with one of these tags'),
      listOption('--id <list>', 'only these posts, of any type'),
      dryRunOption,
      option('--merge', 'where both sides changed the same block, write both into the file between conflict markers'),
      option('--force', "let the site's version replace changes in a file, after saving a copy"),
      siteOption,
    ],
    examples: [
      ['blog pull', 'every post and page'],
      ['blog pull --id 12', "one post's edits"],
      ['blog pull --id 12 --merge', 'resolve a conflict in the file'],
      ['blog pull --since 2025-01-01 --dry-run', 'what has changed this year'],
    ],
    load: () => import('./commands/pull.ts'),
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
    load: () => import('./commands/redirects.ts'),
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
    load: () => import('./commands/list.ts'),
  },
  {
    usage: 'delete <slug-or-file>',
    summary: 'move a post to the trash',
    details: 'The file stays where it is.',
    options: [
      option('--type <type>', "a slug's type: post (the default), page or a custom one"),
      dryRunOption,
      siteOption,
    ],
    examples: [
      ['blog delete hello', 'by its slug'],
      ['blog delete content/posts/hello.md', 'by its file'],
      ['blog delete about --type page', 'a page'],
    ],
    load: () => import('./commands/delete.ts'),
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
    load: () => import('./commands/log.ts'),
  },
  {
    usage: 'undo [run]',
    summary: 'reverse the last run, or one that `blog log` lists',
    details: 'Posts that have changed since are left alone.',
    options: [dryRunOption, siteOption],
    examples: [
      ['blog undo --dry-run', 'see what would be put back'],
      ['blog undo', 'put it back'],
    ],
    load: () => import('./commands/undo.ts'),
  },
  {
    usage: 'login <url>',
    summary: 'get an application password and save it in .env',
    details: "You approve it on WordPress's own page, in the browser. It is checked before it is saved.",
    options: [
      option('--paste', 'type the user name and password, or pipe them in, a line each'),
      option('--username <name>', 'ask only for the password (implies --paste)'),
      siteOption,
    ],
    examples: [
      ['blog login example.com', 'in the browser'],
      ['blog login example.com --paste', 'on a machine without one'],
    ],
    load: () => import('./commands/login.ts'),
  },
  {
    usage: 'doctor',
    summary: 'find what is wrong with the settings or the site',
    details:
      'It checks the address, login, role, version and plugins, names a fix for each failure, and writes nothing.',
    options: [siteOption],
    examples: [
      ['blog doctor', 'every site'],
      ['blog doctor --verbose', 'with a line for each request'],
    ],
    load: () => import('./commands/doctor.ts'),
  },
];
