import { expect, it } from 'vitest';
import { editText, post, stored } from './support/blog.ts';
import { createProject, needs, startProxy, useSite } from './support/index.ts';
import { write } from './support/pulling.ts';

const site = useSite();
const TEXT = 'First.\n\nSecond.\n\nThird.';

async function published(names: string[]) {
  const proxy = await startProxy(site);
  const config = `project: ${names[0]}\ncontent: content\ndefaultStatus: publish\n`;
  const files = Object.fromEntries(names.map((name) => [`content/${name}.md`, TEXT]));
  const project = createProject({ ...files, 'blog.config.yaml': config }, site.env('editor', proxy));
  const { json } = await project.run(['publish', 'content', '--json']);
  const ids = Object.fromEntries(json.posts.map(({ slug, id }) => [slug, id]));
  return { ...project, proxy, ids };
}

it('status names each difference, its side and the next command, and only reads', async () => {
  const blog = await published(['same', 'ours', 'theirs', 'tagged', 'both', 'clash', 'gone']);
  for (const name of ['ours', 'both', 'clash'])
    blog.write(`content/${name}.md`, TEXT.replace('First.', 'First, *ours*.'));
  for (const name of ['theirs', 'both']) await editText(site, blog.ids[name], 'Third.', 'Third, <em>theirs</em>.');
  await editText(site, blog.ids.clash, 'First.', 'First, theirs.');
  await site.rest('POST', `/wp/v2/posts/${blog.ids.tagged}`, { excerpt: 'By the editor.' });
  blog.remove('content/gone.md');
  blog.write('content/fresh.md', post({}, 'Another text.'));
  const { id } = await write(site, { slug: 'in-admin' });
  blog.proxy.reset();

  const { json, code } = await blog.run(['status', '--json']);
  expect(Object.fromEntries(json.posts.map(({ slug, state }) => [slug, state]))).toEqual({
    same: 'unchanged',
    fresh: 'new',
    ours: 'file-changed',
    theirs: 'site-changed',
    tagged: 'site-changed',
    both: 'both-changed',
    clash: 'conflict',
    gone: 'no-file',
    'in-admin': 'no-file',
  });
  expect(code).toBe(3);

  const { stdout } = await blog.run(['status', '--diff', '--all']);

  expect(stdout).not.toMatch(/same\.md|wp:paragraph/);
  expect(stdout).toMatch(
    /both\.md.*\n.*changed in the file\n +- First\.\n +\+ First\{\+, \*ours\*\+\}\.\n.*changed on the site\n +- Third\.\n +\+ Third\{\+, \*theirs\*\+\}\./,
  );
  for (const command of [`blog pull --id ${id}`, 'blog pull content/clash.md --merge', '`blog publish`', '--prune'])
    expect(stdout).toContain(command);
  expect(blog.proxy.writes).toEqual([]);
  expect((await blog.run(['status', 'content/same.md'])).stdout).toBe('The files and the site agree: 1 unchanged.\n');
});

it('a dry run shows what it would change as Markdown, and with --verbose as markup', async () => {
  const blog = await published(['worded']);
  blog.write('content/worded.md', `${TEXT.replace('Second.', 'Second **and a half**.')}\n\n- New[^a]\n\n[^a]: Why.`);
  await editText(site, blog.ids.worded, 'First.', 'Kept.');
  const env = { GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: blog.path('summary.txt') };
  const { stdout } = await blog.run(['publish', '--dry-run'], { env });
  for (const text of [stdout, blog.read('summary.txt')]) {
    expect(text).toMatch(/- Second\.\n *\+ Second\{\+ \*\*and a half\*\*\+\}\..*\+ - New\[\^1\].*\+ \[\^1\]: Why\./s);
    expect(text).not.toMatch(/wp:|Kept|First/);
  }
  expect((await blog.run(['publish', '--dry-run', '--verbose'])).stdout).toContain('<!-- wp:list -->');
  const [change] = (await blog.run(['publish', '--dry-run', '--json'])).json.posts[0].changes;
  expect(change).toMatchObject({
    site: expect.stringContaining('<p>Second.'),
    file: expect.stringContaining('<strong>'),
  });

  blog.write('content/alone.md', '## A *new* one');
  expect((await blog.run(['publish', 'content/alone.md', '--dry-run'])).stdout).toContain('│ ## A *new* one');
});

