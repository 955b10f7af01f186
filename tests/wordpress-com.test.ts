import { expect, test } from 'vitest';
import { createBlog, errorCodes } from './support/hosts.ts';
import { createProject, useSite } from './support/index.ts';
import { startWpcom, UNVERIFIED, WPCOM } from './support/wpcom.ts';

const site = useSite({ timezone: 'Asia/Seoul', constants: { DISALLOW_UNFILTERED_HTML: true } });

/** Plays the user at the terminal and in the browser. */
async function logIn(project, args, secret = WPCOM.secret) {
  const { child, waitFor, done } = await project.spawn(['login', ...args]);
  child.stdin.write(`${WPCOM.id}\n${secret}\n`);
  const [page] = await waitFor(/http:\S+oauth2\/authorize\S+(?=\n)/);
  const back = (await fetch(page, { redirect: 'manual' })).headers.get('location');
  if (args.includes('--paste')) child.stdin.write(`${back}\n`);
  else await fetch(back);
  return done;
}

test('a custom domain leads through OAuth to a token, with which publish, pull and doctor work', async () => {
  const { front, env } = await startWpcom(site);
  const project = createProject({ 'hello.md': '---\nstatus: publish\n---\nFrom afar.' }, env);
  const { code, stdout, stderr } = await logIn(project, [front.url]);
  expect([code, stderr]).toEqual([0, expect.stringContaining('every site of your account')]);
  expect(project.read('.env')).toBe(`WORDPRESS_URL=${front.url}\nWORDPRESS_TOKEN='${WPCOM.token}'\n`);
  for (const secret of [WPCOM.token, WPCOM.secret]) expect(stdout + stderr).not.toContain(secret);

  const { posts } = (await project.run(['publish', 'hello.md', '--json'])).json;
  expect(posts).toMatchObject([{ action: 'created', url: `${front.url}/hello/` }]);
  const doctor = (await project.run(['doctor', '--json'])).json;
  expect([doctor.messages, doctor.checks.find(({ name }) => name === 'timezone').text]).toEqual([[], 'Asia/Seoul']);
  const other = createProject({ '.env': project.read('.env') }, env);
  const pulled = (await other.run(['pull', '--id', String(posts[0].id), '--json'])).json;
  expect(other.read(pulled.posts[0].file)).toContain('From afar.');
});

test('NAME.wordpress.com logs in by paste, and a wrong secret or name saves nothing', async () => {
  const project = createProject({}, (await startWpcom(site)).env);
  expect((await logIn(project, [WPCOM.name, '--paste'], 'another-secret')).stderr).toContain('Client Secret again');
  expect((await logIn(project, ['other.wordpress.com', '--paste'])).stderr).toContain('has no site at');
  expect(project.exists('.env')).toBe(false);
  expect((await logIn(project, [WPCOM.name, '--paste'])).code).toBe(0);
  expect(project.read('.env')).toContain(`WORDPRESS_URL=https://${WPCOM.name}\n`);
});

test('import reads the API that the site advertises, and not only its feed', async () => {
  await site.rest('POST', '/wp/v2/posts', { title: 'Old', content: 'Old text.', status: 'publish' });
  const { front, api, env } = await startWpcom(site);
  for (const address of [front.url, WPCOM.name]) {
    api.reset();
    const project = createProject({}, env);
    const { json } = await project.run(['import', address, '--search', 'Old text', '--json']);
    expect([project.read(json.posts[0].file), json.messages]).toEqual([expect.stringContaining('Old text.'), []]);
    expect(api.requests.length).toBeGreaterThan(0);
  }
});

test('NAME.wordpress.com without a login lacks a token, and not a password', async () => {
  const { stderr } = await createProject({}, { WORDPRESS_URL: WPCOM.name }).run(['list']);
  expect(stderr.match(/WORDPRESS_\w+/g)).toEqual(['WORDPRESS_TOKEN']);
});

test.each([
  [{ token: 'revoked-token' }, 'login-failed', /revoked.*blog login/],
  [{ token: 'narrow-token' }, 'login-failed', /scope "global".*blog login/],
  [{}, 'app-passwords-off', /takes a token.*blog login/],
])('%j gets its own fix', async (login, code, text) => {
  const { front, api } = await startWpcom(site);
  const report = await createBlog(site, 1).publish({ url: front.url, wpcomUrl: api.url, ...login });
  expect(report.messages).toMatchObject([{ code, text: expect.stringMatching(text) }]);
  expect(api.requests.filter(({ headers }) => headers.authorization?.startsWith('Basic'))).toEqual([]);
});

async function expectNoCopyOrLoss(lacks) {
  const { front, api, env } = await startWpcom(site, lacks);
  const connection = { url: front.url, wpcomUrl: api.url, token: WPCOM.token };
  const blog = createBlog(site, 2);
  const first = await blog.publish(connection);
  await blog.expectOneCopy(first);
  const [one, two] = first.posts.map(({ id }) => id);

  // Only its stamp now leads to the first post.
  await site.rest('POST', `/wp/v2/posts/${one}`, { slug: `moved-${one}`, status: 'draft' });
  blog.edit(0, 'More.');
  const second = await blog.publish(connection);
  expect([errorCodes(second), second.posts.map(({ id, action }) => [id, action])]).toEqual([
    [],
    [
      [one, 'updated'],
      [two, 'unchanged'],
    ],
  ]);
  const variables = { ...env, WORDPRESS_URL: front.url, WORDPRESS_TOKEN: WPCOM.token };
  expect((await blog.run(['delete', `${blog.slugs[1]}.md`], { env: variables })).code).toBe(0);
  expect((await site.rest('GET', `/wp/v2/posts/${two}`)).status).toBe('trash');
}

test('without any unverified feature, nothing is duplicated or lost', () => expectNoCopyOrLoss(UNVERIFIED));

test.each(UNVERIFIED)('without %s alone, nothing is either', { tags: ['long'] }, (name) => expectNoCopyOrLoss([name]));
