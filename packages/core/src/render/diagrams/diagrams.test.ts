import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { render } from '../../../../../tests/support/render-cases.ts';
import type { FoundDiagram } from '../options.ts';
import { draw } from './draw.ts';
import { flowchart } from './flowchart.ts';
import { diagramId, scanDiagrams } from './identity.ts';
import { missingCharacter, rasterize } from './rasterize.ts';

const fence = (source: string) => `\`\`\`mermaid\n${source}\n\`\`\``;

it.each([
  ['graph TD;A-->B;B-->C', 'A → B; B → C'],
  ['flowchart\n시작 --> 끝(["끝 (1)"])', '시작 → 끝 (1)'],
  ['graph LR\nA--yes-->B-. no .->C==>|"a|b"|D', 'A → B (yes); B → C (no); C → D (a|b)'],
  ['graph LR\nA & B ---> my-id\nmy-id{"a; b"}:::hot', 'A → a; b; B → a; b'],
  ['graph LR\nA[fa:fa-car Car] ~~~ ending[/x/]\nclick A "https://example.com"', 'Car; x'],
])('reads the flowchart %j', (source, phrases) => {
  expect(flowchart(source.split('\n')).phrases.join('; ')).toBe(phrases);
});

it('keeps the id of a source, which names its upload', () => {
  expect(diagramId('graph LR;\n  시작-->B{"Ready (yes)?"}')).toBe('70681b49fb9ba294987a');
});

it('warns of a diagram while the setting is off', async () => {
  const { content, messages } = await render(`Text.\n\n${fence('graph TD\nA')}`);
  expect(content).toContain('wp:code');
  expect(messages).toMatchObject([{ level: 'warning', code: 'diagram-as-code', line: 3 }]);
});

describe('with the setting on', { tags: ['slow'] }, () => {
  it.each([
    ['Flowchart: 시작 → 끝', 'graph TD\n시작 --> 끝\nstyle 끝 fill:rgb(1,2,3)'],
    ['Sequence diagram: Ann; Ann → B (1. Hi ♥)', 'sequenceDiagram\nautonumber\nactor A as Ann\nA->>B: Hi #9829;'],
    ['State diagram: ● → On', 'stateDiagram-v2\n[*] --> On'],
    ['Class diagram: A – B; B', 'classDiagram\nA <|-- B\nclass B {\n+swim()\n}'],
    ['Entity relationship diagram: A – B (has)', 'erDiagram\nA }o--|| B : has'],
    ['Chart: a, b', 'xychart-beta\nx-axis ["a", b]\nbar [1, 2]'],
    ['Trip: A', '---\ntitle: Trip\n---\n%%{init: {}}%%\ngraph TD\nA'],
    ['Said so', 'graph TD\naccDescr: Said so\naccTitle: Less\nA'],
  ])('draws "%s", with no black box', async (alt, source) => {
    const drawing = await draw(source);
    expect(drawing.alt).toBe(alt);
    expect(drawing.svg).not.toMatch(/var\(|color-mix|@import/);
    const pixels = await sharp(await rasterize(drawing))
      .greyscale()
      .raw()
      .toBuffer();
    const dark = pixels.filter((value) => value < 100).length / pixels.length;
    expect(dark).toBeGreaterThan(0);
    expect(dark).toBeLessThan(0.05);
  });

  it('has a font for Hangul, and knows when a character has none', async () => {
    const drawn = async (label: string) =>
      sharp(await rasterize(await draw(`graph TD\nA[${label}]`)))
        .raw()
        .toBuffer();
    // A box shows the hex digits of its character, so two that are missing look alike.
    const ink = async (label: string) => (await drawn(label)).filter((value) => value < 100).length;
    expect(await ink('뷁뷁')).toBeGreaterThan(1.8 * (await ink('그그')));
    expect(await missingCharacter('Aé한ㄱ')).toBeUndefined();
    // Tangut, for which a font is rare.
    expect(await missingCharacter('a\u{17000}')).toBe('\u{17000}');
  });

  it.each([
    ['pie\n"a": 1', '"pie" is not'],
    ['graph TD\nA --> B\nA@{ shape: cloud }', '"A@{ shape: cloud }" is not understood'],
    ['graph TD\nsubgraph a\nA', 'no "end"'],
    ['stateDiagram\nA --> B\nnote left of A : why', 'is not understood'],
    ['stateDiagram\nA --> B\nA : Waiting', '"Waiting" would be missing'],
    [`graph TD\n${Array.from({ length: 300 }, (_, at) => `n${at}`).join('-->')}`, 'more than 400'],
    [`stateDiagram\n${'A --> B\n'.repeat(201)}`, 'more than 200 links'],
    ['graph TD', 'stays code'],
  ])('leaves %j as code, with a warning', async (source, cause) => {
    const { content, messages } = await render(fence(source), { diagrams: true });
    expect(content).toMatch(/^<!-- wp:code/);
    expect(messages).toMatchObject([{ code: 'diagram-as-code', text: expect.stringContaining(cause) }]);
  });

  it('finds the same diagrams with and without the parser', async () => {
    const body = `${fence('graph TD\n  A')}\n\n> - ~~~ mermaid title="x"\n>   graph TD\n>   B\n>   ~~~\n\n\`\`\`mermaid\ngraph TD\nC`;
    const found: FoundDiagram[] = [];
    await render(body, {
      diagrams: true,
      resolveDiagram: (diagram) => ({ kind: found.push(diagram) ? 'keep' : 'text' }),
    });
    expect(found).toHaveLength(3);
    expect([...scanDiagrams(body).keys()]).toEqual(found.map(({ id }) => id));
  });
});
