import { describe, expect, it } from 'vitest';
import { lostMarkup, markupAtRisk } from '../packages/core/src/sync/read/plan/site-rules/kses.ts';
import { deletePost } from '../packages/core/src/sync/write/delete.ts';
import { undo } from '../packages/core/src/sync/write/undo/undo.ts';
import { editText, openBlog, png, post, stored } from './support/blog.ts';
import { useSite } from './support/index.ts';
import { everPublic, PUBLIC_LOG, rowsWith, withConstants, withPlugin } from './support/stand-ins.ts';

const ads = { unit: { kind: 'adsense', client: 'ca-pub-1', slot: '2' } };
const FRAME = '<iframe src="/map"></iframe>';
const AD_AS_TEXT = /(?<!<script>)\(adsbygoogle =/;
const grant = (...rights: string[]) =>
  `add_filter('user_has_cap', fn ($all) => array_fill_keys(${JSON.stringify(rights)}, true) + $all);`;
const deny = (...rights: string[]) =>
  `add_filter('map_meta_cap', fn ($needed, $right) => in_array($right, ${JSON.stringify(rights)}) ? ['do_not_allow'] : $needed, 10, 2);`;

describe('on a multisite', () => {
  const site = useSite({ multisite: true, plugins: { log: PUBLIC_LOG } });

  it('ads are refused before the first post of the site is public, in a dry run too', async () => {
    const files = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`content/ad-${n}.md`, `Advertised ${n}.`]));
    const blog = await openBlog(site, files, { ads });
    for (const dryRun of [true, false]) {
      const { summary, codes } = await blog.publish({ dryRun });
      expect([summary, [...new Set(codes)]]).toEqual([{ failed: 30 }, ['ads-need-unfiltered-html']]);
    }
    expect([await rowsWith(site, 'Advertised'), await everPublic(site, 'Advertised')]).toEqual([[], []]);
  });

  it('a new title does not cost the post its frame', async () => {
    const blog = await openBlog(site, { 'content/framed.md': post({ title: 'One' }, 'Framed.') });
    const { id } = (await blog.publish()).first;
    await site.php(
      `$wpdb->query("UPDATE $wpdb->posts SET post_content = REPLACE(post_content, 'Framed.', '${FRAME.replaceAll('"', '\\"')}') WHERE ID = $input");`,
      id,
    );
    blog.write('content/framed.md', post({ title: 'Two' }, 'Framed.'));
    expect([(await blog.publish()).codes, blog.proxy.writes]).toEqual([['would-strip'], []]);
  });
});

