/** @module-tag long */
import type { Page } from 'playwright-core';
import { beforeAll, describe, expect, it } from 'vitest';
import { png, post, stored } from './support/blog.ts';
import { newPage } from './support/browser.ts';
import { needs, useSite } from './support/index.ts';
import { CLASSIC_THEME } from './support/needs.ts';
import { openPuller } from './support/pulling.ts';
import { measure, useTheme } from './support/reading.ts';
import { renderCases } from './support/render-cases.ts';

const bodyOf = (name: string) => renderCases.find((found) => found.name === name)?.body ?? '';
const LAYOUT = bodyOf('layout')
  .replace(/\b(?:dunes|ridge|harbour|hero|me)\.jpg/g, 'l.png')
  .replace(/::block[\s\S]*/, '')
  .replace('dim=50 ', '');
const HEBREW = 'שלום, `run()` עולם!\n\n- אחת\n- שתיים\n\n```\nrun();\n```';

/** Some themes, such as Astra, have a rule like this. */
const LIGHT_CODE = 'code { background: #f1f1f1; color: #333 }';

describe.runIf(needs('browser', 'php', 'classic-theme'))("an Author's posts", () => {
  const site = useSite();
  let page: Page;
  let blog: Awaited<ReturnType<typeof openPuller>>;
  let report: Awaited<ReturnType<typeof blog.publish>>;

  beforeAll(async () => {
    const files = {
      'content/reading.md': post({ title: 'Reading' }, bodyOf('reading')),
      'content/plain.md': post({ title: 'Plain', format: 'html' }, bodyOf('reading')),
      'content/layout.md': post({ title: 'Layout' }, LAYOUT),
      'content/hebrew.md': post({ title: 'Hebrew', lang: 'he' }, HEBREW),
      'content/l.png': png(255),
    };
    blog = await openPuller(site, files, { role: 'author', highlight: true });
    report = await blog.publish();
    page = await newPage();
  });

  it('are stored whole', () => {
    expect(report.summary).toEqual({ created: 4 });
    expect(report.codes).not.toContain('markup-stripped');
  });

  describe.each(['twentytwentyfive', 'twentytwentyfour', 'twentytwentythree', CLASSIC_THEME])('on %s', (theme) => {
    beforeAll(() => useTheme(site, theme));

    it.each(['reading', 'plain', 'layout', 'hebrew'])('%s is legible, and does not scroll sideways', async (name) => {
      await page.goto(report.of(`${name}.md`).url);
      await page.addStyleTag({ content: LIGHT_CODE });
      for (const width of [390, 1280]) {
        const found = await measure(page, width);
        expect.soft(found, `at ${width}`).toMatchObject({ overflow: 0, faint: [], wrappedCode: 0 });
        if (name === 'hebrew') expect.soft(found.directions).toEqual({ li: 'rtl', code: 'ltr' });
        if (name !== 'reading' && name !== 'plain') continue;
        expect.soft(found.calloutGap).toBeGreaterThan(12);
        expect.soft(found.cellLines).toBeLessThanOrEqual(4);
        expect.soft(found.text).toContain('Ann’s claim.1,2');
        expect.soft(found.text).toContain('newsletter--1');
        expect.soft(found.images).toEqual(['Light']);
      }
    });
  });

  it("take an editor's word, and nothing of the aids, into their files", async () => {
    const edits = { reading: ['claim', 'view'], plain: ['claim', 'view'], hebrew: ['אחת', 'אחד'] };
    for (const [name, [from = '', to = '']] of Object.entries(edits)) {
      const { id } = report.of(`${name}.md`);
      const before = blog.text(`content/${name}.md`);
      await site.rest('POST', `/wp/v2/posts/${id}`, { content: (await stored(site, id)).content.replace(from, to) });
      await blog.pull({ id: [id] });
      expect.soft(blog.text(`content/${name}.md`)).toBe(before.replace(from, to));
    }
  });
});
