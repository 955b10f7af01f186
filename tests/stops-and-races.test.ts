/** @module-tag long */
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { openBlog, png, post } from './support/blog.ts';
import { useSite } from './support/index.ts';
import { everPublic, PUBLIC_LOG, rowsWith } from './support/stand-ins.ts';

// However a run is stopped, and however runs overlap, the next run leaves one whole post for each file.

/** Set for another seed than CI's. */
const SEED = Number(process.env.SEED ?? 22);
const NAMES = ['a', 'b', 'c', 'd'];

const site = useSite({ plugins: { 'public-log': PUBLIC_LOG } });

beforeAll(() => site.php(`update_option('default_category', wp_insert_term('News', 'category')['term_id']);`));

let projects = 0;

/** Posts that link to each other, one that links to them, and one that is to stay a draft. */
function newProject() {
  const id = `run${++projects}x`;
  const file = (name, fields, text) => post({ slug: `${id}-${name}`, ...fields }, `Of ${id}: ${text}`);
  const files = {
    'blog.config.yaml': `project: ${id}\ncontent: content\ndefaultStatus: publish\n`,
    'content/a.md': file('a', { categories: [`${id}/Child`] }, '[b](b.md) ![x](x.png)[^1]\n\n[^1]: Note of a.'),
    'content/b.md': file('b', { tags: [id], image: 'y.png' }, '[a](a.md)'),
    'content/c.md': file('c', { tags: [id, `${id}-c`], sticky: true }, 'Text.[^1]\n\n[^1]: See [a](a.md).'),
    'content/d.md': file('d', { status: 'draft' }, 'Unfinished.[^1]\n\n[^1]: Note of d.'),
    'content/x.png': png(projects * 2),
    'content/y.png': png(projects * 2 + 1),
  };
  return { id, files };
}

/** Runs through one proxy, since WordPress takes its address from the request. A run is known by its user. */
async function openClones({ id, files }, roles) {
  const first = await openBlog(site, files, { project: id, role: roles[0] });
  const sites = (role) => [{ connection: site.connection(role, first.proxy) }];
  return [
    first,
    ...(await Promise.all(roles.slice(1).map((role) => openBlog(site, files, { project: id, sites: sites(role) })))),
  ];
}

async function expectFinished(id, blog, proxy = blog.proxy) {
  const next = await blog.publish();
  expect(next.posts.flatMap(({ messages }) => messages).filter(({ level }) => level !== 'info')).toEqual([]);
  const rows = await rowsWith(site, `Of ${id}:`);
  expect(rows.map((row) => [row.post_name, row.post_status]).sort()).toEqual(
    NAMES.map((name) => [`${id}-${name}`, name === 'd' ? 'draft' : 'publish']),
  );
  const [a, b, c, d] = await site.php(
    `return array_map(fn ($id) => [
      'text' => get_post($id)->post_content . stripslashes(get_post_meta($id, 'footnotes', true)),
      'terms' => wp_get_object_terms($id, ['category', 'post_tag'], ['fields' => 'names']),
      'image' => has_post_thumbnail($id),
      'sticky' => is_sticky($id),
    ], $input);`,
    next.posts.map((each) => each.id),
  );
  const linkTo = (name) => expect.stringContaining(`href="${next.of(`${name}.md`).url}"`);
  expect([a, b, c, d]).toMatchObject([
    { text: linkTo('b'), terms: ['Child'] },
    { text: linkTo('a'), terms: ['News', id], image: true },
    { text: linkTo('a'), terms: ['News', id, `${id}-c`], sticky: true },
    { text: expect.stringContaining('Note of d.') },
  ]);
  expect(a.text).toMatch(/wp-image-\d+.*Note of a/s);
  expect(await everPublic(site, `Of ${id}:`)).toHaveLength(3);
  proxy.reset();
  expect([(await blog.publish()).summary, proxy.writes]).toEqual([{ unchanged: 4 }, []]);
}

it('a run that is killed at any of its writes is finished by the next', async () => {
  const choices = fc.sample(fc.record({ freshClone: fc.boolean(), saved: fc.boolean() }), { seed: SEED, numRuns: 100 });
  let last = 1;
  for (let killed = true; killed; last++) {
    const { freshClone, saved } = choices[last];
    const project = newProject();
    const [blog, clone] = await openClones(project, ['editor', 'editor']);
    const { proxy } = blog;
    const run = await blog.spawn(['publish'], { env: site.env('editor', proxy) });
    const sent: Promise<unknown>[] = [];
    proxy.handler = async ({ method }, forward) => {
      if (method !== 'POST') return undefined;
      if (sent.length >= last) return 'drop';
      const isLast = sent.push(forward()) === last;
      if (!isLast) return undefined;
      await Promise.all(sent);
      run.child.kill('SIGKILL');
      return 'drop';
    };
    killed = (await run.done).signal === 'SIGKILL';
    proxy.handler = undefined;
    // An editor opens each draft and saves it as it is.
    if (saved)
      for (const row of await rowsWith(site, `Of ${project.id}:`))
        await site.rest('POST', `/wp/v2/posts/${row.ID}`, { content: row.post_content }, 'editor');
    await expectFinished(project.id, freshClone ? clone : blog, proxy);
  }
  expect(last).toBeGreaterThan(8);
});

// The site takes the runs' requests in any order, but one at a time: WordPress has no transactions, and mixes two writes
// to one post that it works on at once. going-live.test.ts has two creates at the same moment.
it.each([2, 3])('%i runs that race leave what one run would', async (count) => {
  const delays = fc.array(fc.oneof(fc.constant(0), fc.nat(150)), { minLength: 40, maxLength: 40 });
  for (const waits of fc.sample(delays, { seed: SEED + count, numRuns: 4 })) {
    const project = newProject();
    const blogs = await openClones(project, Array(count).fill('editor'));
    const { proxy } = blogs[0];
    let turn: Promise<unknown> = Promise.resolve();
    proxy.handler = async (_, forward) => {
      await sleep(waits[proxy.requests.length % waits.length]);
      const reply = turn.then(() => forward());
      turn = reply;
      return reply;
    };
    await Promise.all(blogs.map((blog) => blog.publish()));
    proxy.handler = undefined;
    await expectFinished(project.id, blogs[0]);
  }
});
