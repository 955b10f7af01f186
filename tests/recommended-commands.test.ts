import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { wayFor } from '../packages/cli/src/other-words.ts';
import { parseArguments } from '../packages/cli/src/program.ts';
import { post, stored } from './support/blog.ts';
import { useSite } from './support/index.ts';
import { createProject } from './support/project.ts';

// A command that a message recommends works when it is pasted.

const site = useSite();
const packages = join(import.meta.dirname, '../packages');
/** What the functions in next-commands.ts begin with. */
const BUILT = {
  pullCommand: 'blog pull --id 1',
  pullFilesCommand: 'blog pull a.md',
  publishCommand: 'blog publish a.md',
};

it('every command in the source of a message is one that blog accepts', () => {
  const sources = readdirSync(packages).flatMap((name) =>
    readdirSync(join(packages, name, 'src'), { recursive: true, encoding: 'utf8' })
      .filter((file) => /(?<!\.test)\.ts$/.test(file))
      .map((file) => readFileSync(join(packages, name, 'src', file), 'utf8')),
  );
  const code = sources
    .join('\n')
    .replace(/^\s*(?:\/\/|\/?\*).*/gm, '')
    .replace(/\$\{(\w+)\([^{}]*\)\}/g, (call, name) => BUILT[name] ?? (name === 'siteFlag' ? '' : call))
    .replace(/--status \$\{[^{}]*\}/g, '--status draft')
    .replace(/--network \$\{\w+\}/g, '--network x')
    .replace(/\$\{[^{}`]*\}|\bID\b/g, ' 1');
  const commands = new Set([...code.matchAll(/`(blog [a-z][^`\\\n]*)\\?`/g)].map(([, command]) => command));
  expect(commands.size).toBeGreaterThan(30);
  const refused = [...commands].filter((command) => {
    const parsed = parseArguments(command.trim().split(/ +/).slice(1));
    return parsed.kind === 'misuse';
  });
  expect(refused).toEqual([]);
});

it('a command from another tool gets the way to do it here', () => {
  expect(parseArguments(['unpublish', 'a.md'])).toMatchObject({ problem: expect.stringContaining('--status draft') });
  expect(wayFor('publish')).toBeUndefined();
});

const twoSites = (id) =>
  `project: ${id}\ncontent: my notes\nsites:\n  live: { languages: [en] }\n  other: { languages: [ko] }\n`;

it.for([
  ['without a config', 'plain', undefined],
  ['with two sites, from a folder inside', 'sites', twoSites('pasted')],
])('the commands in the reports run %s', { tags: ['long'] }, async ([, id, config]) => {
  const file = (name) => `my notes/${id}'s ${name}.md`;
  const text = (name, words) => post({ type: name === 'page' ? 'page' : 'post' }, `${name}: ${words}`);
  const names = ['page', 'clash', 'edited', 'gone'];
  const other = ['LIVE', 'OTHER'].flatMap((name) =>
    Object.entries(site.env()).map(([key, value]) => [key.replace('_', `_${name}_`), value]),
  );
  const blog = createProject(
    {
      ...Object.fromEntries(names.map((name) => [file(name), text(name, `first words about ${name}.`)])),
      ...(config && { 'blog.config.yaml': config }),
    },
    { ...site.env(), ...Object.fromEntries(other) },
  );
  const cwd = config ? 'my notes' : '.';
  const recommended = new Set<string>();
  const run = async (...args) => {
    const { stdout, stderr } = await blog.run(args, { cwd });
    for (const [, quoted, bare] of (stdout + stderr).matchAll(/`(blog [^`]+)`|: (blog undo .*)/g))
      recommended.add(quoted ?? bare);
  };

  await run('publish', '.');
  for (const { id: postId, type, slug } of (await blog.run(['publish', '.', '--json'], { cwd })).json.posts) {
    const base = `${type}s`;
    const { content } = await stored(site, postId, base);
    if (!slug.endsWith('gone'))
      await site.rest('POST', `/wp/v2/${base}/${postId}`, { content: content.replace('first words', 'their words') });
  }
  blog.write(file('clash'), text('clash', 'our words about clash.'));
  blog.write(file('new'), Array.from({ length: 50 }, (_, line) => `Line ${line}.`).join('\n\n'));
  blog.remove(file('gone'));
  await run('status');
  await run('status', '--all');
  await run('publish', '.', '--dry-run');
  await run('publish', config ? `${id}'s new.md` : file('new'), '--dry-run');
  await run('pull', '--existing', '--dry-run', ...(config ? ['--site', 'live'] : []));
  expect(recommended.size).toBeGreaterThan(9);

  for (const command of recommended) {
    const args = execFileSync('sh', ['-c', `printf '%s\\n' ${command}`], { encoding: 'utf8' })
      .split('\n')
      .slice(1, -1);
    const dryRun = ['publish', 'pull', 'undo', 'delete'].includes(args[0]) ? ['--dry-run'] : [];
    const { code, json } = await blog.run([...args, ...dryRun, '--json'], { cwd });
    // A conflict is an answer. A pull that would write a second file for a post is not.
    const isSecondFile =
      args[0] === 'pull' &&
      json.posts.some(
        ({ action, slug }) => action === 'created' && names.slice(0, 3).some((name) => slug === `${id}s-${name}`),
      );
    expect({ command, failed: code === 1 || code === 2, isSecondFile, messages: json.messages }).toMatchObject({
      command,
      failed: false,
      isSecondFile: false,
    });
  }
});
