/** @module-tag long */
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { assistedProject } from './support/assist.ts';
import { garble, Reply, startModel, translator } from './support/model-server.ts';
import { picture } from './support/pictures.ts';

const korean = (body: string, more = '') => `---\ntitle: 제목\nlanguage: ko\n${more}---\n\n${body}\n`;
/** The expected translation of a text in which only the Hangul is prose. */
const expected = (text: string) => text.replace(/[가-힣]+/g, garble);

async function setUp(files: Record<string, string | Uint8Array>) {
  const model = await startModel();
  return { model, project: assistedProject(files, model.env) };
}

test('a post that is not to be announced has a translation that is not either', async () => {
  const { project } = await setUp({ 'posts/a.md': korean('글', 'announce: false\n') });
  await project.translate(['posts']);
  expect(project.read('posts/a.en.md')).toContain('\nannounce: false\n');
});

test('prose is translated, and all else comes through untouched and is never sent', async () => {
  const body = `첫 문단 **강조** \`code_x\` $a^2$ [링크](https://example.com/a_(b) "설명") https://example.com/z [^1]

> [!NOTE]
> 인용 <kbd>Ctrl</kbd> <b>굵게</b>

- [x] 하나
  1. 둘 [참조][ref]

| 머리 | 표 |
|---|--:|
| 칸 \`a\\|b\` | 3 |

\`\`\`js
// CODE

run();
\`\`\`

    indented code

$$
x = y
$$

<figure class="wide"><img src="https://example.com/p.png" alt="그림"><figcaption>자막</figcaption></figure>

{{< figure src="https://example.com/q.png" caption="자막 둘" >}}

<!-- private note -->

## 소제목 {#fixed}

[gallery ids="1,2"]

[ref]: https://example.com/ref
[^1]: 각주`;
  const more =
    '# kept\nstatus: publish\nslug: trip\ntags: [여행]\naliases: [/old/]\ndescription: 요약\nseo: { title: 검색 }\n';
  const { model, project } = await setUp({ 'posts/a.md': korean(body, more) });
  const { posts } = await project.translate();
  expect(posts).toMatchObject([{ action: 'created', translation: 'posts/a.en.md', messages: [] }]);
  expect(project.body('posts/a.en.md')).toBe(`${expected(body)}\n`);
  expect(model.takeTexts().join()).not.toMatch(/[a-wyz]/i);
  expect(project.read('posts/a.en.md')).toContain(
    `${expected('title: 제목')}\nlanguage: en\n# kept\nstatus: draft\ntags: [여행]\n${expected('description: 요약\nseo: { title: 검색 }')}\nslug: trip-en\ntranslations: {ko: a.md}\ntranslated: 1.ko.`,
  );
  expect(project.read('posts/a.md')).toBe(korean(body, `${more}translations: {en: a.en.md}\n`));
});

test('MDX, containers, wrapped lines and shortcut links keep their meaning', async () => {
  const body = `import Tabs from '@theme/Tabs';\n\n:::tip 도움말\n안쪽\n:::\n\n{/* secret */}\n\n줄이\n나뉜 [짧은\n링크]\n\n[짧은 링크]: https://example.com`;
  const { model, project } = await setUp({ 'posts/a.mdx': korean(body) });
  await project.translate();
  expect(model.takeTexts()).toEqual(['제목', '도움말', '안쪽', '줄이 나뉜 [짧은 링크][⟦1⟧]']);
  expect(project.body('posts/a.en.mdx')).toContain(`${expected('[짧은 링크]')}[짧은 링크]\n\n[짧은 링크]: https`);
});

test.each([
  ['a suffix', {}, 'posts/t/index.ko.md', 'posts/t/index.fr.md'],
  ['a folder', {}, 'posts/ko/2025/a.md', 'posts/fr/2025/a.md'],
  ['a folder inside', { 'posts/fr/b.md': '---\nlang: fr\n---\nOui' }, 'posts/a.md', 'posts/fr/a.md'],
  [
    'Hugo',
    { 'hugo.toml': '[languages.ko]\ncontentDir="posts/k"\n[languages.fr]\ncontentDir="posts/f"' },
    'posts/k/a.md',
    'posts/f/a.md',
  ],
  [
    'Docusaurus',
    { 'docusaurus.config.js': "defaultLocale: 'ko'" },
    'blog/a.md',
    'i18n/fr/docusaurus-plugin-content-blog/a.md',
  ],
])('the translation goes where the project keeps its language: %s', async (_, files, source, target) => {
  const { project } = await setUp({ ...files, [source]: korean('글') });
  expect((await project.translate([source], { to: 'fr' })).posts).toMatchObject([
    { action: 'created', translation: target },
  ]);
  expect(await project.problems([source, target])).toEqual([]);
});

