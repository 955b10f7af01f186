import { HIGHLIGHT_THEMES } from '@blog/shared/highlight-themes';
import { decodeHTML } from 'entities/decode';
import fc from 'fast-check';
import { bundledThemes } from 'shiki/themes';
import { describe, expect, it } from 'vitest';
import { render } from '../../../../../tests/support/render-cases.ts';
import { readFenceInfo } from './fence-info.ts';
import { readNotations } from './notations.ts';

const fence = (info: string, code: string) => `~~~~${info}\n${code}\n~~~~`;
const highlight = 'github-dark-default';
const shown = (content: string) => decodeHTML(/<pre.*<\/pre>/s.exec(content)?.[0].replace(/<[^<>]*>/g, '') ?? '');

it.each([
  ['js title="a b.js" {2}', 'a b.js', '-m--'],
  ["js showLineNumbers filename='a.js'", 'a.js', '----'],
  ['sh:run.sh', 'run.sh', '----'],
  ['diff js:src/a.js', 'src/a.js', '----'],
  ['js:line-numbers=2 {1,3-4} [config.js]', 'config.js', 'm-mm'],
  ['js{1}', undefined, 'm---'],
  ['js app.js mark:2-3', 'app.js', '-mm-'],
  ['go {hl_lines=[1,"3-4"],linenostart=2}', undefined, 'm-mm'],
  ['rust,hl_lines=1 3,name=mod.rs', 'mod.rs', 'm-m-'],
  ['py hl_lines="2 4" linenums="1"', undefined, '-m-m'],
  ['js ins={1} del={2} mark={3} collapse={4}', undefined, 'arm-'],
  ['rust,ignore', undefined, '----'],
  ['js {1-99999999999}', undefined, 'mmmm'],
])('reads the fence %s', (info, title, marks) => {
  const found = readFenceInfo(info);
  expect(found.title).toBe(title);
  expect([1, 2, 3, 4].map((line) => found.markOf(line)?.[0] ?? '-').join('')).toBe(marks);
});

it.each([
  ['js', 'a // [!code ++]|b /* [!code --] */|c', 'added:a|removed:b|c'],
  ['html', '<a> <!-- why [!code focus] -->', 'marked:<a> <!-- why -->'],
  ['py', '  # [!code highlight:2]|a|b|c', 'marked:a|marked:b|c'],
  ['js', '// highlight-next-line|a|// highlight-start|b|// highlight-end|c', 'marked:a|marked:b|c'],
  ['js', 'a // [!code word:a]', 'a'],
  ['js', 'say("[!code ++]")|say("// [!code ++]")', 'say("[!code ++]")|say("// [!code ++]")'],
  ['sh', 'open a#highlight-line|run --highlight-line', 'open a#highlight-line|run --highlight-line'],
  ['md', 'a // [!code ++]', 'a // [!code ++]'],
])('reads the comments in %s: %s', (language, code, expected) => {
  const lines = readNotations(code.replaceAll('|', '\n'), language);
  expect(lines.map(({ text, mark }) => (mark ? `${mark}:${text}` : text)).join('|')).toBe(expected);
});

it('puts no ad between a file name and its code', async () => {
  const positions = ['after-first-paragraph' as const, 'middle' as const];
  const { ads } = await render(fence('js:a.js', 'a'), { ads: { unit: { kind: 'placeholder' }, positions } });
  expect(ads).toEqual([]);
});

describe('highlight', { tags: ['slow'] }, () => {
  it('offers exactly the themes of Shiki', () => expect(HIGHLIGHT_THEMES).toEqual(Object.keys(bundledThemes)));

  it('writes these bytes. If they change, raise RENDERER_VERSION', async () => {
    const { content } = await render(fence('js', 'let a = "b"; // c'), { highlight });
    expect(/<code>.*<\/code>/.exec(content)?.[0]).toBe(
      '<code><span class="blog-aid is-layout-flex" dir="ltr" style="overflow:auto;background-color:#0d1117;box-shadow:0 0 0 0.5em #0d1117">' +
        '<span class="blog-aid" style="width:max-content;flex-shrink:0"><span style="color:#ff7b72">let</span><span style="color:#e6edf3"> a </span><span style="color:#ff7b72">= </span>' +
        '<span style="color:#a5d6ff">"b"</span><span style="color:#e6edf3">; </span><span style="color:#8b949e">// c</span></span></span></code>',
    );
  });

  it('does not depend on the code that was coloured before', async () => {
    const sample = () => render(fence('md', '```ruby\nputs "a"\n```'), { highlight });
    const before = await sample();
    await render(fence('ruby', 'a'), { highlight });
    expect(await sample()).toEqual(before);
  });

  it('keeps every character', async () => {
    const pieces = [
      ...'\n\t "\'`<>&[]/*\\$한😀\u00A0\u001B',
      '&amp;',
      'https://a.b/c',
      'Wordpress',
      'if',
      '<!--',
      'x'.repeat(1001),
    ];
    const code = fc.array(fc.constantFrom(...pieces), { maxLength: 30 }).map((parts) => `a${parts.join('')}b`);
    const language = fc.constantFrom('js', 'sh', 'ansi', 'constructor', 'nothing', '');
    const keeps = fc.asyncProperty(code, language, async (source, name) => {
      expect(shown((await render(fence(name, source), { highlight })).content)).toBe(source);
    });
    await fc.assert(keeps, { seed: 1, numRuns: 150 });
  });

  it('gives one colour to code beyond its limit, and says so', async () => {
    const { content, messages } = await render(fence('js', 'let a;\n'.repeat(30_000)), { highlight });
    expect(content).not.toContain('#ff7b72');
    expect(messages.map(({ code }) => code)).toEqual(['not-highlighted']);
  });
});
