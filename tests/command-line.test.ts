import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { commands } from '../packages/cli/src/commands.ts';
import { parseArguments } from '../packages/cli/src/program.ts';
import { bundledCli, createProject, needs } from './support/index.ts';

const PASSWORD = 'abcd EFGH 1234 ijkl MNOP 5678';

describe('help', () => {
  it('and the version load only the frame', async () => {
    const project = createProject();
    project.write(
      'hooks.mjs',
      `import { appendFileSync } from 'node:fs';
      export function load(url, context, next) {
        if (url.startsWith('file:')) appendFileSync('loaded', url + '\\n');
        return next(url, context);
      }`,
    );
    project.write('trace.mjs', "import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);");
    const node = ['--import', './trace.mjs'];

    expect(await project.run(['--version'], { node })).toMatchObject({ code: 0, stdout: `${manifest.version}\n` });
    expect((await project.run(['publish', '--help'], { node })).stdout).toContain('--allow-missing');
    const urls = [...new Set(project.read('loaded').trim().split('\n'))];
    const code = urls.map((url) => readFileSync(new URL(url), 'utf8')).join('');
    expect(code).toContain('CommanderError');
    // Commander and the table of commands; zod or the YAML parser alone would be more.
    expect(code.length).toBeLessThan(100_000);
    expect(code).not.toContain('BlogError');
  });

  it.each(commands.map((spec) => [spec.usage.split(' ')[0], spec]))('of %s has examples that parse', (name, spec) => {
    expect(parseArguments([name, '--help'])).toMatchObject({ exitCode: 0, text: expect.stringContaining('Examples:') });
    for (const [example] of spec.examples) {
      const words = example.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
      expect(parseArguments(words.slice(1))).toMatchObject({ kind: 'command', spec });
    }
  });

  it('has every command and flag in the manual', () => {
    const manual = readFileSync(new URL('../docs/commands.md', import.meta.url), 'utf8');
    const names = commands.flatMap(({ usage, options = [] }) => [
      `blog ${usage.split(' ')[0]}`,
      ...options.map((option) => option.long),
    ]);
    expect(names.filter((name) => !manual.includes(name))).toEqual([]);
  });
});

it('publish without paths or a content folder sends nothing', async () => {
  const { code, stderr } = await createProject({ 'README.md': 'Not a post.' }).run(['publish', '--dry-run']);
  expect([code, stderr]).toEqual([2, expect.stringContaining('Name a file or folder, or set `content`')]);
});

it('completion gives bash a script that completes', async () => {
  const script = `blog() { "$NODE" "$CLI" "$@"; }; eval "$(blog completion bash)"
    COMP_LINE='blog publish --pr a.md' COMP_POINT=17; _blog; echo "\${COMPREPLY[@]}"`;
  const env = { NODE: process.execPath, CLI: await bundledCli() };
  expect(execFileSync('/bin/bash', ['--norc', '-c', script], { env, encoding: 'utf8' })).toBe('--prune\n');
});

it('a new file among the pages is a page after init, and else gets a warning', async () => {
  const planned = async (project) => {
    project.write('content/pages/contact.md', 'Write to us.');
    return (await project.run(['publish', '--dry-run', '--json'])).json.posts[0];
  };
  expect(await planned(createProject())).toMatchObject({ type: 'post', messages: [{ code: 'post-among-pages' }] });
  const started = createProject();
  await started.run(['init']);
  expect(await planned(started)).toMatchObject({ type: 'page', messages: [] });
});

it('new --type page starts a page among the pages', async () => {
  const project = createProject({ 'blog.config.yaml': 'content: content\n' });
  expect((await project.run(['new', 'About us', '--type', 'page'])).stdout).toBe('content/pages/about-us.md\n');
  const { json } = await project.run(['render', '--json']);
  expect(json.posts).toMatchObject([{ fields: { type: 'page', title: 'About us' }, messages: [] }]);
});

describe('wrong usage', () => {
  const project = createProject({ 'a.md': 'Text.' });

  it.each([
    ['publsh', "unknown command 'publsh'. Did you mean publish? See `blog --help`."],

    ['import', "missing required argument 'address-or-file'. See `blog import --help`."],

    ['publish a.md --dryrun', 'Did you mean --dry-run?'],
    ['publish a.md --format pdf', 'Allowed choices are blocks, html.'],
    ['publish a.md --concurrency 0', 'from 1 to 64'],
    ['list --status live', 'Allowed choices are publish'],
    ['list --password=hunter2', "unknown option '--password'. See"],
    ['delete a b', 'too many arguments'],
    ['help nothing', 'no such command'],
  ])('blog %s', (line, text) => {
    expect(parseArguments(line.split(' '))).toMatchObject({ kind: 'misuse', problem: expect.stringContaining(text) });
  });

  it('is exit code 2, on stderr', async () => {
    const stderr = "error: unknown option '--nope'. See `blog check --help`.\n";
    expect(await project.run(['check', '--nope'])).toMatchObject({ code: 2, stdout: '', stderr });
    expect(await project.run([])).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining('Usage:') });
  });

  it.each([
    ['publish --nope --json', "'--nope'"],
    ['--json publish a.md', 'WORDPRESS_URL'],
  ])('is one JSON object for blog %s', async (line, text) => {
    const { code, json } = await project.run(line.split(' '));
    const messages = [{ level: 'error', code: expect.any(String), text: expect.stringContaining(text) }];
    expect(json).toEqual({ version: 1, dryRun: false, posts: [], messages, summary: {} });
    expect(code).toBe(2);
  });
});