test('TOML, JSON and a title in a heading keep their form', async () => {
  const { project } = await setUp({
    'posts/t.md':
      '+++\ntitle = "제목" # why\nlang = "ko"\ndraft = false\nurl = "/x/"\nseo = { title = "검색" }\n[extra]\na = 1\n+++\n글\n',
    'posts/j.md': '{\n  "title": "제목",\n  "slug": "js",\n  "lang": "ko"\n}\n글\n',
    'posts/h.ko.md': '# 제목\n\n글\n',
  });
  expect((await project.translate()).summary).toEqual({ created: 3 });
  expect(project.read('posts/t.en.md')).toMatch(
    expected('+++\ntitle = "제목" # why\nlang = "en"\ndraft = true\nseo = { "title" = "검색" }\nslug = "x-en"'),
  );
  expect(JSON.parse(project.read('posts/j.en.md').replace(/\w+\n$/, ''))).toMatchObject({
    slug: 'js-en',
    status: 'draft',
  });
  expect(project.body('posts/h.md')).toBe(expected('# 제목\n\n글\n'));
  expect((await project.translate()).summary).toEqual({ unchanged: 3 });
  expect(await project.problems()).toEqual([]);
});

test('images resolve, anchors follow their headings, and links lead to translations', async () => {
  const { project } = await setUp({
    'posts/ko/a.md': korean(
      '## 설치\n\n![그림](img/p.png) <img src="img/p.png" alt="둘"> [위](#설치) [다음](b.md#사용) [[b#사용|위키]] [그대로](c.md)',
      'featuredImage: { src: img/p.png, alt: 표지 }\n',
    ),
    'posts/ko/b.md': korean('## 사용'),
    'posts/ko/c.md': korean('글'),
    'posts/ko/img/p.png': await picture(4, 4).png().toBuffer(),
  });
  await project.translate(['posts/ko/a.md', 'posts/ko/b.md']);
  expect(project.body('posts/en/a.md')).toBe(
    expected(
      '## 설치\n\n![그림](../ko/img/p.png) <img src="../ko/img/p.png" alt="둘"> [위](#설치) [다음](b.md#사용) [[b#사용|위키]] [그대로](../ko/c.md)\n',
    ),
  );
  expect(project.read('posts/en/a.md')).toContain(expected('{ src: ../ko/img/p.png, alt: 표지 }'));
  expect(await project.problems()).toEqual([]);

  await project.translate();
  expect(project.body('posts/en/a.md')).toContain('](c.md)');
  // The new address is no correction.
  project.edit('posts/ko/a.md', '그대로', '바뀜');
  expect((await project.translate()).summary).toEqual({ updated: 1, unchanged: 2 });
});

describe('after the source changes', () => {
  async function translated() {
    const { model, project } = await setUp({ 'posts/a.md': korean('하나\n\n두울\n\n세엣\n\n네엣') });
    await project.translate();
    model.takeTexts();
    return { model, project };
  }

  test('check says so, only the changes are sent, and corrections survive', async () => {
    const { model, project } = await translated();
    project.edit('posts/a.en.md', garble('두울'), 'Two, by hand.\n\nAnd a note.');
    project.edit('posts/a.en.md', /title: .*\n(.*\n)status: draft/, 'title: Mine\n$1status: publish');
    expect(await project.problems()).toEqual([]);
    project.edit('posts/a.md', '세엣\n\n네엣', '세엣\n\n고친 넷\n\n다섯');
    expect(await project.problems()).toEqual(['posts/a.en.md translation-behind']);
    expect(await project.problems(['posts/a.md'])).toEqual(['posts/a.md translation-behind']);
    expect((await project.translate()).summary).toEqual({ updated: 1 });
    expect(model.takeTexts()).toEqual(['고친 넷', '다섯']);
    expect(project.body('posts/a.en.md')).toBe(
      expected('하나\n\nTwo, by hand.\n\nAnd a note.\n\n세엣\n\n고친 넷\n\n다섯\n'),
    );
    expect(project.read('posts/a.en.md')).toContain('title: Mine\nlanguage: en\nstatus: publish');
    expect(await project.problems()).toEqual([]);
    expect((await project.translate()).summary).toEqual({ unchanged: 1 });
    expect(model.requests).toEqual([]);
  });

  test('a moved block is not sent again', async () => {
    const { model, project } = await translated();
    project.edit('posts/a.md', '하나\n\n두울\n\n세엣\n\n네엣', '세엣\n\n네엣\n\n하나');
    await project.translate();
    expect([project.body('posts/a.en.md'), model.requests]).toEqual([expected('세엣\n\n네엣\n\n하나\n'), []]);
  });

  test('a corrected block whose source changed is a conflict, and --force replaces only that', async () => {
    const { model, project } = await translated();
    project.edit('posts/a.en.md', garble('하나'), 'One.');
    project.edit('posts/a.en.md', garble('세엣'), 'Three.');
    project.edit('posts/a.md', '세엣', '새로운 셋');
    const before = project.read('posts/a.en.md');
    const { code, stdout } = await project.run(['translate', '--to', 'en']);
    expect([code, project.read('posts/a.en.md'), model.requests]).toEqual([3, before, []]);
    expect(stdout).toMatch(/posts\/a\.md:11: error: .* corrected in posts\/a\.en\.md:\d+/);
    await project.translate(['posts'], { force: true });
    expect(project.body('posts/a.en.md')).toBe(expected('One.\n\n두울\n\n새로운 셋\n\n네엣\n'));
    const [run] = readdirSync(project.path('.blog/replaced'));
    expect(project.read(`.blog/replaced/${run}/posts/a.en.md`)).toBe(before);
  });

  test('a record of a newer version is refused', async () => {
    const { project } = await translated();
    project.edit('posts/a.en.md', 'translated: 1.', 'translated: 2.');
    const { posts } = await project.translate(['posts/a.md']);
    expect(posts[0]?.messages[0]?.text).toContain('newer blog');
  });
});

