import type { CommandSpec } from '../command.ts';
import { dryRunOption, formatOption, integerOption, listOption, noAdsOption, option, siteOption } from '../options.ts';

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
      option('--export <folder>', 'write the posts as pages that open from disk, and stop'),
      integerOption('--port <n>', 'listen on this port (default: a free one)', 0, 65535),
      option('--theme <path>', "use your site's theme, from its folder or zip"),
      option('--no-open', 'do not open the browser'),
    ],
    examples: [
      ['blog preview', 'the whole blog, drafts included'],
      ['blog preview post.md --port 8080', 'one post, at a fixed address'],
    ],
    usesPlugins: true,
    load: () => import('../commands/preview.ts'),
  },
  {
    usage: 'check [paths...]',
    summary: 'find every problem in the files, offline',
    details: 'It looks at front matter, images, links and anchors, and exits with 1 if there is an error.',
    options: [option('--strict', 'exit with 1 for a warning too')],
    examples: [
      ['blog check', 'the whole content folder'],
      ['blog check hello.md', 'one file'],
      ['blog check - --strict', 'a post on standard input, which must have no warning'],
    ],
    usesPlugins: true,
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
    usesPlugins: true,
    load: () => import('../commands/render.ts'),
  },
  {
    usage: 'suggest [paths...]',
    summary: 'suggest tags, categories, an excerpt, SEO text and alt text',
    details:
      'Terms and the excerpt need no model: they come from your own posts. SEO text and alt text need BLOG_MODEL_URL and BLOG_MODEL.',
    options: [
      listOption('--fields <list>', 'only these', ['tags', 'categories', 'excerpt', 'seo', 'alt']),
      option('--write', 'fill the empty fields in the files'),
      option('--replace', 'also the fields that have a value'),
      option('--new-terms', 'let the model invent terms'),
    ],
    examples: [
      ['blog suggest hello.md', 'print the suggestions'],
      ['blog suggest --fields tags --write', 'tag every post that has no tags'],
    ],
    load: () => import('../commands/suggest.ts'),
  },
  {
    usage: 'translate [paths...]',
    summary: 'translate posts into draft files, with a model',
    details:
      'It needs BLOG_MODEL_URL and BLOG_MODEL. A later run sends only the blocks that changed, and keeps your corrections.',
    options: [
      option('--to <code>', 'the language to translate into'),
      dryRunOption,
      option('--force', 'replace a correction whose source has changed, after saving a copy'),
    ],
    examples: [
      ['blog translate hello.md --to en', 'one post'],
      ['blog translate --to en --dry-run', 'how much would be sent, and where'],
    ],
    usesPlugins: true,
    load: () => import('../commands/translate.ts'),
  },
];
