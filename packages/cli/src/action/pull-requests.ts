import { BlogError, UsageError } from '@blog/shared/errors';

const TIMEOUT_MS = 60_000;
const PERMISSIONS =
  ' The job needs `pull-requests: write`, and the repository the setting "Allow GitHub Actions to create and approve pull requests".';

export interface PullRequest {
  number: number;
  html_url: string;
  state: 'open' | 'closed';
  title: string;
  body: string | null;
  merged_at: string | null;
  head: { sha: string };
}

/** The part of GitHub's REST API for the pull requests from one branch. */
export interface PullRequests {
  /** The newest first. */
  list(): Promise<PullRequest[]>;
  create(fields: { title: string; body: string; base: string }): Promise<PullRequest>;
  update(pull: PullRequest, fields: Partial<Pick<PullRequest, 'title' | 'body' | 'state'>>): Promise<PullRequest>;
}

export function pullRequestsFrom(head: string, env: NodeJS.ProcessEnv): PullRequests {
  const { GITHUB_API_URL: api, GITHUB_REPOSITORY: repository, INPUT_TOKEN: token } = env;
  if (!api || !repository || !token)
    throw new UsageError('usage', 'mode: pull needs the input token, GITHUB_API_URL and GITHUB_REPOSITORY.');
  const headers = {
    accept: 'application/vnd.github+json',
    authorization: `Bearer ${token}`,
    'content-type': 'application/json',
    'user-agent': 'blog',
    'x-github-api-version': '2022-11-28',
  };
  async function request<Reply>(method: string, path: string, fields?: object): Promise<Reply> {
    const options = { method, headers, body: JSON.stringify(fields), signal: AbortSignal.timeout(TIMEOUT_MS) };
    let problem: string;
    try {
      const reply = await fetch(`${api}/repos/${repository}/pulls${path}`, options);
      if (reply.ok) return (await reply.json()) as Reply;
      problem = `${reply.status} ${(await reply.text()).slice(0, 300)}${reply.status === 403 ? PERMISSIONS : ''}`;
    } catch (error) {
      problem = (error as Error).message;
    }
    throw new BlogError('github', `GitHub's API failed on ${method} /repos/${repository}/pulls: ${problem}`);
  }
  const query = new URLSearchParams({ head: `${repository.split('/')[0]}:${head}`, state: 'all' });
  return {
    list: () => request('GET', `?${query}`),
    create: (fields) => request('POST', '', { ...fields, head }),
    update: ({ number }, fields) => request('PATCH', `/${number}`, fields),
  };
}
