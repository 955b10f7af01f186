import { expect, test } from 'vitest';
import { createProject, startProxy, useSite } from './support/index.ts';

const site = useSite();
const HEADER = 'x-http-method-override';

const withoutOverrides = ({ path, headers: { [HEADER]: _, ...headers } }, forward) =>
  forward({ path: path.replace('_method=DELETE', ''), headers });

async function deleteThrough(slug, handler) {
  const proxy = await startProxy(site);
  const project = createProject({ [`${slug}.md`]: '---\nstatus: publish\n---\nText.' }, site.env(undefined, proxy));
  const [{ id }] = (await project.run(['publish', '.', '--json'])).json.posts;
  proxy.handler = handler;
  const { code, json } = await project.run(['delete', `${slug}.md`, '--json']);
  return { code, post: json.posts[0], status: (await site.rest('GET', `/wp/v2/posts/${id}`)).status };
}

test.each([
  ['drops-parameter', ({ path }, forward) => forward({ path: path.replace('_method=DELETE', '') })],
  ['drops-both', withoutOverrides],
  ['refuses-parameter', ({ query }) => (query.has('_method') ? { status: 403 } : undefined)],
  ['refuses-header', ({ headers }) => (headers[HEADER] ? { status: 403 } : undefined)],
])('a delete gets past a host that %s', async (slug, handler) => {
  expect(await deleteThrough(slug, handler)).toMatchObject({ code: 0, post: { action: 'trashed' }, status: 'trash' });
});

test('a delete that arrives in no form fails', async () => {
  const handler = (request, forward) =>
    request.method === 'DELETE' ? { status: 405 } : withoutOverrides(request, forward);
  expect(await deleteThrough('no-form', handler)).toMatchObject({
    code: 1,
    post: { action: 'failed', messages: [{ code: 'method-ignored' }] },
    status: 'publish',
  });
});

test('an update that arrives as a read fails', { tags: ['long'] }, async () => {
  const proxy = await startProxy(site);
  const project = createProject({ 'read.md': '---\nstatus: publish\n---\nText.' }, site.env(undefined, proxy));
  await project.run(['publish', '.']);
  proxy.handler = (_, forward) => forward({ method: 'GET' });
  project.write('read.md', '---\nstatus: draft\n---\nOther text.');
  const { code, json } = await project.run(['publish', '.', '--json']);
  expect([code, json.summary]).toEqual([1, { failed: 1 }]);
});
