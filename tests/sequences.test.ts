import fc from 'fast-check';
import { it } from 'vitest';
import { fromPath, keyOf } from '../packages/core/src/project/identity.ts';
import { matchPosts } from '../packages/core/src/sync/read/match/match.ts';
import { plainField } from '../packages/core/src/sync/read/plan/field.ts';
import { planPost } from '../packages/core/src/sync/read/plan/plan.ts';
import { findStamp, withStamp } from '../packages/core/src/sync/read/stamp/stamp-markup.ts';
import { bodyHash } from '../packages/shared/src/hash.ts';
import { openBlog, post } from './support/blog.ts';
import { needs, startSite } from './support/index.ts';
import { play, sequences, type World } from './support/sequences.ts';

/** The matcher and the planner on a plain list of posts, which takes each planned write as it is. */
function plannerWorld(): World {
  const posts = [];
  const keyFor = (slug: string) => keyOf(fromPath('post', slug, 'en'), false);
  return {
    postsOf: async (mark) => posts.filter(({ content }) => content.includes(mark)),
    edit: async (id, values) => void Object.assign(posts[id - 1], values),
    trash: async (id) => void Object.assign(posts[id - 1], { status: 'trash' }),
    async publish(articles, { force = false, prune, cut = Number.POSITIVE_INFINITY }) {
      const candidates = articles.map((file) => ({
        file,
        identity: { ...fromPath('post', file.slug, 'en'), document: { body: file.content, fields: file } },
        key: keyFor(file.slug),
        plainKey: keyFor(file.slug),
        otherKeys: [],
        former: file.renamedFrom.map((slug) => ({ slug, key: keyFor(slug) })),
      }));
      const found = posts.map((each) => ({ post: each, stamp: findStamp(each.content) }));
      const fileOf = (wanted: string) => candidates.find(({ key }) => key === wanted)?.identity;
      const matches = matchPosts(candidates, found, { project: 'p', multilingual: false, coversProject: true, fileOf });

      const writes = [];
      const conflicts = [];
      for (const candidate of candidates) {
        const { file, key } = candidate;
        const { found: match, matchedBySlugOnly } = matches.get(candidate) ?? {};
        const values = {
          title: file.title,
          slug: file.slug,
          excerpt: file.excerpt,
          content: `<p>${file.content}</p>`,
          status: 'publish',
        };
        const fields = Object.entries(values).map(([name, value]) => plainField(name, [name], value));
        const fileStamp = { project: 'p', key, fingerprint: '', body: bodyHash(file.content), pulled: '' };
        const rules = { force, overwrite: false, draft: false, filtered: false };
        const { action, write } = planPost({
          file: file.slug,
          fields,
          defaults: [],
          fileStamp,
          ...match,
          base: matchedBySlugOnly ? undefined : match?.stamp,
          ...rules,
        });
        if (action === 'conflict') conflicts.push(file.slug);
        if (write) writes.push([match?.post, { ...write.body, content: withStamp(write.body.content, write.stamp) }]);
      }
      const orphans = found.filter(
        (each) => prune && each.post.status !== 'trash' && ![...matches.values()].some((match) => match.found === each),
      );
      for (const { post: orphan, stamp } of orphans) {
        const trashed = { returns: true, status: orphan.status, approved: [], held: [] };
        writes.push(
          [orphan, { status: 'trash' }],
          [orphan, { content: withStamp(orphan.content, { ...stamp, trashed }) }],
        );
      }
      for (const [target, body] of writes.slice(0, cut)) {
        if (target) Object.assign(target, body);
        else posts.push({ id: posts.length + 1, ...body });
      }
      return { writes: writes.length, conflicts };
    },
  };
}

async function realWorld(site, role): Promise<World> {
  const blog = await openBlog(site, { 'content/.keep': '' }, { role });
  return {
    async postsOf(mark) {
      const found = await site.rest('GET', `/wp/v2/posts?context=edit&status=any,trash&search=${mark}`);
      return found.map((each) => ({
        ...each,
        title: each.title.raw,
        content: each.content.raw,
        excerpt: each.excerpt.raw,
      }));
    },
    edit: (id, values) => site.rest('POST', `/wp/v2/posts/${id}`, values, 'editor'),
    trash: (id) => site.rest('DELETE', `/wp/v2/posts/${id}`),
    async publish(articles, { cut, ...flags }) {
      blog.remove('content');
      for (const { slug, title, excerpt, renamedFrom, content } of articles) {
        blog.write(`content/${slug}.md`, post({ title, excerpt, renamedFrom }, content));
      }
      const stop = new AbortController();
      blog.proxy.handler = async ({ method }) => {
        if (method !== 'POST' || cut === undefined || blog.proxy.writes.length <= cut) return undefined;
        stop.abort();
        return 'drop';
      };
      const { posts } = await blog.publish({ ...flags, signal: stop.signal });
      const conflicts = posts
        .filter(({ action }) => action === 'conflict')
        .map(({ file }) => file?.slice('content/'.length, -3));
      return { writes: blog.proxy.writes.length, conflicts };
    },
  };
}

it('no sequence of edits, renames, removals and interrupted runs makes the planner lose an edit or duplicate a post', async () => {
  await fc.assert(
    fc.asyncProperty(sequences(30), (steps) => play(plannerWorld(), 'p', steps)),
    { seed: 4, numRuns: 300 },
  );
});

it.runIf(needs('php'))('nor does it on WordPress', { tags: ['long'] }, async () => {
  const site = await startSite();
  for (const [index, steps] of fc.sample(sequences(16), { seed: 4, numRuns: 3 }).entries()) {
    await play(await realWorld(site, index % 2 ? 'author' : 'editor'), `s${index}`, steps);
  }
});
