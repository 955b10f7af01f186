import { execFileSync } from 'node:child_process';
import { createProject, startProxy } from './index.ts';

const TOKEN = 'ghs_test';

export function git(folder: string, ...args: string[]): string {
  const person = ['-c', 'user.name=Writer', '-c', 'user.email=writer@example.com', '-c', 'commit.gpgsign=false'];
  return execFileSync('git', [...person, ...args], { cwd: folder, encoding: 'utf8', stdio: 'pipe' }).trim();
}

/** A bare repository, and a stand-in for GitHub's REST routes that list, create and update its pull requests. */
export async function startGitHub(files: Record<string, string | Uint8Array>) {
  const remote = createProject({}).root;
  git(remote, 'init', '--bare', '--initial-branch=main');
  const writer = createProject(files);
  git(writer.root, 'init', '--initial-branch=main');
  git(writer.root, 'remote', 'add', 'origin', remote);
  const push = (branch = 'main') => {
    git(writer.root, 'add', '--all');
    git(writer.root, 'commit', '--message=Write');
    git(writer.root, 'push', 'origin', `HEAD:refs/heads/${branch}`);
  };
  push();

  const tipOf = (branch: string) => git(remote, 'for-each-ref', '--format=%(objectname)', `refs/heads/${branch}`);
  const pulls = [];
  const rules = { mayCreate: true };
  const json = (status: number, body: unknown) => ({ status, body: JSON.stringify(body) });
  const api = await startProxy('http://127.0.0.1', ({ method, path, query, headers, body }) => {
    if (headers.authorization !== `Bearer ${TOKEN}`) return json(401, { message: 'Bad credentials' });
    const [route, number] = /^\/repos\/team\/blog\/pulls(?:\/(\d+))?(?:\?|$)/.exec(path) ?? [];
    if (!route) return json(404, { message: 'Not Found' });
    const open = pulls.filter(({ state }) => state === 'open');
    for (const { head } of open) head.sha = tipOf(head.ref);
    if (method === 'GET') {
      const listed = query.get('state') === 'all' ? pulls : open;
      return json(200, listed.filter(({ head }) => query.get('head') === `team:${head.ref}`).toReversed());
    }
    const fields = JSON.parse(String(body));
    if (fields.body?.length > 65_536) return json(422, { message: 'Validation Failed' });
    if (method === 'PATCH') return json(200, Object.assign(pulls[Number(number) - 1], fields));
    if (!rules.mayCreate) return json(403, { message: 'GitHub Actions is not permitted to create pull requests.' });
    if (!tipOf(fields.head) || !tipOf(fields.base) || open.some(({ head }) => head.ref === fields.head))
      return json(422, { message: 'Validation Failed' });
    const made = { number: pulls.length + 1, html_url: `https://github.test/team/blog/pull/${pulls.length + 1}` };
    pulls.push({
      ...fields,
      ...made,
      state: 'open',
      merged_at: null,
      head: { ref: fields.head, sha: tipOf(fields.head) },
    });
    return json(201, pulls.at(-1));
  });

  return {
    remote,
    writer,
    push,
    tipOf,
    pulls,
    rules,
    api,
    env: { GITHUB_API_URL: api.url, GITHUB_REPOSITORY: 'team/blog', INPUT_TOKEN: TOKEN },
    /** A shallow clone, as a job gets it. */
    checkout(branch = 'main') {
      const clone = createProject({});
      git(clone.root, 'clone', '--depth=1', `--branch=${branch}`, `file://${remote}`, '.');
      return clone;
    },
    /** Squashes the pull request into main, and keeps its branch. */
    merge(pull) {
      git(writer.root, 'checkout', 'main');
      git(writer.root, 'pull', '--squash', '--ff', 'origin', pull.head.ref);
      push();
      Object.assign(pull, { state: 'closed', merged_at: new Date().toISOString() });
      pull.head.sha = tipOf(pull.head.ref);
    },
  };
}
