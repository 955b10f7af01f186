import type { CommandSpec } from '../contract.ts';
import { formatOption, integerOption, noAdsOption, option, siteOption } from '../options.ts';

export const WRITING: CommandSpec[] = [
  {
    usage: 'new <title>',
    summary: 'start a post from a template',
    details: "It prints the new file's path.",
    options: [
      option('-t, --template <name>', 'a file in content/templates (default: the type)'),
      option('--type <type>', 'post (the default), page or a custom type'),
      option('-l, --language <code>', "the post's language (default: DEFAULT_LANGUAGE)"),
      option('--slug <slug>', 'instead of the one made from the title'),
    ],
    examples: [
      ['blog new "Hello, world"', 'writes hello-world.md'],
      ['blog new "Bonjour" --language fr', 'in another language'],
      ['blog new "About" --type page', 'a page'],
    ],
    load: () => import('../commands/new.ts'),
  },
  {
    usage: 'preview [paths...]',
    summary: 'see posts in a local WordPress, and again on each save',
    details:
      'It never touches your site. The first run downloads WordPress. Without paths it shows the content folder.',
    options: [
      option('--once', 'publish, report and stop'),
      integerOption('--port <n>', 'listen on this port (default: a free one)', 0, 65535),
      option('--theme <path>', "use your site's theme, from its folder or zip"),
      option('--no-open', 'do not open the browser'),
    ],
    examples: [
      ['blog preview', 'the whole blog, drafts included'],
      ['blog preview post.md --port 8080', 'one post, at a fixed address'],
    ],
    load: () => import('../commands/preview.ts'),
  },
  {
    usage: 'check [paths...]',
    summary: 'find every problem in the files, offline',
    details: 'It looks at front matter, images, links and anchors, and exits with 1 if there is an error.',
    examples: [
      ['blog check', 'the whole content folder'],
      ['blog check hello.md', 'one file'],
    ],
    load: () => import('../commands/check.ts'),
  },
  {
    usage: 'render [paths...]',
    summary: 'print the markup that files become, offline',
    details: 'There is no stamp in it, and local images and links stay as written.',
    options: [formatOption, noAdsOption, siteOption],
    examples: [
      ['blog render hello.md', 'as blocks'],
      ['blog render hello.md --format html', 'as plain HTML'],
      ['blog render hello.md --json', 'with the front matter as understood'],
    ],
    load: () => import('../commands/render.ts'),
  },
];
