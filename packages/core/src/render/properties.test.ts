import fc from 'fast-check';
import { unified } from 'unified';
import { expect, it } from 'vitest';
import { render, renderCases } from '../../../../tests/support/render-cases.ts';
import { createContext } from './context.ts';
import { parseHtml } from './html/parse.ts';
import { textOf } from './html/tree.ts';
import { parseMarkdown } from './markdown/parse.ts';
import type { FoundReference, Reference } from './options.ts';
import { scanReferences } from './scan.ts';

const BITS = [
  ...[
    '\n',
    '\n\n',
    '\n\n',
    ' ',
    '    ',
    '> ',
    '- ',
    '1. ',
    '# ',
    '```\n',
    '`',
    '*',
    '\\',
    '$',
    '$$',
    '%%',
    '==',
    '{: .a}',
    '|',
    '\n|-|\n',
  ],
  ...[
    'a',
    'b.md',
    '[',
    ']',
    '(',
    ')',
    '![x](a.png)',
    '[x](<a b.md>)',
    '[y](a\\_(b).md "t")',
    '[[N#p|l]]',
    '![[a.png]]',
  ],
  ...[
    '[d]',
    '\n\n[d]: d&amp;.md\n',
    '[^n]',
    '\n\n[^n]: ',
    '<div>',
    '</div>',
    '<img src=i.png>',
    '<!--',
    '-->',
    '<pre>',
  ],
  ...['{% post_url p %}', '{{< ref "r" >}}', '{{ x }}', '{% ', ' %}', 'https://example.com/', '[gallery]', '&#91;'],
];
const markdown = fc.array(fc.constantFrom(...BITS), { maxLength: 30, size: 'max' }).map((bits) => bits.join(''));
const seeded = { seed: 1, numRuns: 300 };

it('scans every reference that rendering asks about', async () => {
  const key = ({ use, style, target }: Reference) => `${use} ${style} ${target}`;
  const check = async (body: string) => {
    const scanned = scanReferences(body).map(key);
    const resolve = (reference: FoundReference) => {
      expect(scanned).toContain(key(reference));
      return { kind: 'keep' } as const;
    };
    await render(body, { resolve });
  };
  await fc.assert(fc.asyncProperty(markdown, check), {
    ...seeded,
    examples: renderCases.map(({ body }): [string] => [body]),
  });
});

it('lets no internal mark out', async () => {
  const check = async (body: string, format: 'blocks' | 'html') => {
    expect(JSON.stringify(await render(body, { format }))).not.toMatch(/[\uFDD0-\uFDD3]|%EF%B7%9/);
  };
  await fc.assert(fc.asyncProperty(markdown, fc.constantFrom('blocks', 'html'), check), seeded);
});

it('keeps fenced code as it is, wherever the fence stands', async () => {
  const check = async (code: string, prefix: string, format: 'blocks' | 'html') => {
    const body = `~~~~\n${code}.\n~~~~`.replaceAll('\n', `\n${prefix.replace('-', ' ')}`);
    const [pre = ''] = /<pre[\s\S]*<\/pre>/.exec((await render(prefix + body, { format })).content) ?? [];
    expect(parseHtml(pre, 1).map(textOf).join('').replace(/\n$/, '')).toBe(`${code}.`);
  };
  await fc.assert(
    fc.asyncProperty(markdown, fc.constantFrom('', '> ', '- '), fc.constantFrom('blocks', 'html'), check),
    seeded,
  );
});

it('parses a text in parts as it does whole', () => {
  const context = createContext({ format: 'blocks', editor: { footnotes: true } }, 1, () => []);
  const parse = (body: string, size: number) =>
    JSON.stringify(unified().use(parseMarkdown, context, size).parse(body), (key, value) =>
      key === 'position' ? value.start : value,
    );
  fc.assert(
    fc.property(markdown, (body) => void expect(parse(body, 1)).toBe(parse(body, body.length + 1))),
    seeded,
  );
});
