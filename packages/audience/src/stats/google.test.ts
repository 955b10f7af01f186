import { settingsSchema } from '@blog/shared';
import { expect, test } from 'vitest';
import {
  ANALYTICS_SCOPE,
  apiFailure,
  serveGoogle,
  serviceAccount,
  USER,
} from '../../../../tests/support/google-server.ts';
import { createProject } from '../../../../tests/support/project.ts';
import { readTraffic } from './analytics.ts';
import type { Api } from './credentials.ts';
import { googleUrl, withGoogle } from './google.ts';
import { joinTraffic } from './post-stats.ts';

async function setUp(credentials: unknown = USER) {
  const google = await serveGoogle();
  const { root, path } = createProject({
    key: typeof credentials === 'string' ? credentials : JSON.stringify(credentials),
  });
  const settings = settingsSchema.parse({ root, cwd: root, google: { url: google.url, credentials: path('key') } });
  const secrets: string[] = [];
  const read = (property = '123', api: Api = 'analytics') =>
    withGoogle(settings, { onSecrets: (found) => secrets.push(...found) }, async (client) => {
      const call = await client.open(api, `property ${property}`);
      const traffic = await readTraffic(call, { property, days: 3, withQuery: false, nowMs: Date.now() });
      return joinTraffic([{ url: 'https://example.com/a/', messages: [] }], traffic);
    });
  return { google, settings, secrets, read };
}
const visit = { host: 'example.com', address: '/a/', ago: 1, views: 1 };
const codes = ({ messages }) => messages.map(({ code }) => code);

test('a service account signs for a read-only token, and its file cannot send that elsewhere', {
  tags: ['slow'],
}, async () => {
  const { google, read, secrets } = await setUp({ ...serviceAccount(), token_uri: 'http://127.0.0.1:1/token' });
  await read();
  expect(google.scopes).toEqual([ANALYTICS_SCOPE]);
  expect(secrets).toEqual([serviceAccount().private_key, expect.stringMatching(/^ey/), 'access-token-0']);
  await expect(read('9')).rejects.toThrow(/reader@project.example has no access to property 9.*as a Viewer/);
  await expect(read('123', 'adsense')).rejects.toThrow(/no service account.*blog login --network google/);
});

test('every page is read, the periods meet exactly, and a reader of several days counts once', async () => {
  const { google, read } = await setUp();
  google.pageSize = 2;
  google.visits = [
    ...['/x', '/y', '/z'].map((address) => ({ ...visit, address })),
    ...[0, 1, 3, 4, 6, 7].map((ago) => ({ ...visit, ago, views: 10 ** ago, reader: 'one', revenue: ago / 10 })),
  ];
  expect((await read()).posts[0]).toMatchObject({
    stats: { views: 1010, users: 1, revenue: 0.4 },
    trend: { previous: { views: 1_010_000, users: 1, revenue: 1 }, views: [1000, 0, 10] },
  });
});

test('sampling, thresholds, the (other) row and a property of another site are mentioned', async () => {
  const { google, read } = await setUp();
  google.visits = [{ ...visit, host: 'other.example', revenue: 1 }];
  const samplingMetadatas = [{ samplesReadCount: '25', samplingSpaceSize: '100' }];
  google.metadata = { samplingMetadatas, subjectToThresholding: true, dataLossFromOtherRow: true };
  const report = await read();
  expect(codes(report)).toEqual(['stats-sampled', 'stats-thresholds', 'stats-other-row', 'stats-other-host']);
  expect(report.messages[0]?.text).toContain('25%');
});

test('without AdSense there is no revenue, whether Analytics gives zeros or refuses the metric', async () => {
  const { google, read } = await setUp();
  google.visits = [visit];
  const withZeros = await read();
  expect([withZeros.posts[0]?.stats, codes(withZeros)]).toEqual([{ views: 1, users: 1 }, ['no-revenue']]);
  google.fail = (body) => (body.includes('totalAdRevenue') ? apiFailure(400, 'Incompatible.') : undefined);
  expect(await read()).toEqual(withZeros);
});

test.each([
  [
    apiFailure(403, 'Off in project 77.', 'SERVICE_DISABLED'),
    /disabled.*library\/analyticsdata.googleapis.com\?project=77/,
  ],
  [apiFailure(403, 'No.', 'ACCESS_TOKEN_SCOPE_INSUFFICIENT'), /tick every box/],
  [apiFailure(401, 'No.'), /expired.*blog login --network google/],
  [apiFailure(429, 'No.'), /quota.*later/],
  [[200, 'A login page'] as [number, unknown], /not in Google's format/],
  [[200, { rowCount: 5 }] as [number, unknown], /0 of 5 rows/],
])('a refusal gets its fix (%#)', async (reply, fix) => {
  const { google, read } = await setUp();
  google.fail = () => reply;
  await expect(read()).rejects.toThrow(fix);
});

test.each([
  [{ ...USER, refresh_token: 'old' }, /expired.*blog login --network google.*seven days/],
  [{ type: 'external_account' }, /neither a service account's key nor a user's login/],
  [{ type: 'service_account', client_email: 'a', private_key: 'b' }, /private key.*is damaged/],
  ['{ "private_key": hush', /^(?!.*hush).*cannot be read as JSON/],
])('wrong credentials get their fix (%#)', async (credentials, fix) => {
  await expect((await setUp(credentials)).read()).rejects.toThrow(fix);
});

test('a key in place of a path is not repeated, and no token travels over plain HTTP', async () => {
  const { settings, read } = await setUp();
  settings.google = { ...settings.google, credentials: '/blog/{"private_key":"hush"}' };
  await expect(read()).rejects.toThrow(/^(?!.*hush).*not the path of a file/);
  expect(() => googleUrl({ ...settings, google: { url: 'http://host.invalid' } }, 'token', '/token')).toThrow(/https/);
});
