import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { beforeAll, describe, expect, it } from 'vitest';
import type { RenderOptions } from '../packages/core/src/render/options.ts';
import { openEditor } from './support/browser.ts';
import { judge } from './support/editor-judge.ts';
import { needs, OLDEST_WORDPRESS, specFile, useSite } from './support/index.ts';
import { useOlderBlocks } from './support/older-blocks.ts';
import { render, renderCases, resolveAll } from './support/render-cases.ts';

const examples = (): { name: string; body: string }[] =>
  JSON.parse(readFileSync(specFile(), 'utf8')).map(({ example, markdown }: Record<string, string>) => ({
    name: `example ${example}`,
    body: markdown,
  }));

const contentsOf = async (renderings: ReturnType<typeof render>[]) =>
  (await Promise.all(renderings)).map(({ content }) => content);

const extras: Partial<RenderOptions> = {
  source: 'https://example.com/?a=1&b=[2]',
  ads: { unit: { kind: 'adsense', client: 'ca-pub-1', slot: '2', format: 'auto' }, positions: ['top', 'middle'] },
};

const versions = [
  { version: '7.1.1', newest: true, options: {}, can: needs('browser') },
  {
    version: '6.1',
    newest: false,
    options: { wordpress: OLDEST_WORDPRESS, database: 'mariadb' } as const,
    can: needs('browser', 'oldest-wordpress'),
  },
];

for (const { version, newest, options, can } of versions) {
  describe.runIf(can)(`the block editor of WordPress ${version}`, { tags: newest ? [] : ['long'] }, () => {
    const site = useSite(options);
    let page: Page;
    let blocks: string[];

    beforeAll(async () => {
      page = await openEditor(site);
      const types = await site.rest('GET', '/wp/v2/block-types/core?_fields=name');
      blocks = types.map(({ name }: { name: string }) => name);
    });

    async function expectAccepted(cases: { name: string; body: string }[], more: Partial<RenderOptions> = {}) {
      const editor = { blocks, footnotes: newest };
      const contents = await contentsOf(
        cases.map(({ body }) => render(body, { editor, resolve: resolveAll, ...more })),
      );
      const verdicts = await judge(page, contents);
      verdicts.forEach(({ bad, saved }, index) => {
        expect.soft(bad, cases[index]?.name).toEqual([]);
        if (newest) expect.soft(saved, cases[index]?.name).toBe(contents[index]);
      });
    }

    it('finds fault with wrong markup', async () => {
      const verdicts = await judge(page, ['<!-- wp:heading -->\n<p>x</p>\n<!-- /wp:heading -->', '<p>x</p>']);
      expect(verdicts.map(({ bad }) => bad)).toEqual([['core/heading'], ['core/freeform']]);
    });

    it('accepts our own cases', () => expectAccepted(renderCases));

    it('accepts ads and an attribution line', () => expectAccepted(renderCases, extras));

    it('accepts right-to-left posts', () => expectAccepted(renderCases, { rightToLeft: true }));

    it('accepts coloured code and diagrams', () => expectAccepted(renderCases, { highlight: 'nord', diagrams: true }));

    it.runIf(needs('spec'))('accepts all the CommonMark examples', async () => {
      expect(examples()).toHaveLength(655);
      await expectAccepted(examples());
    });

    it('accepts HTML bodies, with no Classic block', async () => {
      const bodies = await contentsOf(renderCases.map(({ body }) => render(body, { format: 'html' })));
      const contents = await contentsOf(
        bodies.map((body) => render(body, { editor: { blocks, footnotes: false } }, 'html')),
      );
      expect((await judge(page, contents)).flatMap(({ bad }) => bad)).toEqual([]);
    });

    // The editor of 6.1 has no `metadata`.
    if (!newest) return;

    it('keeps metadata on every kind of block', async () => {
      const all = await contentsOf(
        renderCases.map(({ body }) => render(`${body}\n\n<!--nextpage-->`, { resolve: resolveAll })),
      );
      const wholeBlocks = /<!-- wp:([\w-]+) (\{.*?\} )?(\/-->|-->[\s\S]*?<!-- \/wp:\1 -->)/g;
      const kinds = new Map([...all.join('\n').matchAll(wholeBlocks)].map((match) => [match[1], match]));
      const stamped = [...kinds.values()].map(([, name, json = '{}', rest]) => {
        return `<!-- wp:${name} ${JSON.stringify({ ...JSON.parse(json), metadata: { blog: 'stamp' } })} ${rest}`;
      });
      expect(kinds.size).toBeGreaterThanOrEqual(20);
      for (const { saved } of await judge(page, stamped)) {
        expect.soft(saved.split('-->')[0]).toContain('"metadata":{"blog":"stamp"}');
      }
    });

    // This comes last, because it replaces the blocks of the open editor.
    it('accepts our own cases with the blocks of 6.8, but not the markup for 7.1', async () => {
      const editor = { blocks: await useOlderBlocks(page), footnotes: true };
      const options = { editor, resolve: resolveAll, highlight: 'nord', diagrams: true, rightToLeft: true } as const;
      const contents = await contentsOf([
        render('![a|200](a.png)'),
        ...renderCases.map(({ body }) => render(body, options)),
      ]);
      const [forNewest, ...ours] = await judge(page, contents);
      expect(forNewest?.bad).toEqual(['core/image']);
      expect(ours.flatMap(({ bad }) => bad)).toEqual([]);
    });
  });
}