test("a person's own translation, a private post and a path outside the project are left alone", async () => {
  const { model, project } = await setUp({
    'posts/a.md': korean('글'),
    'posts/a.en.md': '---\nslug: mine\n---\nMine.',
    'posts/p.md': korean('비밀', 'status: private\n'),
    'posts/q.md': korean('비밀', 'password: open\n'),
    'posts/x.md': korean('글', 'translations: { en: ../../out.md }\n'),
  });
  const { posts } = await project.translate(['posts'], { force: true });
  expect(posts.map(({ messages }) => messages[0]?.code)).toEqual([
    'other-translation',
    'private-post',
    'private-post',
    'bad-translation',
  ]);
  expect(model.requests).toEqual([]);
  await project.translate(['posts/q.md']);
  expect(project.read('posts/q.en.md')).toContain('password: open');
});

test('a long post goes in small parts, as the dry run says, and a run that stops does not pay twice', async () => {
  const sentences = (from: number, count: number) =>
    Array.from({ length: count }, (_, at) => `문장 ${from + at}번은 **이렇게** 길게 이어집니다.`);
  const body = `${sentences(0, 150).join(' ')}\n\n${sentences(150, 100)
    .map((each) => `- ${each}`)
    .join('\n')}`;
  const { model, project } = await setUp({ 'posts/a.md': korean(body) });
  const dry = await project.run(['translate', '--to', 'en', '--dry-run']);
  const planned = Number(
    new RegExp(`Would send (\\d+) requests to tiny at ${model.url}: about \\d+ tokens`).exec(dry.stdout)?.[1],
  );
  expect([planned > 4, model.requests, project.exists('.blog')]).toEqual([true, [], false]);

  model.script = (request, count) => (count === 3 ? new Promise(() => {}) : translator()(request, count));
  const running = await project.spawn(['translate', '--to', 'en']);
  await running.waitFor(new RegExp(`part 3/${planned}`));
  await expect.poll(() => model.requests.length).toBe(3);
  running.child.kill('SIGKILL');
  await running.done;
  expect(project.exists('posts/a.en.md')).toBe(false);

  const { stdout } = await project.run(['translate', '--to', 'en']);
  expect(model.requests).toHaveLength(planned + 1);
  expect(stdout).toContain(`${(planned - 2) * 100} tokens in, ${(planned - 2) * 20} out`);
  // At worst a token for each two bytes, and an answer as long as the question.
  for (const { system, input } of model.requests)
    expect(Buffer.byteLength(system + input + input) / 2).toBeLessThan(4000);
  expect(project.body('posts/a.en.md')).toBe(`${expected(body)}\n`);
  expect(readdirSync(project.path('.blog/answers'))).toEqual([]);
});

test('one post that fails does not stop the others', async () => {
  const { model, project } = await setUp({ 'posts/a.md': korean('거절'), 'posts/b.md': korean('글') });
  model.script = (request, count) =>
    request.input.includes('거절') ? new Reply(400, { error: 'no' }) : translator()(request, count);
  expect((await project.translate()).posts.map(({ action }) => action)).toEqual(['failed', 'created']);
});

test('a source that is saved during the run is left alone, and the next run sends only what is new', async () => {
  const { model, project } = await setUp({ 'posts/a.md': korean('하나') });
  model.script = (request, count) => {
    project.write('posts/a.md', korean('하나\n\n두울'));
    return translator()(request, count);
  };
  expect((await project.translate()).posts).toMatchObject([{ messages: [{ code: 'file-changed' }] }]);
  expect((await project.translate()).summary).toEqual({ created: 1 });
  expect(model.takeTexts()).toEqual(['제목', '하나', '두울']);
});

test('an address that several languages share keeps leading to the same post', async () => {
  const { project } = await setUp({
    '_config.yml': 'permalink: /:title/\n',
    '_posts/ko/2025-01-01-a.md': korean('[다음](/b/)'),
    '_posts/ko/2025-01-02-b.md': korean('글'),
    '_posts/de/2025-01-02-b.md': '---\nlang: de\n---\nText',
  });
  await project.translate(['_posts/ko/2025-01-01-a.md']);
  expect(project.body('_posts/en/2025-01-01-a.md')).toBe(expected('[다음](../ko/2025-01-02-b.md)\n'));
});
