import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { action, parse, runStep } from './support/action.ts';
import { createProject, useSite } from './support/index.ts';
import { loopbackUrls, startX } from './support/networks.ts';

const site = useSite();

const runAction = (project, event, inputs = {}, env = site.env()) => runStep('blog', project, { event, inputs, env });
const find = (slug) => site.rest('GET', `/wp/v2/posts?status=any&slug=${slug}`);

describe('the action', () => {
  it('puts no expression into a script', () => {
    expect(action.runs.steps.map((step) => step.run).join('')).not.toContain('${{');
  });

  it('keys its cached build by its source alone', async () => {
    const copy = createProject({ 'packages/a.ts': '1', 'scripts/b.ts': '', 'package.json': '', 'pnpm-lock.yaml': '' });
    const key = async (changes) => {
      for (const [path, text] of Object.entries({ ...changes, output: '' })) copy.write(path, text);
      const env = { PATH: process.env.PATH, GITHUB_ACTION_PATH: copy.root, GITHUB_OUTPUT: copy.path('output') };
      const { run } = action.runs.steps.find((step) => step.id === 'source');
      await promisify(execFile)('bash', ['-eo', 'pipefail', '-c', run], { env });
      return /^key=(.*[\da-f]{40})$/m.exec(copy.read('output'))[1];
    };
    const first = await key({});
    expect(await key({ 'packages/node_modules/c.js': '', 'content/post.md': '' })).toBe(first);
    const others = [await key({ 'packages/a.ts': '2' }), await key({ 'pnpm-lock.yaml': '2' })];
    expect(new Set([first, ...others]).size).toBe(3);
  });

  it('has every input that the workflows of init give it, and only the pull may write', async () => {
    const project = createProject({});
    await project.run(['init', '--pull']);
    const [publish, pull] = ['blog', 'blog-pull'].map((name) => parse(project.read(`.github/workflows/${name}.yml`)));
    expect(publish.permissions).toEqual({ contents: 'read' });
    expect(pull.permissions).toEqual({ contents: 'write', 'pull-requests': 'write' });
    const given = { ...publish.jobs.publish.steps[1].with, ...pull.jobs.pull.steps[1].with };
    expect(given.mode).toBe('pull');
    expect(Object.keys(action.inputs)).toEqual(expect.arrayContaining(Object.keys(given)));
  });

  it('puts the command on the PATH of later steps', async () => {
    const project = createProject({ 'a.md': 'Text.' });
    const env = { RUNNER_TEMP: project.path('a temp'), GITHUB_PATH: project.path('path') };
    await runStep('path', project, { event: 'push', env });
    const PATH = `${project.read('path').trim()}:${process.env.PATH}`;
    const { stdout } = await promisify(execFile)('blog', ['render', 'a.md'], { cwd: project.root, env: { PATH } });
    expect(stdout).toContain('<p>Text.</p>');
  });

  it('plans on a pull request, and publishes on a push', async () => {
    const project = createProject({
      'site/blog.config.yaml': 'project: action\ncontent: content\n',
      'site/content/good.md': 'Text.',
      'site/content/bad.md': 'Text.\n\n![Beach](beach.jpg)\n',
    });
    const inputs = { 'working-directory': 'site' };

    const plan = await runAction(project, 'pull_request', inputs);
    expect(plan.stderr).toMatch(/^::error file=site\/content\/bad\.md,line=3,title=[\w-]+::.*beach\.jpg/m);
    expect(plan.summary).toMatch(/1 to create.*1 failed.*<b>would create<\/b> <code>content\/good\.md/s);
    expect(plan.status).toBe(1);
    expect(await find('good')).toEqual([]);

    project.remove('site/content/bad.md');
    const merge = await runAction(project, 'push', inputs);
    const [post] = await find('good');
    expect(merge.summary).toContain(`<b>created</b> <code>content/good.md</code> ID ${post.id}`);
    expect(merge.status).toBe(0);
    expect(merge.outputs).toMatchObject({ created: '1', updated: '0', conflicts: '0', urls: '[]' });

    project.remove('site/content/good.md');
    project.write('site/content/other.md', 'Other.');
    await runAction(project, 'push', { ...inputs, prune: 'true' });
    expect(await find('good')).toEqual([]);
  });

  it("plans offline for a fork's pull request, whose secrets are empty", async () => {
    const empty = { WORDPRESS_URL: '', WORDPRESS_USERNAME: '', WORDPRESS_APP_PASSWORD: '', ADSENSE_CLIENT_ID: '' };
    const { status, summary } = await runAction(createProject({ 'content/a.md': 'Text.' }), 'pull_request', {}, empty);
    expect(summary).toMatch(/offline/i);
    expect(status).toBe(0);
  });

  it('passes paths as text, and keeps stdout for --json', async () => {
    const names = ['--force.md', 'two $(touch ran) words.md'];
    const project = createProject({ [names[0]]: '![](gone.png)', [names[1]]: 'Text.' });
    const inputs = { paths: `${names.join('\n\n')}\n`, 'dry-run': 'true', flags: '--json\n--allow-missing' };
    const { status, stdout, stderr } = await runAction(project, 'push', inputs);
    expect(JSON.parse(stdout)).toMatchObject({ dryRun: true, posts: names.map((file) => ({ file })) });
    expect(stderr).toContain('::warning file=--force.md,line=1');
    expect(project.exists('ran')).toBe(false);
    expect(status).toBe(0);
  });

  it('runs plugins only if its input says so', async () => {
    const files = {
      'blog.config.yaml': 'plugins: own.mjs',
      'own.mjs': 'export default {};',
      'content/own.md': 'Text.',
    };
    const run = (inputs) => runAction(createProject(files), 'pull_request', inputs, { BLOG_PLUGINS: 'true' });
    expect([(await run({})).status, (await run({ plugins: 'true' })).status]).toEqual([2, 0]);
  });

  it('announces after a push or by itself, but not for a pull request, and never the archive', async () => {
    const x = await startX();
    const project = createProject({
      'blog.config.yaml': 'project: told\ncontent: content\ndefaultStatus: publish\nannounce: { since: 2020-01-01 }',
      'content/told.md': 'Text.',
      'content/archived.md': '---\ndate: 2019-01-01\n---\nOld.',
    });
    const run = async (event, announce) => {
      const inputs = { announce, paths: 'content/told.md\ncontent/archived.md' };
      const { status } = await runAction(project, event, inputs, { ...site.env(), ...loopbackUrls(x), ...x.env });
      return [status, x.posts.length];
    };
    expect(await run('pull_request', 'true')).toEqual([0, 0]);
    x.fault = () => [402, {}];
    expect(await run('push', 'true')).toEqual([1, 0]);
    x.fault = () => undefined;
    project.write('content/unsent.md', 'Not published.');
    expect([await run('schedule', 'only'), await find('unsent')]).toEqual([[0, 1], []]);
  });

  it.each([
    { 'dry-run': 'yes' },
    { prune: 'yes' },
    { plugins: 'yes' },
    { announce: 'yes' },
    { site: 'nowhere' },
    { mode: 'push' },
    { preview: 'yes' },
  ])('refuses %j', async (inputs) => {
    const { status } = await runAction(createProject({ 'content/refused.md': 'Text.' }), 'push', inputs);
    expect(status).toBe(2);
    expect(await find('refused')).toEqual([]);
  });
});
