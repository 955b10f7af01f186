import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createProject } from './support/index.ts';

const TITLE = 'Q&A: "why" <T> isn\'t *#1*';

async function fieldsOf(project, file) {
  const { code, json } = await project.run(['render', file, '--json']);
  expect({ code, messages: [...json.messages, ...json.posts[0].messages] }).toEqual({ code: 0, messages: [] });
  return json.posts[0].fields;
}

describe('blog init', () => {
  it('makes a folder in which a new post is valid, with an id of its own', async () => {
    const project = createProject();
    const { json } = await project.run(['init', '--json']);
    const files = ['blog.config.yaml', '.env.example', '.gitignore', 'content/templates/post.md'];
    expect(json.files).toEqual(files.map((file) => ({ file, created: true })));
    expect(project.read('.gitignore')).toMatch(/^\.env$/m);
    project.write('.env', project.read('.env.example'));

    const file = 'content/posts/q-a-why-t-isnt-1.md';
    expect(await project.run(['new', TITLE])).toMatchObject({ code: 0, stdout: `${file}\n` });
    expect(await fieldsOf(project, file)).toMatchObject({ title: TITLE, slug: 'q-a-why-t-isnt-1', status: 'draft' });

    await project.run(['init', 'other']);
    expect(project.read('other/blog.config.yaml')).not.toBe(project.read('blog.config.yaml'));
  });

  it('overwrites nothing, and follows the config that is there', async () => {
    const files = {
      'blog.config.yaml': 'project: mine\ncontent: writing\n',
      '.env.example': '# mine\n',
      '.gitignore': 'dist\n',
      'writing/templates/post.md': 'Mine.\n',
      '.github/workflows/blog.yml': '# mine\n',
    };
    const project = createProject(files);
    const { code, json } = await project.run(['init', '--github', '--json']);
    for (const [name, text] of Object.entries(files)) expect(project.read(name)).toBe(text);
    expect(json.files).toEqual(Object.keys(files).map((file) => ({ file, created: false })));
    expect(json.messages).toMatchObject([{ level: 'warning', code: 'env-not-ignored' }]);
    expect(code).toBe(0);
  });

  it('writes the workflow that the manual shows', async () => {
    const project = createProject();
    const { stderr } = await project.run(['init', '--github']);
    const manual = readFileSync(new URL('../docs/ci.md', import.meta.url), 'utf8');
    expect(manual).toContain(`\`\`\`yaml\n${project.read('.github/workflows/blog.yml')}\`\`\``);
    expect(stderr).toContain('replace OWNER/blog');
  });

  it("puts the workflow at the top of the repository, for the repository's branch", async () => {
    const project = createProject();
    execFileSync('git', ['init', '--quiet', '--initial-branch=master'], { cwd: project.root });
    await project.run(['init', 'site', '--action', 'me/blog@v1']);
    expect(project.read('.github/workflows/blog.yml')).toMatch(
      /branches: \["master"\].*uses: me\/blog@v1.*working-directory: "site"/s,
    );
  });
});

describe('blog new', () => {
  const project = createProject({ 'blog.config.yaml': 'content: content\n', 'content/posts/en/a.md': 'Mine.' });
  cpSync(new URL('../content/templates', import.meta.url), project.path('content/templates'), { recursive: true });

  it.each(readdirSync(project.path('content/templates')))("fills the sample blog's %s", async (template) => {
    const [name, language] = template.replace(/\.md$/, '').split('.');
    const title = `${TITLE} 글 ${template}`;
    const { json } = await project.run(['new', title, '--template', name, '--language', language ?? 'en', '--json']);
    const [{ file, slug }] = json.posts;
    expect(file).toBe(`content/posts/${language ?? 'en'}/${slug}.md`);
    expect(project.read(file)).not.toContain('{{');
    expect(await fieldsOf(project, file)).toMatchObject({ title, slug, language: language ?? 'en' });
  });

  it.each([
    [['A'], 1, 'content/posts/en/a.md already exists'],
    [['?!'], 2, '--slug'],
    [['B', '--template', '../posts/en/a'], 2, 'Use one of: '],
    [['B', '--language', '../..'], 2, 'not a language code'],
  ])('refuses %j', async (args, code, text) => {
    expect(await project.run(['new', ...args])).toMatchObject({ code, stderr: expect.stringContaining(text) });
    expect(project.read('content/posts/en/a.md')).toBe('Mine.');
    expect(project.exists('content/posts/en/b.md')).toBe(false);
  });
});