describe('an unexpected exception', () => {
  const project = createProject(
    {
      'fault.cjs': `require('node:fs').mkdirSync = () => { throw new TypeError('lost ${PASSWORD}'); };
        require('node:module').syncBuiltinESMExports();`,
    },
    { WORDPRESS_URL: 'http://127.0.0.1', WORDPRESS_USERNAME: 'me', WORDPRESS_APP_PASSWORD: PASSWORD },
  );
  const node = ['--require', './fault.cjs'];

  it('is a report without a stack trace', async () => {
    const { code, json, stderr } = await project.run(['new', 'A', '--json'], { node });
    expect(json.messages).toMatchObject([{ code: 'unexpected', text: expect.stringContaining('lost [redacted]') }]);
    expect({ code, stderr }).toEqual({ code: 1, stderr: '' });
  });

  it('has its stack trace under --verbose', async () => {
    const { stderr } = await project.run(['new', 'A', '--verbose'], { node });
    expect(stderr).toMatch(/TypeError: lost \[redacted\]\n +at /);
  });
});

describe('blog render', () => {
  const project = createProject(
    {
      'a.md': '## Part\n\nText.\n',
      'code.md': '```\n\x1b[31m\n::error::x\n##[group]\n```\n',
      'broken.md': '---\ntitle: [\n---\n',
      'large.md': `\`\`\`\n${'0123456789\n'.repeat(100_000)}\`\`\`\n\nThe end.\n`,
    },
    { ADSENSE_CLIENT_ID: 'ca-pub-1234567890123456', ADSENSE_SLOT_ID: '1234567890' },
  );

  it('takes --format and --no-ads', async () => {
    expect((await project.run(['render', 'a.md'])).stdout).toMatch(/<!-- wp:heading.*adsbygoogle/s);
    const { stdout } = await project.run(['render', 'a.md', '--format', 'html', '--no-ads']);
    expect(stdout).toBe('<h2 id="part">Part</h2>\n\n<p>Text.</p>\n');
  });

  it('gives a pipe exactly the content', async () => {
    const [{ content }] = (await project.run(['render', 'code.md', '--json'])).json.posts;
    expect(content).toContain('\n::error::x');
    expect((await project.run(['render', 'code.md'])).stdout).toBe(`${content.trimEnd()}\n`);
  });

  it('names each of several files, and keeps problems off stdout', async () => {
    const { code, stdout, stderr } = await project.run(['render', 'a.md', 'broken.md']);
    expect(stdout).toMatch(/^<!-- a\.md -->\n/);
    expect(stdout).not.toContain('broken');
    expect(stderr).toMatch(/^broken\.md:\d+: error: /);
    expect(code).toBe(1);
  });

  it('waits for a pipe to take a large result', async () => {
    const { stdout } = await project.run(['render', 'large.md', '--no-ads']);
    expect(stdout.length).toBeGreaterThan(1_100_000);
    expect(stdout).toMatch(/The end\.<\/p>\n<!-- \/wp:paragraph -->\n$/);
  });
});

describe('blog check', () => {
  const project = createProject({ 'a.md': '---\ntitle: A\n---\n\n![Beach](beach.jpg)\n', 'good.md': 'Text.' });

  it('prints file:line: message, and fails on an error', async () => {
    const { code, stdout } = await project.run(['check', 'a.md', 'good.md']);
    expect(stdout).toMatch(/^a\.md:5: error: .*beach\.jpg.*\nChecked 2 files: 1 error, 0 warnings\.\n$/);
    expect(code).toBe(1);
    expect((await project.run(['check', 'good.md'])).code).toBe(0);
  });

  describe.runIf(needs('script'))('on a terminal', () => {
    it('is coloured unless NO_COLOR is set', async () => {
      expect((await project.run(['check', 'a.md'], { terminal: true })).stdout).toContain('\x1b[31merror:');
      const { stdout } = await project.run(['check', 'a.md'], { terminal: true, env: { NO_COLOR: '1' } });
      expect(stdout).toContain('a.md:5: error:');
      expect(stdout).not.toContain('\x1b');
    });
  });
});
