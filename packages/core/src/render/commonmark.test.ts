import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { needs, specFile } from '../../../../tests/support/needs.ts';
import { render } from '../../../../tests/support/render-cases.ts';
import { parseHtml } from './html/parse.ts';
import { stringify } from './html/stringify.ts';
import { withoutAids } from './reading/aids.ts';

/** Bare addresses become links. */
const DIFFERENT = [610, 613];

/** Without what docs/markdown.md lists for all examples: heading ids, joined lines, and the spelling of the same HTML. */
function normal(html: string): string {
  return stringify(withoutAids(parseHtml(html.trim(), 1)), 'entity')
    .replace(/(<h[1-6]) id="[^"]*"/g, '$1')
    .split(/(<pre[\s\S]*?<\/pre>)/)
    .map((part, index) =>
      index % 2
        ? part
        : part
            .replace(/[ \t]*\n\s*/g, ' ')
            .replace(/ ?(<\/?(?:p|li|[uo]l|blockquote|h\d|hr|br|div)\b[^>]*>) ?/g, '$1')
            .trim(),
    )
    .join('');
}

it.runIf(needs('spec'))('matches the CommonMark examples in HTML format, but for the listed differences', async () => {
  const examples: { example: number; markdown: string; html: string }[] = JSON.parse(readFileSync(specFile(), 'utf8'));
  expect(examples).toHaveLength(655);
  for (const { example, markdown, html } of examples) {
    const matches = expect.soft(normal((await render(markdown, { format: 'html' })).content), `example ${example}`);
    (DIFFERENT.includes(example) ? matches.not : matches).toBe(normal(html));
  }
});
