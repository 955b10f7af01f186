import sharp from 'sharp';
import { expect, test } from 'vitest';
import { createProject, useSite } from './support/index.ts';
import { renderCases } from './support/render-cases.ts';

const site = useSite();

const post = (title: string, body: string) => `---\ntitle: ${title}\nstatus: publish\n---\n\n${body}\n`;
const config = (word: string) => `generator: hexo\nshortcodes:\n  price: "${word} {{1}}"\n`;
const MDX = `import boat from './boat.png';\n\n{/* note */}\n\n:::tip\nPakc light.\n:::\n\n<Image src={boat} alt="A boat" />`;

test("an Author publishes a generator's posts, and an editor's fix comes back into one", async () => {
  const picture = await sharp({ create: { width: 600, height: 200, channels: 3, background: 'teal' } })
    .png()
    .toBuffer();
  const containers = renderCases.find(({ name }) => name === 'containers')?.body ?? '';
  const project = createProject(
    {
      'blog.config.yaml': config('From'),
      'posts/containers.md': post('Containers', containers),
      'posts/other.md': post('Other', '{% asset_img sail.png A sail %}\n\n{% post_link trip Next %}\n{% price 5 %}'),
      'posts/trip.mdx': post('Trip', MDX),
      'posts/boat.png': picture,
      'posts/pier.png': picture,
      'posts/other/sail.png': picture,
    },
    site.env('author'),
  );
  const publish = async () => (await project.run(['publish', 'posts', '--json'])).json;
  const read = async (slug: string) => (await site.rest('GET', `/wp/v2/posts?slug=${slug}&context=edit`))[0];

  const first = await publish();
  expect(first.summary).toEqual({ created: 3 });
  // WordPress's filter for Authors would be reported here.
  expect(
    first.posts.flatMap(({ messages }: { messages: { level: string }[] }) =>
      messages.filter(({ level }) => level !== 'info'),
    ),
  ).toEqual([]);
  const [other, trip] = [await read('other'), await read('trip')];
  expect(other.content.raw).toMatch(/<img src="[^"]*uploads[^"]*" alt="A sail"/);
  expect(other.content.raw).toContain(`<a href="${trip.link}">Next</a><br>From 5`);
  expect(trip.content.raw).toMatch(/<img src="[^"]*uploads[^"]*" alt="A boat"/);

  project.write('blog.config.yaml', config('Only'));
  expect((await publish()).summary).toEqual({ updated: 1, unchanged: 2 });

  await site.rest('POST', `/wp/v2/posts/${trip.id}`, { content: trip.content.raw.replace('Pakc', 'Pack') });
  await project.run(['pull', 'posts']);
  expect(project.read('posts/trip.mdx')).toContain(MDX.replace('Pakc', 'Pack'));
});
