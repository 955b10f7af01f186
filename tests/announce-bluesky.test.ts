import { randomBytes } from 'node:crypto';
import sharp from 'sharp';
import { beforeAll, describe, expect, test } from 'vitest';
import { startBluesky } from './support/bluesky.ts';
import { createProject, needs, startProxy, useSite } from './support/index.ts';
import { loopbackUrls } from './support/networks.ts';

describe.runIf(needs('compiler'))("with Bluesky's own server", { tags: ['long'] }, () => {
  const site = useSite();
  let bluesky: Awaited<ReturnType<typeof startBluesky>>;
  // The first run installs the server.
  beforeAll(async () => {
    bluesky = await startBluesky();
  }, 900_000);

  test('logs in, posts a card that fits, and never posts it again', async () => {
    const noise = sharp(randomBytes(1400 * 1400 * 3), { raw: { width: 1400, height: 1400, channels: 3 } });
    const config = (link) =>
      `project: sky\ncontent: posts\ndefaultStatus: publish\nannounce: { text: "{{title}} {{excerpt}} {{tags}} {{url}}", link: ${link} }`;
    const cover = 'featuredImage: { src: noise.jpg, alt: Noise }';
    const project = createProject(
      {
        'blog.config.yaml': config('append'),
        'posts/card.md': `---\ntitle: 한글 👩‍👩‍👧 @bob.test\nexcerpt: ${'가나다 🎉 '.repeat(80)}\nlanguage: ko\ntags: [여행]\n${cover}\n---\nText.`,
        'posts/thread.md': `---\ntitle: Thread\nannounce: Own words\n${cover}\n---\nText.`,
        'posts/noise.jpg': await noise.jpeg({ quality: 90 }).toBuffer(),
      },
      { ...site.env(), ...loopbackUrls(bluesky) },
    );
    const { BLUESKY_HANDLE: handle, BLUESKY_APP_PASSWORD: password } = bluesky.env;
    const logIn = (input) => project.run(['login', '--network', 'bluesky'], { input });
    expect((await logIn(`${handle}\nwrong-password\n`)).stderr).toContain('wrong or revoked');
    expect((await logIn(`@${handle}\n${password}\n`)).stdout).toContain('as @writer.test');
    await project.run(['publish']);

    // The server takes the post, and its reply is lost.
    const proxy = await startProxy(bluesky, ({ path }, forward) =>
      path.includes('putRecord') ? forward().then(() => 'drop') : undefined,
    );
    const { json } = await project.run(['announce', 'posts/card.md', '--json'], { env: { BLUESKY_URL: proxy.url } });
    const [{ url, announcements, messages }] = json.posts;
    const [card, ...others] = await bluesky.posts();
    const address = `https://bsky.app/profile/${handle}/post/${card.uri.split('/').at(-1)}`;
    expect([messages, others, announcements]).toEqual([
      [],
      [],
      [{ network: 'bluesky', text: card.text, url: address }],
    ]);
    expect(card.langs).toEqual(['ko']);
    expect(card.text).toMatch(/^한글 👩‍👩‍👧 @bob\.test 가나다 .*(?:가나다|🎉)… #여행 http/u);
    expect([...new Intl.Segmenter().segment(card.text)].length).toBeGreaterThan(295);
    const marked = card.facets.map(({ index }) =>
      Buffer.from(card.text).subarray(index.byteStart, index.byteEnd).toString(),
    );
    expect(marked).toEqual([url, '#여행']);
    expect(card.embed.external).toMatchObject({ uri: url, thumb: { mimeType: 'image/jpeg' } });

    await bluesky.remove(card.uri);
    project.write('blog.config.yaml', config('reply'));
    expect((await project.run(['announce', 'posts/card.md', 'posts/thread.md'])).code).toBe(0);
    const [first, reply, ...more] = (await bluesky.posts()).sort((a, b) => Number(!!a.reply) - Number(!!b.reply));
    expect([first.text, first.embed.images[0].alt, more]).toEqual(['Own words', 'Noise', []]);
    expect(reply).toMatchObject({ reply: { parent: { uri: first.uri } }, embed: { external: { title: 'Thread' } } });
  });
});
