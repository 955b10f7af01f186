import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { UsageError } from '@blog/shared/errors';
import { fetchCommit, git } from './programs.ts';

const [NAME, EMAIL] = ['github-actions[bot]', '41898282+github-actions[bot]@users.noreply.github.com'];
const IDENTITY = {
  GIT_AUTHOR_NAME: NAME,
  GIT_AUTHOR_EMAIL: EMAIL,
  GIT_COMMITTER_NAME: NAME,
  GIT_COMMITTER_EMAIL: EMAIL,
};

/** The branch of the pull request, as `origin` has it. The action keeps it at one commit on top of `base`. */
export interface EditsBranch {
  name: string;
  base: string;
  /** Empty if there is no such branch. */
  tip: string;
  /** The tip's trailer, if the tip is a commit of the action's that nobody has changed. */
  ownTrailer?: string;
}

/** It names the commit's tree and parent, so it no longer fits once a person amends or rebases the commit. */
function trailerFor(tree = '', parent = ''): string {
  return `Blog-Pull: ${tree} ${parent}`;
}

/** Each base branch, blog folder and site has a branch of its own. */
export function readEditsBranch(site = ''): EditsBranch {
  const base = git(['branch', '--show-current']);
  if (!base)
    throw new UsageError('usage', 'mode: pull needs a branch to be checked out. Run it on a schedule or by hand.');
  const parts = [base, git(['rev-parse', '--show-prefix']), site].join(' ').match(/[\p{L}\p{N}_]+/gu) ?? [];
  const name = `blog-edits/${parts.join('-')}`;
  const refs = git(['ls-remote', '--symref', 'origin', 'HEAD', `refs/heads/${name}`]).split('\n');
  if (refs.includes(`ref: refs/heads/${name}\tHEAD`))
    throw new UsageError('usage', `${name} is the default branch, and mode: pull never pushes to that.`);
  const tip = refs.find((line) => line.endsWith(`\trefs/heads/${name}`))?.split('\t')[0] ?? '';
  if (!tip) return { name, base, tip };
  fetchCommit(tip);
  const commit = git(['cat-file', 'commit', tip]);
  const [, tree, parent] = /^tree (\w+)\nparent (\w+)\nauthor /.exec(commit) ?? [];
  const trailer = trailerFor(tree, parent);
  return { name, base, tip, ownTrailer: commit.endsWith(`\n${trailer}`) ? trailer : undefined };
}

/** The files that differ from the commit that is checked out, or are new and not ignored. */
export function uncommittedFiles(): string[] {
  const paths = git(['ls-files', '-z', '--modified', '--others', '--exclude-standard', '--exclude=.blog/', '--', ':/']);
  return paths.split('\0').filter(Boolean);
}

/** Makes the branch one commit of these files on top of the checkout, whose own branch and index stay as they are. */
export function pushEdits(branch: EditsBranch, files: string[], title: string): void {
  const index = resolve(git(['rev-parse', '--git-path', 'blog-edits-index']));
  const env = { ...process.env, ...IDENTITY, GIT_INDEX_FILE: index };
  git(['read-tree', 'HEAD'], { env });
  git(['update-index', '--add', '--remove', '-z', '--stdin'], { env, input: files.join('\0') });
  const [tree, parent] = [git(['write-tree'], { env }), git(['rev-parse', 'HEAD'])];
  rmSync(index);
  const trailer = trailerFor(tree, parent);
  if (trailer !== branch.ownTrailer)
    push(branch, git(['commit-tree', tree, '-p', parent, '-m', title, '-m', trailer], { env }));
}

export function deleteBranch(branch: EditsBranch): void {
  if (branch.tip) push(branch, '');
}

/** The lease makes the push fail if a person has pushed since the branch was read. */
function push({ name, tip }: EditsBranch, commit: string): void {
  git(['push', `--force-with-lease=refs/heads/${name}:${tip}`, 'origin', `${commit}:refs/heads/${name}`]);
}
