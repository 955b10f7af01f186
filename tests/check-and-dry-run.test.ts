import { expect, it } from 'vitest';
import { post } from './support/blog.ts';
import { createProject, useSite } from './support/index.ts';

const site = useSite();

it('check and a dry run, offline or not, report the same errors', async () => {
  const files = {
    'content/one/twin.md': 'One.',
    'content/two/twin.md': 'Two.',
    'content/future.md': post({ status: 'future' }),
    'content/sticky.md': post({ sticky: true, password: 'open sesame' }),
    'content/cover.md': post({ featuredImage: 'gone.png' }),
    'content/image.md': '![Gone](gone.png)',
    'content/orphan.md': post({ type: 'page', parent: 'gone.md' }),
    'content/fine.md': 'Fine.',
  };
  const errors = async (env, ...command) => {
    const { json } = await createProject(files, env).run([...command, 'content', '--json']);
    return json.posts.flatMap(({ file, messages }) =>
      messages.filter(({ level }) => level === 'error').map(({ code, line, text }) => ({ file, code, line, text })),
    );
  };
  const checked = await errors({}, 'check');
  expect(checked).toHaveLength(7);
  expect(await errors({}, 'publish', '--dry-run')).toEqual(checked);
  expect(await errors(site.env('editor'), 'publish', '--dry-run')).toEqual(checked);
});
