import { existsSync, mkdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { diskSpelling, relativePath } from '@blog/core/source';
import type { Message, Report } from '@blog/shared';
import { UsageError } from '@blog/shared/errors';
import { message } from '@blog/shared/message';
import { createReport } from '@blog/shared/report';

import manifest from '../../../../package.json' with { type: 'json' };
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { type Line, paint } from '../output/line.ts';
import { announceWorkflow } from '../scaffold/announce-workflow.ts';
import { createFile } from '../scaffold/create-file.ts';
import { pullWorkflow } from '../scaffold/pull-workflow.ts';
import { defaultBranch, repositoryRoot } from '../scaffold/repository.ts';
import { ENV_EXAMPLE, GITIGNORE, PAGES_TREE, POST_TEMPLATE, starterConfig } from '../scaffold/starter-files.ts';
import { placeInputs, workflow } from '../scaffold/workflow.ts';
import { readConfig } from '../settings/config-file.ts';
import { findProject } from '../settings/project.ts';

interface Flags {
  github?: boolean;
  action?: string;
  announce?: boolean;
  pull?: boolean;
}

interface InitReport extends Report {
  files: { file: string; created: boolean }[];
}

const ANNOUNCE_NEEDS = 'announce.since in the config, and the variables and secrets of your networks on GitHub';
const PULL_NEEDS = '"Allow GitHub Actions to create and approve pull requests", under Settings > Actions > General';

function ignoresEnv(gitignore: string): boolean {
  return /^(\/|\*\*\/|\*)?\.env\*?\s*$/m.test(readFileSync(gitignore, 'utf8'));
}

function view({ files }: InitReport, folder: string): Line[] {
  return [
    ...files.map(({ file, created }) => [created ? paint('created', 'green') : paint('kept   ', 'dim'), ` ${file}`]),
    '',
    folder === '' ? 'Next:' : `Next, in ${folder}:`,
    '  Start a post:                 blog new "Hello, world"',
    '  See it in a local WordPress:  blog preview',
    '  Connect your site:            blog login example.com',
    '  Bring in the posts it has:    blog pull',
    '  Publish:                      blog publish',
  ];
}

export async function run({ cwd }: Context, [folder = '.']: string[], flags: Flags): Promise<Outcome<InitReport>> {
  if (flags.action !== undefined && !/^\w[\w.-]*\/[\w./-]+@[\w./-]+$/.test(flags.action)) {
    throw new UsageError('usage', `--action takes owner/repository@ref, not "${flags.action}".`);
  }
  mkdirSync(resolve(cwd, folder), { recursive: true });
  const root = diskSpelling(realpathSync(resolve(cwd, folder)));
  const files: InitReport['files'] = [];
  const messages: Message[] = [];
  function add(path: string, text: string): boolean {
    const created = createFile(path, text);
    files.push({ file: relativePath(cwd, path), created });
    return created;
  }

  const { configFile } = findProject(root);
  const existingConfig = configFile !== undefined && dirname(configFile) === root ? configFile : undefined;
  const content = resolve(
    root,
    readConfig(existingConfig, relativePath(cwd, existingConfig ?? root)).config.content ?? 'content',
  );
  // Files that are there already may have been published as posts.
  const pages = existsSync(join(root, 'content', 'pages')) ? '' : PAGES_TREE;
  add(existingConfig ?? join(root, 'blog.config.yaml'), starterConfig(flags.announce) + pages);
  add(join(root, '.env.example'), ENV_EXAMPLE);
  const gitignore = join(root, '.gitignore');
  if (!add(gitignore, GITIGNORE) && !(existsSync(gitignore) && ignoresEnv(gitignore))) {
    const text = `${relativePath(cwd, gitignore)} does not list .env, which will hold your password. Add the line: .env`;
    messages.push(message('warning', 'env-not-ignored', text));
  }
  if (!existsSync(content)) mkdirSync(join(content, 'posts'), { recursive: true });
  add(join(content, 'templates', 'post.md'), POST_TEMPLATE);

  if (flags.github || flags.action || flags.announce || flags.pull) {
    // GitHub reads workflows only at the top of a repository.
    const gitRoot = repositoryRoot(root);
    const path = join(gitRoot, '.github', 'workflows', 'blog.yml');
    const action = flags.action ?? `OWNER/blog@v${manifest.version}`;
    const places = { folder: relativePath(gitRoot, root), content: relativePath(root, content) || '.' };
    if (add(path, workflow({ action, branch: defaultBranch(root), announce: flags.announce, ...places }))) {
      const secrets =
        'on GitHub, add WORDPRESS_URL and WORDPRESS_USERNAME as Actions variables, and WORDPRESS_APP_PASSWORD (on WordPress.com, WORDPRESS_TOKEN) as a secret.';
      const owner = `in ${relativePath(cwd, path)}, replace ${action} with the repository and tag that you get blog from.`;
      messages.push(message('info', 'workflow-secrets', secrets));
      if (!flags.action) messages.push(message('warning', 'workflow-action', owner));
    }
    const addScheduled = (name: string, write: typeof pullWorkflow, needs: string): void => {
      const scheduled = join(dirname(path), `blog-${name}.yml`);
      if (!add(scheduled, write(action, placeInputs(places)))) return;
      const owner = flags.action ? '' : ` In it, replace ${action} with the repository and tag that you get blog from.`;
      messages.push(message('info', `workflow-${name}`, `${relativePath(cwd, scheduled)} needs ${needs}.${owner}`));
    };
    if (flags.announce) addScheduled('announce', announceWorkflow, ANNOUNCE_NEEDS);
    if (flags.pull) addScheduled('pull', pullWorkflow, PULL_NEEDS);
  }
  return {
    report: { ...createReport([], messages), files },
    view: (setup) => view(setup, relativePath(cwd, root)),
  };
}
