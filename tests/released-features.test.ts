// What the features of release 0.2.0 stored still opens. See released.test.ts, and fixtures/record-features.ts for how
// each file and post came to be as it is.
import { join } from 'node:path';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { withoutStamp } from '../packages/core/src/sync/read/stamp/stamp-markup.ts';
import { isFeatureCall } from './fixtures/calls.ts';
import { readFiles } from './fixtures/fixed-site.ts';
import { actionsOf, readRecording, useRecordedSite } from './fixtures/recording.ts';
import { type Services, startServices } from './fixtures/services.ts';

const recording = readRecording('0.2.0');
const { folder, idOf, released } = recording;
const { site, proxy, restore, open, stored, editOnSite, replay } = useRecordedSite();
const openProject = () => open(join(folder, 'features'), {}, services.env);
const contentOf = async (slug: string) => (await stored(idOf(slug))).content.raw;
let services: Services;

beforeAll(async () => {
  services = await startServices();
});

describe('what the features of release 0.2.0 stored', () => {
  beforeEach(() => restore(folder));

  test('is written only to make coloured code legible, and not when rendered again', async () => {
    const blog = openProject();
    const before = await contentOf('diagram');
    expect((await blog.report('publish content/settled')).summary).toEqual({ unchanged: 3, updated: 1 });
    const withoutCode = (content: string) => withoutStamp(content).replace(/<code>.*<\/code>/s, '');
    expect(withoutCode(await contentOf('diagram'))).toBe(withoutCode(before));
    expect(proxy().writes.filter(({ route }) => route.includes('/media'))).toEqual([]);
    proxy().reset();
    for (const name of ['announced', 'diagram']) blog.edit(`content/settled/${name}.md`, '*once*', '_once_');
    blog.edit('content/settled/hidden.md', '*no*', '_no_');
    expect((await blog.report('publish content/settled')).summary).toEqual({ unchanged: 4 });
    expect(proxy().writes).toEqual([]);
  });

  test('takes an edit without a new picture, a copy of the hidden post or the loss of merged words', async () => {
    const blog = openProject();
    blog.edit('content/settled/diagram.md', 'Drawn', 'Painted');
    blog.edit('content/settled/hidden.md', 'list at all', 'list whatever');
    blog.edit('content/settled/merged.md', 'from the file,', 'edited again,');
    expect(actionsOf(await blog.report('publish content/settled'))).toEqual({
      [idOf('diagram')]: 'updated',
      [idOf('hidden')]: 'updated',
      [idOf('merged')]: 'updated',
    });
    expect(proxy().writes.filter(({ route }) => route.includes('/media'))).toEqual([]);
    expect(await contentOf('diagram')).toMatch(/Painted.*diagram-cf444acddfe32148d7ae\.png/s);
    expect(await contentOf('merged')).toMatch(/edited again.*Second, from the site/s);
    expect((await stored(idOf('merged'))).meta.footnotes).toContain('A note from the site.');
  });

  test('merges a later edit on the site with the edit that a pulled file still holds', async () => {
    await editOnSite(idOf('ahead'), 'Third.', 'Third, later.');
    const blog = openProject();
    expect(actionsOf(await blog.report('publish content/open/ahead.md'))).toEqual({ [idOf('ahead')]: 'updated' });
    expect(await contentOf('ahead')).toMatch(/from the file.*Second, from the site.*Third, later/s);
  });

  test('finishes the draft of a killed run', async () => {
    const blog = openProject();
    const id = idOf('halfway');
    expect((await blog.report('publish content/open/halfway.md')).posts).toMatchObject([{ id }]);
    const post = await stored(id);
    expect(post).toMatchObject({ status: 'publish', slug: 'halfway', sticky: true });
    expect(post.tags).toHaveLength(2);
    expect(post.meta.footnotes).toContain('Another note.');
    expect(await site.rest('GET', '/wp/v2/posts?status=any&search=halfway')).toHaveLength(1);
    expect((await blog.report('publish content/open/halfway.md')).summary).toEqual({ unchanged: 1 });
  });

  test('announces no post twice, not even after an edit, and asks the network about an unsettled one', async () => {
    const { x, mastodon } = services;
    const blog = openProject();
    blog.edit('content/settled/announced.md', 'Said', 'Told');
    expect((await blog.report('publish content/settled/announced.md')).summary).toEqual({ updated: 1 });
    expect((await blog.run('announce content/settled/announced.md --to x,mastodon --yes'.split(' '))).code).toBe(0);
    expect([x.posts, mastodon.posts]).toEqual([[], []]);

    const content = '<p>New: Diagram http://blog.test/diagram/</p>';
    mastodon.posts.push({ id: '1', content, url: `${mastodon.url}/@writer/1`, created_at: new Date().toISOString() });
    const { posts } = await blog.report('announce content/settled/diagram.md --to mastodon --yes');
    expect(posts).toMatchObject([{ announcements: [{ url: `${mastodon.url}/@writer/1` }] }]);
    expect(mastodon.posts).toHaveLength(1);
  });

  test('imports no item twice, not even one whose file was removed', async () => {
    const blog = openProject();
    const before = readFiles(blog.path('content'));
    expect((await blog.run('import feed.xml content/imported --no-images'.split(' '))).code).toBe(0);
    expect(readFiles(blog.path('content'))).toEqual(before);
  });

  test('translates only what has changed, and what a stopped run had not received', async () => {
    const { model } = services;
    const blog = openProject();
    await blog.report('translate content/ko/stopped.md --to en');
    expect(model.takeTexts()).toEqual(['남은 문단입니다.']);
    expect((await blog.report('translate content/ko/letter.md --to en')).summary).toEqual({ unchanged: 1 });
    blog.edit('content/ko/letter.md', '둘째', '고친');
    expect((await blog.report('translate content/ko/letter.md --to en')).summary).toEqual({ updated: 1 });
    expect(model.takeTexts()).toEqual(['고친 문단입니다.']);
  });

  test('has a journal that log reads and undo reverses', async () => {
    expect(await openProject().report('log --level info')).toMatchObject(released.featuresLog);
    expect(actionsOf(await openProject().report(`undo ${released.featuresLog.runs[1].id}`))).toEqual({
      [idOf('hidden')]: 'updated',
      [idOf('merged')]: 'updated',
    });
    expect(await contentOf('merged')).toMatch(/First of merged.*Second, from the site/s);
  });
});

describe('what the features of release 0.2.0 offered', () => {
  beforeAll(() => restore(folder));
  test.for(Object.keys(released.calls).filter(isFeatureCall))(
    'blog %s gives its exit code and report',
    async (line) => {
      // The upgrade rewrites coloured code once, which these would count.
      const countsRewrite = /^(?:status|publish) content(?:\/settled)?(?: |$)/.test(line);
      if (countsRewrite) await openProject().report('publish content/settled/diagram.md');
      await replay(recording, line, services.env);
      if (countsRewrite) await restore(folder);
    },
  );
});
