import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { assistedProject } from './support/assist.ts';
import { useSite } from './support/index.ts';
import { Reply, startModel } from './support/model-server.ts';
import { picture } from './support/pictures.ts';

const post = (head: string, body: string) => `---\n${head}\n---\n\n${body}\n`;
const OPS = 'Containers share a kernel, and an image holds their layers and volumes.';
const BLOG = {
  'posts/d1.md': post('tags: [Docker]\ncategories: [Ops]\ndescription: One', `${OPS} Registry.`),
  'posts/d2.md': post('tags: [Docker]\ncategories: [Ops]\ndescription: Two', `${OPS} Compose.`),
  'posts/b1.md': post(
    'tags: [Bread]\ncategories: [Food]\ndescription: Three',
    'Flour, water, salt, yeast: knead dough.',
  ),
  'posts/k1.md': post('lang: ko\ntags: [도커]', '컨테이너는 커널을 공유하고 이미지에는 레이어가 있습니다.'),
  'posts/k2.md': post('lang: ko\ntags: [제빵]', '밀가루와 소금으로 반죽을 만듭니다.'),
  'posts/new.md': post('title: New # mine', OPS),
};

describe('without a model', () => {
  test("terms come from similar posts in the post's language, and no guess is no suggestion", async () => {
    const project = assistedProject({
      ...BLOG,
      'posts/k.md': post('lang: ko', '컨테이너의 이미지를 레이어로 나눕니다'),
      'posts/z.md': 'Zebras',
    });
    const { json } = await project.run(['suggest', 'posts/new.md', 'posts/k.md', 'posts/z.md', '--json']);
    expect(json.posts.map(({ suggestions }) => suggestions)).toEqual([
      expect.objectContaining({ tags: ['도커'] }),
      { tags: ['Docker'], categories: ['Ops'], excerpt: OPS },
      {},
    ]);
    expect(project.read('posts/new.md')).toBe(BLOG['posts/new.md']);
  });

  test.each([
    [
      '## Intro\n\n> A quote.\n\n<!-- note -->Dr. Kim wrote **this** [long](https://example.com) sentence for `you`. And another.',
      'Dr. Kim wrote this long sentence for you. And another.',
    ],
    [
      `오늘은 도커를 처음부터 설치해 보았습니다. ${'아주 '.repeat(40)}깁니다.`,
      '오늘은 도커를 처음부터 설치해 보았습니다.',
    ],
    [
      `今日は晴れでした。公園まで歩いて行きました。${'とても'.repeat(30)}長い。`,
      '今日は晴れでした。公園まで歩いて行きました。',
    ],
    [`今天我们来学习如何安装软件。过程并不复杂！${'很'.repeat(90)}长。`, '今天我们来学习如何安装软件。过程并不复杂！'],
    ['- only\n- a list', undefined],
  ])('the excerpt is the first whole sentences: %#', async (body, excerpt) => {
    const { posts } = await assistedProject({ 'posts/a.md': body }).suggest();
    expect(posts[0].suggestions.excerpt).toBe(excerpt);
  });

  test('--write fills only what is empty, by the smallest edit', async () => {
    const toml = `+++\r\ntitle = "T" # why\r\ntags = []\r\nsummary = ""\r\ncategories = ["Mine"]\r\n+++\r\n${OPS}\r\n`;
    const project = assistedProject(BLOG);
    await project.suggest(['posts/new.md'], { write: true });
    expect(project.read('posts/new.md')).toBe(
      post(`title: New # mine\ntags: [Docker]\ncategories: [Ops]\ndescription: "${OPS}"`, OPS),
    );
    project.write('posts/t.md', toml);
    await project.suggest(['posts/t.md'], { write: true });
    const filled = toml.replace('[]', '["Docker"]').replace('""', `"${OPS}"`);
    expect(project.read('posts/t.md')).toBe(filled);
    await project.suggest(['posts/t.md'], { write: true, replace: true });
    expect(project.read('posts/t.md')).toBe(filled.replace('Mine', 'Ops'));
  });
});

