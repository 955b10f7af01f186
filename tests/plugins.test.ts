import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { editText, stored } from './support/blog.ts';
import { createProject, useSite } from './support/index.ts';

const CONFIG = 'content: content\ndefaultStatus: publish\nplugins: blog.plugins.mjs\n';
const fromNpm = (name: string) => new URL(`../node_modules/${name}`, import.meta.url).href;

/** `:kbd[Esc]` is syntax from remark-directive, which the project's own plugin turns into an element. */
const MODULE = `
import directive from '${fromNpm('remark-directive/index.js')}';
import smartypants from '${fromNpm('remark-smartypants/dist/plugin.js')}';

const keys = () => function visit(node) {
  if (node.type === 'textDirective') node.data = { hName: node.name };
  node.children?.forEach(visit);
};
const signed = (name) => (tree, file) => {
  console.log('signing');
  if (String(file).includes('BOOM')) throw new Error('it exploded');
  tree.children.push({ type: 'element', tagName: 'p', properties: {}, children: [{ type: 'text', value: name }] });
};
export default {
  remarkPlugins: [directive, keys, smartypants],
  rehypePlugins: [[signed, 'Thanks for reading.']],
  shortcodes: { price: async ({ args }) => '**' + args[0] + ' EUR**' },
};
`;
const KEYS = 'Press :kbd[Esc] to "leave".\n\nSecond.\n\nIt costs {{< price 5 >}}.\n';

describe('on a site', () => {
  const site = useSite();

  it('plugins apply in render, publish and pull, and a change republishes only what it changes', async () => {
    const blog = createProject(
      { 'blog.config.yaml': CONFIG, 'blog.plugins.mjs': MODULE, 'content/keys.md': KEYS, 'content/plain.md': 'Plain.' },
      { ...site.env('editor'), BLOG_PLUGINS: 'true' },
    );
    const actions = async (command: string) =>
      (await blog.run([command, '--json'])).json.posts.map(({ action }) => action);
    const [{ id }] = (await blog.run(['publish', '--json'])).json.posts;
    const shown = /Press <kbd>Esc<\/kbd> to “leave”\..*<strong>5 EUR<\/strong>.*Thanks for reading\./s;
    expect((await stored(site, id)).content).toMatch(shown);
    expect((await blog.run(['render', 'content/keys.md'])).stdout).toMatch(shown);

    blog.write('blog.plugins.mjs', MODULE.replace('EUR', 'USD'));
    expect(await actions('publish')).toEqual(['updated', 'unchanged']);

    await editText(site, id, 'Second.', 'Second, fixed.');
    await blog.run(['pull']);
    expect(blog.read('content/keys.md').replace(/^---.*?---\n+/s, '')).toBe(KEYS.replace('Second.', 'Second, fixed.'));
    blog.remove('content/plain.md');
    await blog.run(['pull']);
    expect(blog.read('content/posts/plain.md')).toMatch(/---\n+Plain\.\n$/);

    blog.write('content/boom.md', 'BOOM');
    const { code, json } = await blog.run(['publish', '--json']);
    expect([code, json.summary.failed]).toEqual([1, 1]);
    expect(json.posts[0].messages).toMatchObject([
      { code: 'plugin-failed', text: expect.stringContaining('signed (rehypePlugins[0]) failed: it exploded') },
    ]);
    expect((await stored(site, id)).content.match(/Thanks/g)).toHaveLength(1);
  });
});

describe('the module', () => {
  const MARKS = "import { writeFileSync } from 'node:fs'; writeFileSync('ran', ''); export default {};";
  const open = (module: string, env = {}) =>
    createProject({ 'blog.config.yaml': CONFIG, 'blog.plugins.mjs': module, 'content/a.md': 'Text.' }, env);

  it('runs only when it is allowed from outside the repository', async () => {
    const blog = open(MARKS);
    const git = (...args: string[]) => execFileSync('git', args, { cwd: blog.path('.'), stdio: 'ignore' });
    for (const command of ['publish', 'status', 'check', 'render', 'preview', 'pull'])
      expect(await blog.run([command]), command).toMatchObject({
        code: 2,
        stderr: expect.stringContaining('--plugins'),
      });
    expect((await blog.run(['log'])).code).toBe(0);
    blog.write('.env', 'BLOG_PLUGINS=true\n');
    git('init');
    git('add', '.env');
    expect(await blog.run(['check'])).toMatchObject({ code: 2, stderr: expect.stringContaining('does not count') });
    expect(() => blog.read('ran')).toThrow();

    expect((await blog.run(['check', '--plugins'])).code).toBe(0);
    git('rm', '--cached', '.env');
    expect([(await blog.run(['check'])).code, blog.read('ran')]).toEqual([0, '']);
  });

  it.each([
    ["import 'no-such-package';", 'Install what it imports'],
    ['export default { remarkplugins: [] };', 'remarkplugins is not known'],
    ["export default { remarkPlugins: ['remark-gfm'] };", 'remarkPlugins.0 must be a plugin'],
    ['export const remarkPlugins = [];', 'its default export must be an object'],
  ])('%s is named, with the fix', async (module, text) => {
    const { code, stderr } = await open(module).run(['check', '--plugins']);
    expect([code, stderr]).toEqual([2, expect.stringMatching(`blog.plugins.mjs: .*${text}`)]);
  });
});

it('plugins apply in preview', async () => {
  const files = { 'blog.config.yaml': CONFIG, 'blog.plugins.mjs': MODULE, 'content/keys.md': KEYS };
  const blog = createProject({ ...files, 'content/boom.md': 'BOOM' });
  const { json } = await blog.run(['preview', '--once', '--plugins', '--json']);
  // Without the plugin's shortcode, the second post would have a warning.
  expect(json.posts.map(({ action, messages }) => [action, messages.map(({ code }) => code)])).toEqual([
    ['failed', ['plugin-failed']],
    ['created', []],
  ]);
});
