import { execFile } from 'node:child_process';

/**
 * When the commit that is checked out in `folder` was made, in seconds since 1970. A shallow clone knows that too.
 * Undefined outside a repository, before its first commit, and without git.
 */
export function readCommitTime(folder: string): Promise<number | undefined> {
  return new Promise((resolve) => {
    execFile('git', ['rev-list', '--max-count=1', '--timestamp', 'HEAD', '--'], { cwd: folder }, (error, output) =>
      resolve(error ? undefined : Number.parseInt(output, 10) || undefined),
    );
  });
}