it("status shows editors' open Notes at their lines, for a request a hundred, and publish asks for none", async () => {
  const blog = await published(['asked', 'busy', 'quiet']);
  const note = (fields) =>
    site.rest('POST', '/wp/v2/comments', { post: blog.ids.asked, type: 'note', status: 'hold', ...fields });
  const open = await note({ content: 'Is 1 &lt; 2?\n::error::Say so.' });
  await note({ content: 'It is.', parent: open.id });
  const resolved = await note({ content: 'Settled.', status: 'approved' });
  await note({ content: 'Settled too.', parent: resolved.id });
  const opener = `<!-- wp:paragraph {"metadata":{"noteId":${open.id}}} -->`;
  await editText(site, blog.ids.asked, '<!-- wp:paragraph -->\n<p>Second', `${opener}\n<p>Second`);
  const many = { comment_post_ID: blog.ids.busy, comment_type: 'note', comment_approved: 0, comment_author: 'Ed' };
  await site.php(
    'for ( $i = 0; $i < 100; $i++ ) wp_insert_comment( $input + array( "comment_content" => "N$i" ) );',
    many,
  );
  const asked = () => blog.proxy.requests.filter(({ route }) => route === '/wp/v2/comments');
  blog.proxy.reset();

  const { code, stdout, stderr } = await blog.run(['status'], { env: { GITHUB_ACTIONS: 'true' } });
  expect(stdout).toContain(`content/asked.md:3: Note by ${open.author_name}: Is 1 < 2?\n  : :error::Say so.\n`);
  expect(stdout).toContain(`Say so.\n  Reply by ${open.author_name}: It is.\n`);
  expect(stdout).toContain('content/busy.md: Note by Ed, on a block that is gone: N99\n');
  expect(stdout).not.toContain('Settled');
  expect(stderr).toContain(`::notice file=content/asked.md,line=3,title=Note by ${open.author_name}::Is 1 < 2?%0A`);
  expect([code, asked().length]).toEqual([0, 2]);

  const { json } = await blog.run(['status', 'content/asked.md', 'content/quiet.md', '--json']);
  expect(json.posts.map(({ state, notes }) => [state, notes?.[0]])).toEqual([
    ['unchanged', { author: open.author_name, text: expect.stringMatching(/^Is 1.*It is\.$/s), line: 3 }],
    ['unchanged', undefined],
  ]);
  blog.proxy.reset();
  await blog.run(['publish']);
  expect(asked()).toEqual([]);
});

it('the pull that status recommends touches only the edited files', async () => {
  const names = ['one typo', 'two', 'three', 'four', 'five'];
  const blog = await published(names);
  await write(site, { slug: 'unrelated' });
  const advice = async () => (await blog.run(['status'])).stdout;
  const fixed = () => names.filter((name) => blog.read(`content/${name}.md`).includes('Fixed.'));
  await editText(site, blog.ids['one-typo'], 'Third.', 'Fixed.');
  expect(await advice()).toMatch(/\d+ no file.*`blog pull 'content\/one typo\.md'`.*--all/s);
  expect(await advice()).not.toContain('unrelated');

  for (const name of names.slice(1)) await editText(site, blog.ids[name], 'Third.', 'Fixed.');
  expect((await blog.run(['pull', 'content/one typo.md', '--json'])).json.summary).toEqual({ updated: 1 });
  expect(fixed()).toEqual(['one typo']);
  expect(await advice()).toContain('`blog pull --existing`');

  expect((await blog.run(['pull', 'content/two'])).stderr).toContain('did you mean content/two.md?');
  expect((await blog.run(['pull', 'content/two.md', '--id', '999'])).stderr).toContain('post 999 belongs to none');
  blog.write('content/unsent.md', 'Not published.');
  const { json, code } = await blog.run(['pull', 'content/unsent.md', 'content/tow.md', 'content/f*.md', '--json']);
  expect(json.posts.flatMap(({ messages }) => messages)).toMatchObject([{ code: 'not-found' }, { code: 'no-post' }]);
  expect([code, fixed()]).toEqual([1, ['one typo', 'four', 'five']]);

  expect((await blog.run(['pull', '--existing', '--json'])).json.summary).toEqual({ updated: 2, unchanged: 3 });
  expect([fixed(), blog.exists('content/posts')]).toEqual([names, false]);
});

it.runIf(needs('script'))("the prompt keeps the file's, takes the site's, merges or skips", async () => {
  const names = ['keep', 'merge', 'skip', 'take'];
  const blog = await published(names);
  for (const name of names) {
    blog.write(`content/${name}.md`, TEXT.replace('First.', 'Ours.').replace('Second.', 'Longer.'));
    await editText(site, blog.ids[name], 'First.', 'Theirs.');
    await editText(site, blog.ids[name], 'Third.', 'Fixed.');
  }
  const { child, waitFor, done } = await blog.spawn(['publish', 'content'], { terminal: true });
  for (const name of names) {
    await waitFor(new RegExp(`${name}\\.md.*Theirs.*Ours.*\\(m\\)erge`, 's'));
    child.stdin.write(`${name[0]}\n`);
  }
  const { code, stdout } = await done;
  expect(code).toBe(3);
  expect(stdout.slice(0, stdout.lastIndexOf('(m)erge'))).not.toContain('error');
  const onSite = async (name: string) => (await stored(site, blog.ids[name])).html.replace(/<[^>]*>|\s/g, '');
  expect(await Promise.all(names.map(onSite))).toEqual([
    'Ours.Longer.Fixed.',
    'Theirs.Second.Fixed.',
    'Theirs.Second.Fixed.',
    'Theirs.Longer.Fixed.',
  ]);
  expect(blog.read('content/take.md')).toMatch(/\nTheirs\.\n\nLonger\.\n\nFixed\.\s*$/);
  expect(blog.read('content/merge.md')).toContain(
    '<<<<<<< file\nOurs.\n=======\nTheirs.\n>>>>>>> site\n\nLonger.\n\nFixed.',
  );
});
