import { describe, expect, it } from 'vitest';
import { editText, post, stored } from './support/blog.ts';
import { newPage, openEditor } from './support/browser.ts';
import { createProject, needs, useSite } from './support/index.ts';
import { openPuller } from './support/pulling.ts';

const CODE = 'const a = [gallery] && "Wordpress -- x";\n\n\thttps://example.com/a.mp3\nlet b;';
const DIAGRAM = '```mermaid\ngraph LR\n  시작 --> 끝\n```';
const BODY = `Before.\n\n\`\`\`js title="a.js" {4}\n${CODE}\n\`\`\`\n\n${DIAGRAM}`;
const ON = { highlight: true, diagrams: true };

const site = useSite();
const pictures = async () => (await site.rest('GET', '/wp/v2/media?search=diagram-')).length;

it('uploads a diagram once, and then loads nothing to colour or draw', async () => {
  const files = {
    'blog.config.yaml': 'project: once\ncontent: content\nhighlight: true\ndiagrams: true\n',
    'content/one.md': post({ title: 'One' }, BODY),
    'content/two.md': post({ title: 'Two' }, `> ${DIAGRAM.replaceAll('\n', '\n> ')}`),
    'log.mjs': `import { register } from 'node:module';
      register('data:text/javascript,import { writeSync } from "node:fs"; export function load(url, context, next) { writeSync(2, url + " "); return next(url, context); }');`,
  };
  const run = (project: ReturnType<typeof createProject>) =>
    project.run(['publish', 'content', '--json'], { node: ['--import', project.path('log.mjs')] });
  const LOADED = [/shikijs/, /chunks\/highlight-/, /chunks\/picture-/, /sharp/];

  const first = await run(createProject(files, site.env('author')));
  expect(first.json.summary).toEqual({ created: 2 });
  expect(first.json.posts.flatMap(({ messages }: { messages: [] }) => messages)).toEqual([]);
  expect(LOADED.filter((name) => name.test(first.stderr))).toEqual(LOADED);

  const clone = createProject(files, site.env('author'));
  const second = await run(clone);
  expect(second.json.summary).toEqual({ unchanged: 2 });
  expect(LOADED.filter((name) => name.test(second.stderr))).toEqual([]);

  clone.write('content/one.md', files['content/one.md'].replace('Before', 'After'));
  expect((await run(clone)).json.summary).toEqual({ updated: 1, unchanged: 1 });
  expect(await pictures()).toBe(1);
});

it('rewrites only the posts that a setting changes, and leaves a diagram as code for a Contributor', async () => {
  const files = { 'content/code.md': post({}, '```js\na\n```'), 'content/prose.md': post({}) };
  const blog = await openPuller(site, files);
  await blog.publish();
  Object.assign(blog.settings, ON);
  expect((await blog.publish()).actions).toEqual(['updated', 'unchanged']);

  const draft = { 'content/handed-in.md': post({ status: 'draft' }, DIAGRAM.replace('끝', 'End')) };
  const { actions, codes, first } = await (await openPuller(site, draft, { ...ON, role: 'contributor' })).publish();
  expect([actions, codes]).toEqual([['created'], ['diagram-as-code']]);
  expect((await stored(site, first.id)).content).toContain('wp:code');
});

it('repeats a summary in its comment for a site with the Details block of WordPress 6.3', async () => {
  const opener = async (name: string) => {
    const blog = await openPuller(site, { [`content/${name}.md`]: '<details><summary>More</summary>Text.</details>' });
    return (await stored(site, (await blog.publish()).first.id)).content.split('\n')[0];
  };
  expect(await opener('fold')).not.toContain('summary');
  await site.addPlugin(
    'details',
    `add_filter('block_type_metadata', function ($block) {
      if ($block['name'] === 'core/details') $block['attributes']['summary'] = ['type' => 'string'];
      return $block;
    });`,
  );
  expect(await opener('old-fold')).toContain('"summary":"More"');
  await site.removePlugin('details');
});

describe.runIf(needs('browser'))("an Author's post", { tags: ['long'] }, () => {
  it('reaches the reader whole, and pulls back as fences after an edit in the editor', async () => {
    const blog = await openPuller(
      site,
      { 'content/read.md': post({ title: 'Read' }, BODY) },
      { ...ON, role: 'author' },
    );
    const { first } = await blog.publish();
    const page = await newPage();
    await page.goto(first.url);
    const article = page.locator('.entry-content').first();
    expect(await article.locator('pre').textContent()).toBe(CODE);
    expect(await article.locator('pre span:not(.blog-aid)').first().getAttribute('style')).toBe('color:#ff7b72');
    expect(await article.locator('mark').textContent()).toBe('let b;');
    expect(await article.locator('img').getAttribute('alt')).toBe('Flowchart: 시작 → 끝');

    await editText(site, first.id, 'Before', 'After');
    const editor = await openEditor(site, { post: first.id });
    await editor.waitForFunction("wp.data.select('core/block-editor').getBlocks().length > 0");
    // As typing does, this passes the code through the editor's own model of rich text.
    await editor.evaluate(`(async () => {
      const code = wp.data.select('core/block-editor').getBlocks()[1].innerBlocks[1];
      const value = wp.richText.create({ html: String(code.attributes.content) });
      const content = wp.richText.toHTMLString({ value: wp.richText.insert(value, 'bc', value.text.length - 2, value.text.length - 1) });
      wp.data.dispatch('core/block-editor').updateBlockAttributes(code.clientId, { content });
      await wp.data.dispatch('core/editor').savePost();
    })()`);
    const edited = BODY.replace('Before', 'After').replace('let b', 'let bc');
    await blog.pull({ id: [first.id] });
    expect(blog.text('content/read.md')).toBe(post({ title: 'Read' }, edited));
    expect(Object.keys(blog.files())).toEqual(['content/read.md']);
    expect((await blog.publish()).actions).toEqual(['unchanged']);

    const elsewhere = await openPuller(site, { 'content/.keep': '' });
    const { files } = await elsewhere.pull({ id: [first.id] });
    expect(elsewhere.read(files[0] ?? '')).toContain(edited);
  });

  it('shows the code in its title and its links as written', async () => {
    const url = 'https://example.com/a--b/v1...v2/800x600';
    const blog = await openPuller(
      site,
      { 'content/force.md': `# Using \`git push --force "a"\`\n\n<${url}> <samp>--x</samp>` },
      { role: 'author' },
    );
    const page = await newPage();
    await page.goto((await blog.publish()).first.url);
    expect(await page.title()).toContain('Using git push --force "a"');
    expect(await page.locator('h1').first().textContent()).toBe('Using git push --force "a"');
    expect(await page.locator('.entry-content p').first().textContent()).toBe(`${url} --x`);
    expect((await blog.publish()).actions).toEqual(['unchanged']);
  });
});
