import { describe, expect, it } from 'vitest';
import { render } from '../../../../../tests/support/render-cases.ts';
import { mergeBody } from '../../pull/merge/merge-body.ts';
import { scanDiagrams } from '../../render/diagrams/identity.ts';
import { readContent } from '../../sync/read/read-content.ts';
import type { RenderTarget } from '../converter.ts';
import { toMarkdown } from '../to-markdown.ts';

const DIAGRAM = '```mermaid\ngraph TD\n  A --> B\n```';

describe.each(['blocks', 'html'] as const)('a pull of %s', { tags: ['slow'] }, (format) => {
  const target: RenderTarget = {
    format,
    editor: { footnotes: true },
    addresses: { local: (url) => url, resolve: () => ({ kind: 'keep' }), image: () => undefined },
  };
  const published = async (body: string) => (await render(body, { format, highlight: 'nord', diagrams: true })).content;
  const pull = (content: string) => toMarkdown(readContent(content, undefined), target, 'Title');

  it.each([
    '```js\nconst a = [gallery] && "Wordpress";\n\n\thttps://example.com/a\n```',
    '```\nplain\n```',
    '```js title="a.js" {1} ins={3} del={4}\na\nb\nc\nd\n```',
    '> ```js\n> a\n> ```',
    DIAGRAM,
    DIAGRAM.replace('mermaid', 'mermaid title="Caption"'),
    DIAGRAM.replace('graph', '---\ntitle: Own\n---\ngraph'),
  ])('gives %j back', async (body) => expect(await pull(await published(body))).toBe(body));

  it("keeps the author's fences when other text was edited", async () => {
    const body = `Before.\n\n~~~js:a.js\na // [!code ++]\n~~~\n\n- b\n\n  ~~~sh\n  c\n  ~~~\n\n${DIAGRAM}\n`;
    const edited = readContent((await published(body)).replace('Before', 'After'), undefined);
    expect(await mergeBody(body, edited, target)).toBe(body.replace('Before', 'After'));
  });

  it('keeps a diagram whose source an old editor has dropped', async () => {
    const body = `Before.\n\n> ${DIAGRAM.replaceAll('\n', '\n> ')}\n`;
    const saved = (await published(body))
      .replace(/,"metadata":\{.*?\}| data-mermaid="[^"]*"/, '')
      .replace('Before', 'After');
    const addresses = { ...target.addresses, diagrams: scanDiagrams(body) };
    expect(saved).not.toContain('mermaid');
    expect(await mergeBody(body, readContent(saved, undefined), { ...target, addresses })).toBe(
      body.replace('Before', 'After'),
    );
  });

  it("writes an editor's alt text into the diagram", async () => {
    const edited = (await published(DIAGRAM)).replace(/alt="[^"]*"/, 'alt="From A to B"');
    expect(await pull(edited)).toBe(DIAGRAM.replace('B\n', 'B\n  accDescr: From A to B\n'));
  });

  it.each([
    [DIAGRAM, /diagram-\w+/, 'other-picture'],
    ['```js\nabc\n```', /abc/, '<strong>abc</strong>'],
  ])('keeps an edit of %j that a fence cannot hold', async (body, from, to) => {
    expect(await pull((await published(body)).replace(from, to))).toContain(to);
  });
});
