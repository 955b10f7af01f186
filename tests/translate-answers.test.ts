/** @module-tag long */
import { renderFiles } from '@blog/core/offline';
import { settingsSchema } from '@blog/shared';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assistedProject } from './support/assist.ts';
import { garble, startModel, translator } from './support/model-server.ts';

const BLOCKS = [
  '## 제목 하나',
  '문단에 **강조** 및 `code` 및 [링크](https://example.com/a) 있음',
  '수식 $x^2$ 및 각주[^1] 있음',
  '- 항목 하나\n- 항목 *둘*',
  '> 인용한 글',
  '| 머리 | 표 |\n|---|---|\n| 칸 | `c` |',
  '```sh\nls\n```',
  '![그림 설명](https://example.com/p.png "사진 자막")',
  '<div class="box" title="상자">안쪽 글</div>',
];
const INSERTS = [
  ...[
    '<script>x</script>',
    '<img src=x onerror=y>',
    '" onload="y',
    '<!--',
    '</div>',
    '[x](../../a)',
    'https://example.org',
    '[gallery]',
  ],
  ...[
    '{{ x }}',
    '{% x %}',
    '\n\n',
    '\n---\nstatus: publish',
    '```',
    '`',
    '*',
    '**',
    '_',
    '~~',
    '$',
    '|',
    '[',
    ']',
    '\\',
    '⟦1⟧',
    '⟦9⟧',
  ],
  ...['# ', '- ', '1. ', '> ', '[^1]', '"', "'", '&', ' words ', ': ', '2024. '],
];
const change = fc.record({
  text: fc.nat(11),
  at: fc.oneof(fc.constant(0), fc.nat(40)),
  cut: fc.constantFrom(0, 0, 1, 3),
  insert: fc.constantFrom('', ...INSERTS),
});

/** The tags of a rendered post with their addresses, and its code. It shares nothing with the check under test. */
function tagsOf(html: string) {
  const tags = html
    .replace(/ (?:id|alt|title)="[^"]*"| href="#fn-[^"]*"/g, '')
    .match(/<(code|math)\b.*?<\/\1>|<[^<>]*>/gs);
  return tags?.toSorted();
}

test("whatever the model answers, a written translation has its source's structure", async () => {
  const model = await startModel();
  const outcomes = { created: 0, failed: 0 };
  const property = fc.asyncProperty(
    fc.shuffledSubarray(BLOCKS, { minLength: 1, maxLength: 4 }),
    fc.array(change, { minLength: 1, maxLength: 2 }),
    async (blocks, changes) => {
      const source = `---\ntitle: 제목\nlanguage: ko\n---\n\n${blocks.join('\n\n')}\n\n끝[^1]\n\n[^1]: 각주 글\n`;
      const project = assistedProject({ 'posts/a.md': source }, model.env);
      model.script = ({ texts }) => ({
        texts: texts.map(({ id, text }, index) => ({
          id,
          text: changes
            .filter((each) => each.text % texts.length === index)
            .reduce(
              (answer, { at, cut, insert }) => answer.slice(0, at) + insert + answer.slice(at + cut),
              garble(text),
            ),
        })),
      });
      const [{ action }] = (await project.translate()).posts;
      outcomes[action]++;
      if (action === 'failed')
        return void expect([project.exists('posts/a.en.md'), project.read('posts/a.md')]).toEqual([false, source]);
      const settings = settingsSchema.parse({ root: project.root, cwd: project.root, format: 'html' });
      const [translation, original] = (await renderFiles(['posts/a.en.md', 'posts/a.md'], settings)).posts;
      expect(tagsOf(translation.content)).toEqual(tagsOf(original.content));
      expect(Object.keys(translation.fields).sort()).toEqual([...Object.keys(original.fields), 'status'].sort());
      expect(translation.fields.status).toBe('draft');
    },
  );
  await fc.assert(property, { seed: 16, numRuns: 120 });
  expect(Math.min(outcomes.created, outcomes.failed)).toBeGreaterThan(25);
});

const SENTENCE =
  '이 문장은 번역되어야 하는 꽤 긴 문장이고 `code` 하나가 들어 있으며 아직도 끝나지 않고 한참을 더 이어지다가 이제야 끝납니다.';

test.each([
  ['is left in Korean', translator((text) => text), 'nothing is translated'],
  ['drops a paragraph', ({ texts }) => ({ texts: texts.slice(1) }), 'each id'],
  ['doubles one', translator((text) => `${garble(text)}\n\n${garble(text)}`), 'line break'],
  ['loses the code', translator((text) => garble(text).replace('⟦1⟧', '')), 'each ⟦n⟧'],
  ['stops early', translator((text) => (text.includes('⟦') ? 'A ⟦1⟧' : 'A')), 'shorter'],
  ['adds a script', translator((text) => `${garble(text)}<script>`), 'adds "<s"'],
])('an answer that %s is asked for once more, and changes no file', async (_, script, problem) => {
  const model = await startModel(script);
  const project = assistedProject({ 'posts/a.ko.md': `# 제목\n\n${SENTENCE}` }, model.env);
  const [post] = (await project.translate()).posts;
  expect(post.messages).toMatchObject([{ code: 'bad-answer', text: expect.stringContaining(problem) }]);
  expect([model.requests.length, project.exists('posts/a.md')]).toEqual([2, false]);
  expect(model.requests[1].system).toContain(problem);
});
