import { spawnSync } from 'node:child_process';

function git(folder: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync('git', args, { cwd: folder, encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

/** The top of the repository that holds the folder; the folder itself when there is none yet. */
export function repositoryRoot(folder: string): string {
  return git(folder, 'rev-parse', '--show-toplevel') ?? folder;
}

/** The branch that publishes. It is not simply the current branch, which may be a feature branch. */
export function defaultBranch(folder: string): string {
  const remote = git(folder, 'symbolic-ref', '--short', 'refs/remotes/origin/HEAD');
  if (remote) return remote.replace(/^origin\//, '');
  const branches = [git(folder, 'branch', '--show-current'), git(folder, 'branch', '--format=%(refname:short)')];
  const names = branches.flatMap((list) => list?.split('\n') ?? []);
  return names.includes('master') && !names.includes('main') ? 'master' : 'main';
}
