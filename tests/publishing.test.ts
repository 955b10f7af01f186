import { symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { copiesOf, openBlog, png, post, stored, termNames } from './support/blog.ts';
import { createProject, useSite } from './support/index.ts';

const site = useSite({ timezone: 'Asia/Seoul' });
const adsense = { unit: { kind: 'adsense', client: 'ca-pub-1', slot: '2' } };

describe('a post', () => {
  it('goes up from the command line with its fields, terms and ads, and only once', async () => {
    const guide = post(
      {
        title: 'A guide',
        slug: 'a-guide',
        excerpt: 'What it covers.',
        status: 'publish',
        categories: ['WordPress', 'Development'],
        tags: ['WordPress API', 'Automation', 'Node.js'],
        language: 'en',
        date: '2025-10-28T09:00:00+09:00',
      },
      '# Where to begin\n\nText.\n\n## First part\n\nMore text.',
    );
    const env = {
      ...site.env(),
      ADSENSE_CLIENT_ID: 'ca-pub-1234567890123456',
      ADSENSE_SLOT_ID: '1234567890',
      TZ: 'America/Lima',
    };
    const project = createProject({ 'guide.md': guide }, env);
    const { code, json } = await project.run(['publish', 'guide.md', '--json']);
    expect([code, json.summary, json.posts[0].messages]).toEqual([0, { created: 1 }, []]);
    const { id, url } = json.posts[0];
    expect(url).toBe(`${site.url}/a-guide/`);
    const saved = await stored(site, id);
    expect(saved).toMatchObject({
      title: 'A guide',
      excerpt: 'What it covers.',
      status: 'publish',
      date_gmt: '2025-10-28T00:00:00',
    });
    expect(saved.html).toMatch(/Where to begin.*First part<\/h2>\s*<[^p].*<ins.*More text.*<ins/s);
    expect(await termNames(site, id, 'categories')).toEqual(['Development', 'WordPress']);
    expect(await termNames(site, id, 'tags')).toEqual(['Automation', 'Node.js', 'WordPress API']);
    expect((await project.run(['publish', 'guide.md', '--json'])).json.summary).toEqual({ unchanged: 1 });
    expect(project.read('guide.md')).toBe(guide);
  });

  it.each(['blocks', 'html'] as const)(
    'is updated in every status, and costs no write when unchanged (%s)',
    async (format) => {
      const statuses = ['publish', 'draft', 'pending', 'private', 'future'];
      const files = (body: string) =>
        statuses.map((status) => [
          `content/${format}-${status}.md`,
          post({ status, date: status === 'future' ? '2099-01-02 03:04' : '2020-01-02' }, body),
        ]);
      const blog = await openBlog(
        site,
        Object.fromEntries([...files('One.'), [`content/${format}-empty.md`, post({}, '')]]),
        { format },
      );
      const created = await blog.publish();
      expect([created.summary, created.codes]).toEqual([{ created: 6 }, []]);
      expect(created.of('future.md')).toMatchObject({ status: 'future', date: '2099-01-02T03:04:00' });
      expect((await blog.publish()).summary).toEqual({ unchanged: 6 });
      expect(blog.proxy.writes).toEqual([]);
      for (const [name, text] of files('Two.')) blog.write(name, text);
      const updated = await blog.publish();
      expect(updated.summary).toEqual({ updated: 5, unchanged: 1 });
      expect(updated.posts.map(({ id, status }) => [id, status])).toEqual(
        created.posts.map(({ id, status }) => [id, status]),
      );
    },
  );

  it('costs no write when only its spelling changes', async () => {
    const blog = await openBlog(site, { 'content/respelled.md': post({ tags: ['Go'] }, 'Some *wrapped*\ntext.') });
    await blog.publish();
    blog.write('content/respelled.md', post({ tags: ['go'] }, 'Some _wrapped_ text.'));
    expect((await blog.publish()).actions).toEqual(['unchanged']);
  });

  it.each(['administrator', 'author'] as const)('keeps its title as text (%s)', async (role) => {
    const title = 'Vec<T> & "friends" &amp; C:\\dir';
    const blog = await openBlog(site, { [`content/text-${role}.md`]: post({ title, excerpt: title }) }, { role });
    const { first, codes } = await blog.publish();
    expect([first.title, codes]).toEqual([title, []]);
    expect((await blog.publish()).codes).toEqual([]);
  });

  it('is not overwritten when its file is reused for another article', async () => {
    const blog = await openBlog(site, { 'content/post.md': post({ slug: 'first-article' }, 'First article.') });
    const { first } = await blog.publish();
    blog.write('content/post.md', post({ slug: 'second-article' }, 'Second article.'));
    expect((await blog.publish()).actions).toEqual(['created']);
    expect(await copiesOf(site, 'First article.')).toEqual([first.id]);
  });

  it('is planned as scheduled, and says that it stays so when the file only drops its date', async () => {
    const blog = await openBlog(site, {
      'content/later.md': post({ status: 'publish', date: '2099-01-01T00:00:00Z' }),
    });
    const scheduled = { status: 'future', date: '2099-01-01T09:00:00' };
    expect([(await blog.publish({ dryRun: true })).first, (await blog.publish()).first]).toMatchObject([
      scheduled,
      scheduled,
    ]);
    blog.write('content/later.md', post({ status: 'publish' }));
    expect((await blog.publish()).codes).toEqual(['still-scheduled']);
  });

  it('goes offline with --draft only by force', async () => {
    const blog = await openBlog(site, { 'content/live.md': post({ status: 'publish' }) });
    expect((await blog.publish({ draft: true })).first.status).toBe('draft');
    expect((await blog.publish()).first.status).toBe('publish');
    const refused = await blog.publish({ draft: true });
    expect([refused.actions, refused.codes, blog.proxy.writes]).toEqual([['conflict'], ['post-is-live'], []]);
    expect((await blog.publish({ draft: true, force: true })).first.status).toBe('draft');
  });
});

describe('a folder', () => {
  it('goes on past bad files, and names both files of one slug', async () => {
    const blog = await openBlog(site, {
      'content/a/twin.md': 'A',
      'content/b/twin.md': 'B',
      'content/broken.md': '---\ntitle: [\n---\n',
      'content/good.md': 'Good.',
      'content/soon.md': post({ status: 'future' }),
    });
    const report = await blog.publish();
    expect(report.actions).toEqual(['failed', 'failed', 'failed', 'created', 'failed']);
    expect(report.first.messages[0].text).toContain('content/a/twin.md and content/b/twin.md');
    expect(report.of('soon.md').messages[0].code).toBe('future-without-date');
  });

  it('does not let a single file overwrite the post of another with its slug', async () => {
    const blog = await openBlog(site, { 'content/a/same.md': '# One\n\nOne.' });
    await blog.publish();
    blog.write('content/b/same.md', '# Two\n\nTwo.');
    expect((await blog.publish({ paths: ['content/b/same.md'] })).codes).toEqual(['duplicate-slug']);
  });
});

describe('images', () => {
  it('are uploaded once per content, found again from any clone, and anew when changed', async () => {
    const files = {
      'content/pictures.md': post({ featuredImage: 'b.png' }, '![A beach](a.png)\n\n![Again](copy%20of.png)'),
      'content/pictures-too.md': '![Same](a.png)',
      'content/a.png': png(1),
      'content/copy of.png': png(1),
      'content/b.png': png(2),
    };
    const blog = await openBlog(site, files, { project: 'pictures' });
    const uploads = () => blog.proxy.writes.filter(({ route }) => route === '/wp/v2/media').length;
    const plan = await blog.publish({ dryRun: true });
    expect([plan.posts.flatMap((each) => each.uploads ?? []).length, blog.proxy.writes]).toEqual([2, []]);
    const report = await blog.publish();
    expect([uploads(), report.codes]).toEqual([2, []]);
    const saved = await stored(site, report.of('pictures.md').id);
    expect(saved.content).toMatch(/src="http[^"]+\/uploads\/[^"]+\.png" alt="A beach" class="wp-image-\d+"/);
    expect((await site.rest('GET', `/wp/v2/media/${saved.featured_media}`)).alt_text).toBe('pictures');

    const clone = await openBlog(site, files, { project: 'pictures', sites: blog.settings.sites });
    blog.proxy.reset();
    expect((await clone.publish()).summary).toEqual({ unchanged: 2 });
    expect(blog.proxy.writes).toEqual([]);

    blog.write('content/b.png', png(3));
    expect((await blog.publish()).summary).toEqual({ updated: 1, unchanged: 1 });
    expect(uploads()).toBe(1);
    expect((await stored(site, saved.id)).featured_media).not.toBe(saved.featured_media);
  });

  it('go one at a time where WordPress would mix them up: at first, and under one name', async () => {
    const names = ['first', 'a/cover', 'b/cover', 'c/cover'];
    const images = Object.fromEntries(names.map((name, index) => [`content/${name}.png`, png(20 + index)]));
    const blog = await openBlog(site, {
      ...images,
      'content/covers.md': names.map((name) => `![x](${name}.png)`).join('\n\n'),
    });
    await blog.publish();
    const rounds = blog.proxy.writes.filter(({ route }) => route === '/wp/v2/media').map(({ round }) => round);
    expect(new Set(rounds).size).toBe(4);
  });

  it('fail their post before any write when missing, unless that is allowed', async () => {
    const blog = await openBlog(site, {
      'content/gap.md': post({ tags: ['never-made'] }, '![x](here.png)\n\n![y](gone.png)'),
      'content/here.png': png(4),
    });
    const { first } = await blog.publish();
    expect([first.action, first.messages[0].line, blog.proxy.writes]).toEqual(['failed', 7, []]);
    const allowed = await blog.publish({ allowMissing: true });
    expect([allowed.first.action, allowed.first.messages[0].level]).toEqual(['created', 'warning']);
  });

  it('are never taken from outside the project', async () => {
    const outside = createProject({ 'secret.png': png(5) });
    const blog = await openBlog(site, { 'content/leak.md': '![x](link.png)' });
    symlinkSync(outside.path('secret.png'), blog.path('content/link.png'));
    await blog.publish({ allowMissing: true });
    expect(blog.proxy.writes.map(({ route }) => route)).not.toContain('/wp/v2/media');
  });

  it('are rasterised when the site refuses SVG', async () => {
    const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><rect width="8" height="8"/></svg>';
    const blog = await openBlog(site, { 'content/drawing.md': '![A square](square.svg)', 'content/square.svg': svg });
    const { first, codes } = await blog.publish();
    expect(codes).toContain('svg-rasterized');
    expect((await stored(site, first.id)).content).toContain('square.png');
    expect((await blog.publish()).actions).toEqual(['unchanged']);
  });
});

describe('a lesser role', () => {
  it('is stopped before script ads would show as text', async () => {
    const blog = await openBlog(site, { 'content/with-ads.md': 'Text.' }, { role: 'author', ads: adsense });
    const { first } = await blog.publish();
    expect([first.action, blog.proxy.writes]).toEqual(['failed', []]);
    expect(first.messages[0].text).toMatch(/unfiltered_html.*shortcode.*--no-ads/);
    expect((await blog.publish({ ads: false })).actions).toEqual(['created']);
  });

  it('is told what it may not do, before any write', async () => {
    const files = {
      'content/bold.md': post({ status: 'publish' }),
      'content/shot.md': post({ status: 'draft' }, '![x](x.png)'),
      'content/x.png': png(6),
      'content/z.md': post({ type: 'page' }),
    };
    const blog = await openBlog(site, files, { role: 'contributor' });
    expect([(await blog.publish()).codes, blog.proxy.writes]).toEqual([
      ['cannot-publish', 'cannot-upload', 'type-not-allowed'],
      [],
    ]);
  });
});

describe('links between posts', () => {
  it('become addresses in one run, also in a circle, and the next run writes nothing', async () => {
    const blog = await openBlog(site, {
      'content/hen.md': 'See [the egg](egg.md#shell).',
      'content/egg.md': '## Shell\n\nSee [[hen|the hen]].',
    });
    const report = await blog.publish();
    expect([report.summary, report.codes]).toEqual([{ created: 2 }, []]);
    expect((await stored(site, report.of('hen').id)).content).toContain(`href="${report.of('egg').url}#shell"`);
    expect((await stored(site, report.of('egg').id)).content).toContain(`href="${report.of('hen').url}"`);
    await blog.publish();
    expect(blog.proxy.writes).toEqual([]);

    blog.write('content/egg.md', post({ slug: 'ovum', renamedFrom: 'egg' }, '## Shell\n\nSee [[hen|the hen]].'));
    expect((await blog.publish({ dryRun: true })).summary).toEqual({ updated: 2 });
    expect((await blog.publish()).summary).toEqual({ updated: 2 });
    expect((await stored(site, report.of('hen').id)).content).toContain('/ovum/#shell"');
  });

  it('never publish their target, and get its address once it is there', async () => {
    const blog = await openBlog(site, {
      'content/teaser.md': 'Read [more](secret.md).',
      'content/secret.md': 'Not for now.',
    });
    const { first, codes } = await blog.publish({ paths: ['content/teaser.md'] });
    expect([codes, await copiesOf(site, 'Not for now.')]).toEqual([['unpublished-link'], []]);
    expect((await stored(site, first.id)).content).toContain('Read more.');
    expect((await blog.publish({ paths: ['content/teaser.md'] })).codes).toEqual(['unpublished-link']);
    expect((await blog.publish()).actions).toEqual(['created', 'updated']);
    expect((await stored(site, first.id)).content).toContain('/secret/"');
  });
});

it('shows a plan without credentials, and says that it is offline', async () => {
  const files = { 'content/plan.md': post({ tags: ['a'] }, '## Part\n\n![x](x.png)'), 'content/x.png': png(7) };
  const blog = await openBlog(site, files, { sites: [{ ads: adsense as never }] });
  const { first, codes } = await blog.publish({ dryRun: true });
  expect(codes).toEqual(['offline']);
  expect(first).toMatchObject({
    action: 'created',
    uploads: ['content/x.png'],
    ads: ['after-first-h2', 'bottom'],
    terms: [{ name: 'a', state: 'unknown' }],
  });
  await expect(blog.publish()).rejects.toMatchObject({ name: 'UsageError' });
});