describe('on a single site', () => {
  const site = useSite({ plugins: { log: PUBLIC_LOG } });

  it.each(['a block theme', 'a classic theme'])(
    'an Author with no post may get ads from a filter, under %s',
    async (theme) => {
      await withPlugin(site, grant('unfiltered_html'));
      if (theme === 'a classic theme')
        await withPlugin(
          site,
          `add_filter('rest_endpoints', fn ($all) => array_filter($all, fn ($route) => !str_contains($route, 'templates'), ARRAY_FILTER_USE_KEY));`,
        );
      const blog = await openBlog(site, { 'content/granted.md': 'Granted.' }, { role: 'author', ads });
      const { first, codes } = await blog.publish();
      expect([first.status, codes]).toEqual(['publish', []]);
      expect((await stored(site, first.id)).content).toContain('<script');
      await site.rest('DELETE', `/wp/v2/posts/${first.id}?force=true`);
    },
  );

  it('a Contributor may publish, upload, make categories and name an author if a filter says so', async () => {
    await withPlugin(
      site,
      grant('publish_posts', 'edit_published_posts', 'upload_files', 'manage_categories', 'edit_others_posts'),
    );
    const fields = { categories: ['Granted'], author: site.account('editor').username };
    const files = { 'content/bold.md': post(fields, '![x](x.png)'), 'content/x.png': png(1) };
    const { first, codes } = await (await openBlog(site, files, { role: 'contributor' })).publish();
    expect([first.status, codes, first.uploads, first.terms[0].state]).toEqual([
      'publish',
      [],
      ['content/x.png'],
      'created',
    ]);
  });

  it('an Editor whom a filter forbids to publish is told so, and leaves no draft', async () => {
    await withPlugin(site, deny('publish_posts'));
    const blog = await openBlog(site, { 'content/denied.md': 'Denied.' }, { role: 'editor' });
    expect([(await blog.publish()).codes, await rowsWith(site, 'Denied.')]).toEqual([['cannot-publish'], []]);
  });

  it.each([
    [
      404,
      `add_filter('rest_endpoints', fn ($all) => array_filter($all, fn ($route) => !str_contains($route, '/users'), ARRAY_FILTER_USE_KEY));`,
    ],
    [
      401,
      `add_filter('rest_pre_dispatch', fn ($result, $_, $request) => str_contains($request->get_route(), '/users') ? new WP_Error('rest_user_cannot_view', 'No.', ['status' => 401]) : $result, 10, 3);`,
    ],
    [403, `if (str_contains($_SERVER['REQUEST_URI'], 'v2/users')) { http_response_code(403); exit('Forbidden'); }`],
  ])('with the routes of users blocked by a %i, WordPress judges', async (status, code) => {
    await withPlugin(site, code);
    const files = { [`content/blocked-${status}.md`]: post({ author: 'ann' }) };
    const blog = await openBlog(site, files, { ads });
    const { first, codes } = await blog.publish();
    expect([first.status, codes]).toEqual(['publish', ['author-not-set']]);
    const lesser = await openBlog(site, { 'content/lesser.md': 'Lesser.' }, { role: 'contributor' });
    expect([(await lesser.publish()).codes, await rowsWith(site, 'Lesser.')]).toEqual([['cannot-publish'], []]);
  });

  it('under DISALLOW_UNFILTERED_HTML no command strips markup unannounced, or shows ad code', async () => {
    const edits = {
      frame: FRAME,
      handler: '<b onclick="go()">b</b>',
      style: '<span style="color:red;text-shadow:0 0 red">s</span>',
      protocol: '<a href="spotify:track:1">p</a>',
    };
    const names = [...Object.keys(edits), 'title', 'excerpt'];
    const blog = await openBlog(site, Object.fromEntries(names.map((name) => [`content/${name}.md`, 'Plain.'])));
    const created = await blog.publish();
    for (const [name, markup] of Object.entries(edits)) await editText(site, created.of(name).id, 'Plain.', markup);
    await site.rest('POST', `/wp/v2/posts/${created.of('title').id}`, { title: 'A<br>B' });
    await site.rest('POST', `/wp/v2/posts/${created.of('excerpt').id}`, { excerpt: FRAME });
    const withAds = await openBlog(site, { 'content/paid.md': 'Paid.', 'content/other.md': 'Other.' }, { ads });
    const { id } = (await withAds.publish()).of('paid');
    withAds.write('content/paid.md', post({ title: 'Renamed' }, 'Paid.'));
    await withAds.publish();
    await withConstants(site, { DISALLOW_UNFILTERED_HTML: true });

    for (const name of names) blog.write(`content/${name}.md`, post({ comments: false }, 'Plain.'));
    const refusals = names.map(() => 'would-strip');
    // A dry run reads no excerpts, since no file has one.
    expect((await blog.publish({ dryRun: true })).codes).toEqual(refusals.slice(1));
    expect([(await blog.publish()).codes, blog.proxy.writes]).toEqual([refusals, []]);
    for (const { messages } of (await blog.publish({ force: true })).posts)
      expect(messages.map(({ code }) => code)).toContain('markup-stripped');

    expect((await undo(undefined, withAds.settings)).posts[0].messages).toMatchObject([{ code: 'would-strip' }]);
    withAds.write('content/paid.md', post({ title: 'Forced' }, 'Paid.'));
    const forced = await withAds.publish({ force: true });
    expect(forced.of('paid').messages[0].text).toContain('cannot save the former text as a revision');
    const deleted = await deletePost('other', withAds.settings);
    expect(deleted.posts[0].messages).toMatchObject([{ code: 'markup-stripped' }]);
    await undo(undefined, withAds.settings);
    for (const each of [id, deleted.posts[0].id]) {
      const { content, status } = await stored(site, each);
      expect([status, AD_AS_TEXT.test(content)]).toEqual(['publish', false]);
    }
    expect(await everPublic(site, AD_AS_TEXT)).toEqual([]);
  });

  it('what is said to be at risk is what kses removes', async () => {
    const samples = [
      '<p class="a" data-x="1" style="margin-top:var(--a);color:#fff" aria-label="a &gt; b">a</p>',
      '<video controls src="a.mp4"><source src="a.webm"><track src="a.vtt"></video>',
      '<img src="a.png" srcset="a.png 2x" decoding="async" loading="lazy" alt="a: b">',
      '<img src="data:image/png;base64,AA"><a href="mailto:a@b.c" ping="x">a</a><a href="/a:b">b</a>',
      '<div style="color:rgb(0,0,0);background:linear-gradient(rgb(0,0,0),#fff);transition:all 1s">a</div>',
      '<div style="background-image:url(/a.png);width:calc(1px + 2%);transform:rotate(1deg)" hidden>a</div>',
      '<math display="block"><mi>x</mi></math><svg><path d="M0 0"/></svg><picture></picture><time>1</time>',
      '<form action="/"><input><select></select><button type="submit" form="a">a</button></form>',
      '<table><tr><td colspan="2" data-align="left">a</td></tr></table><object data="a.swf"></object>',
    ];
    const filtered = await site.php(`return array_map('wp_kses_post', $input);`, samples);
    const predicted = samples.map((content) => markupAtRisk({ content }, ['core/math']));
    expect(predicted).toEqual(samples.map((sample, index) => lostMarkup(sample, filtered[index])));
    expect(predicted.filter((parts) => parts.length === 0)).toHaveLength(2);
  });
});
