import { createRequire } from 'node:module';
import { beforeAll, expect, test } from 'vitest';
import { createProject } from './support/index.ts';
import { loopbackUrls, startMastodon, startX, X_PIN } from './support/networks.ts';

let x: Awaited<ReturnType<typeof startX>>;
let mastodon: Awaited<ReturnType<typeof startMastodon>>;
beforeAll(async () => {
  [x, mastodon] = await Promise.all([startX(), startMastodon()]);
});
const tokens = () => `X_ACCESS_TOKEN=${x.env.X_ACCESS_TOKEN}\nX_ACCESS_SECRET=${x.env.X_ACCESS_SECRET}\n`;

test('X: the browser comes back to loopback', async () => {
  const project = createProject(
    { '.env': `X_API_KEY=${x.env.X_API_KEY}\nX_API_SECRET=${x.env.X_API_SECRET}\n` },
    loopbackUrls(x),
  );
  const running = await project.spawn(['login', '--network', 'x']);
  await running.waitFor(/oauth\/authorize\?oauth_token=request-token/);
  const back = (token) => fetch(`http://127.0.0.1:8976/callback?oauth_token=${token}&oauth_verifier=${X_PIN}`);
  expect([(await back('other')).status, (await back('request-token')).status]).toEqual([403, 200]);
  expect((await running.done).stdout).toContain('Logged in to x as @writer');
  expect(project.read('.env')).toContain(tokens());
});

test('X: an app without the callback gets a PIN, and a wrong one saves nothing', async () => {
  const project = createProject({}, loopbackUrls(x));
  const input = (pin) => `${x.env.X_API_KEY}\n${x.env.X_API_SECRET}\n${pin}\n`;
  expect((await project.run(['login', '--network', 'x', '--paste'], { input: input('1') })).code).toBe(1);
  expect(project.exists('.env')).toBe(false);
  const refusals = [
    [403, '<errors><error code="415">Callback URL not approved for this client application.</error></errors>'],
  ];
  x.fault = () => refusals.pop();
  const { stderr } = await project.run(['login', '--network', 'x'], { input: input(X_PIN) });
  expect(stderr).toContain('does not list the callback');
  expect([project.read('.env'), project.read('.gitignore')]).toEqual([expect.stringContaining(tokens()), '.env\n']);
});

test('Mastodon: the token is verified and saved', async () => {
  const project = createProject({}, loopbackUrls(mastodon));
  const input = `${mastodon.env.MASTODON_TOKEN}\n`;
  const { json } = await project.run(['login', '--network', 'mastodon', mastodon.url, '--json'], { input });
  expect(json.login).toEqual({ network: 'mastodon', account: `@writer@${new URL(mastodon.url).host}`, file: '.env' });
  expect(project.read('.env')).toBe(`MASTODON_URL=${mastodon.url}\nMASTODON_TOKEN=${input}`);
});

test('doctor checks each network, names what is wrong, and shows no secret', async () => {
  const env = { ...loopbackUrls(x), ...x.env, ...mastodon.env, BLUESKY_APP_PASSWORD: 'abcd-efgh-ijkl' };
  const secrets = Object.entries(env).flatMap(([name, value]) => (name.endsWith('_URL') ? [] : value));
  x.fault = () => [429, { detail: secrets.join(' ') }, { 'x-rate-limit-reset': '1800000000' }];
  const { json, stdout, stderr } = await createProject({}, env).run(['doctor', '--json', '--verbose']);
  const check = (network) => json.checks.find(({ name }) => name === network);
  expect(check('x').problem).toMatchObject({
    code: 'network-rate-limit',
    text: expect.stringContaining('after 2027-01-15 08:00:00 UTC'),
  });
  expect([check('bluesky').problem.text, check('mastodon').status]).toEqual([
    expect.stringContaining('set BLUESKY_HANDLE'),
    'ok',
  ]);
  for (const secret of secrets) expect(stdout + stderr).not.toContain(secret);
});

test('init --announce writes the schedule into a file of its own', async () => {
  const { parse } = createRequire(new URL('../packages/cli/', import.meta.url))('yaml');
  const project = createProject({}, loopbackUrls(x));
  await project.run(['init', '--announce']);
  const [main, hourly] = ['blog', 'blog-announce'].map((name) => parse(project.read(`.github/workflows/${name}.yml`)));
  expect([main.on.schedule, hourly.on.schedule.length]).toEqual([undefined, 1]);
  const steps = [main.jobs.publish, hourly.jobs.announce].map((job) => job.steps.at(-1));
  expect(steps.map((step) => step.with.announce)).toEqual([true, 'only']);
  for (const { env } of steps) expect([env.MASTODON_URL, env.MASTODON_TOKEN].join()).toMatch(/vars\..*secrets\./);
  // The config's date is valid, so only the network is missing.
  expect((await project.run(['announce', '--json'])).json.messages.at(-1).code).toBe('no-network');
});