describe('with a model', () => {
  const SEO = { seo_title: 'Layers', seo_description: 'How: "layers" work', seo_keyword: 'layers' };
  const answer = () => ({
    tags: ['docker', 'Kernels', '../x'],
    categories: ['Ops', 'Fresh'],
    excerpt: 'Short.',
    ...SEO,
  });

  test('it chooses among existing terms, and invents them only where the flag and the config allow', async () => {
    const model = await startModel(answer);
    const project = assistedProject(
      { ...BLOG, 'blog.config.yaml': 'taxonomies: { category: { create: false } }' },
      model.env,
    );
    const suggested = async (options) => (await project.suggest(['posts/new.md'], options)).posts[0].suggestions;
    const seo = { title: 'Layers', description: 'How: "layers" work', keyword: 'layers' };
    expect(await suggested({})).toEqual({ tags: ['Docker'], categories: ['Ops'], excerpt: 'Short.', seo });
    expect(model.requests[0].system).toContain('["Docker","Bread"]');
    expect(await suggested({ newTerms: true, write: true })).toMatchObject({
      tags: ['Docker', 'Kernels'],
      categories: ['Ops'],
    });
    expect(project.read('posts/new.md')).toContain(
      `seo: {title: Layers, description: 'How: "layers" work', keyword: layers}`,
    );
    project.write('blog.config.yaml', 'taxonomies: { post_tag: { skip: true } }');
    expect(await suggested({})).not.toHaveProperty('tags');
  });

  test('a private post, its terms and comments are not sent, unless the post is named', async () => {
    const model = await startModel(answer);
    const files = {
      ...BLOG,
      'posts/p.md': post('password: x\ntags: [HIDDEN]', 'HIDDEN'),
      'posts/c.md': 'Text <!-- HIDDEN --> %% HIDDEN %%',
    };
    const project = assistedProject(files, model.env);
    await project.suggest();
    expect([model.requests.length, JSON.stringify(model.requests).includes('HIDDEN')]).toEqual([7, false]);
    await project.suggest(['posts/p.md']);
    expect(model.requests.at(-1).input).toContain('HIDDEN');
  });

  test('missing alt text is written from a small copy of the picture', async () => {
    const model = await startModel(() => ({ alt: 'A "red" *wall*' }));
    const text = post(
      'featuredImage: p.webp',
      '![](p.webp) ![Mine](p.webp) <img src="p.webp"> <img alt="" src="p.webp"> `![](p.webp)`',
    );
    const project = assistedProject(
      { 'posts/a.md': text, 'posts/p.webp': await picture(1600, 800).webp().toBuffer() },
      model.env,
    );
    await project.suggest(['posts'], { fields: ['alt'], write: true });
    expect(project.read('posts/a.md')).toBe(
      post(
        'featuredImage: {src: p.webp, alt: A "red" *wall*}',
        '![A "red" \\*wall\\*](p.webp) ![Mine](p.webp) <img alt="A &#34;red&#34; *wall*" src="p.webp"> <img alt="" src="p.webp"> `![](p.webp)`',
      ),
    );
    expect(model.requests).toHaveLength(1);
    const bytes = Buffer.from(model.requests[0].body.messages[1].content[1].image_url.url.split(',')[1], 'base64');
    expect(await sharp(bytes).metadata()).toMatchObject({ format: 'jpeg', width: 768 });

    project.write('posts/a.md', text);
    model.script = ({ input }) =>
      input.startsWith("The post's title") ? new Reply(400, { error: 'no images' }) : answer();
    expect((await project.suggest(['posts'], { write: true })).posts).toMatchObject([
      { action: 'updated', messages: [{ code: 'no-alt-text' }] },
    ]);
  });
});

describe('with a site', () => {
  const site = useSite();

  test('its terms are candidates, and the only ones where none may be created', async () => {
    await site.php(
      `wp_insert_term('Kernel', 'post_tag'); $top = wp_insert_term('Tech', 'category'); wp_insert_term('Volumes', 'category', ['parent' => $top['term_id']]);`,
    );
    const files = {
      ...BLOG,
      'posts/new.md': post('title: Kernel volumes', OPS),
      'blog.config.yaml': 'taxonomies: { categories: { create: false } }',
    };
    const { posts, messages } = await assistedProject(files, site.env('editor')).suggest(['posts/new.md']);
    expect([messages, posts[0].suggestions]).toMatchObject([
      [],
      { tags: ['Docker', 'Kernel'], categories: ['Tech/Volumes'] },
    ]);
  });
});
