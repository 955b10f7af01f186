import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { render, renderCases, resolveAll } from '../../../../tests/support/render-cases.ts';
import type { RenderOptions } from './options.ts';
import { RENDERER_VERSION } from './version.ts';

// A run skips a post whose text and RENDERER_VERSION are unchanged, so new markup reaches it only if the version is raised.
// The hashes are no snapshot on purpose: `vitest -u` must not be able to accept a change.

/** For one renderer version: by case, a hash of its input and a hash of its output, separated by a space. */
const recorded: { version: number; cases: Record<string, string> } = JSON.parse(
  readFileSync(new URL('cases/hashes.json', import.meta.url), 'utf8'),
);

const VARIANTS: Partial<RenderOptions>[] = [
  { resolve: resolveAll },
  { resolve: resolveAll, format: 'html' },
  { resolve: resolveAll, editor: { blocks: ['core/paragraph'], footnotes: false } },
  {
    source: 'https://example.com/a',
    language: 'ko',
    ads: {
      unit: { kind: 'adsense', client: 'ca-pub-1', slot: '2', format: 'auto' },
      positions: ['top', 'after-first-paragraph', 'after-first-h2', 'middle', 'bottom'],
    },
  },
];

const hash = (value: unknown) => createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 12);

async function hashesOf(body: string) {
  const renderings = await Promise.all([...VARIANTS.map((options) => render(body, options)), render(body, {}, 'html')]);
  return `${hash(body)} ${hash(renderings.map(({ content, footnotes }) => [content, footnotes]))}`;
}

it('renders the same input the same way until RENDERER_VERSION is raised', async () => {
  const cases: Record<string, string> = {};
  for (const { name, body } of renderCases) cases[name] = await hashesOf(body);

  const changed = Object.entries(cases).flatMap(([name, now]) => {
    const before = recorded.cases[name];
    return before !== now && before?.split(' ')[0] === now.split(' ')[0] ? name : [];
  });
  if (recorded.version === RENDERER_VERSION)
    expect(changed, 'These cases render differently. Raise RENDERER_VERSION in render/version.ts').toEqual([]);

  const current = { version: RENDERER_VERSION, cases };
  const advice = `A case or the version has changed. Write this to cases/hashes.json:\n${JSON.stringify(current, null, 2)}\n`;
  expect(recorded, advice).toEqual(current);
});
