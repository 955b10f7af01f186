import type { Page } from 'playwright-core';
import { beforeAll, describe, expect, it } from 'vitest';
import { newPage } from './support/browser.ts';
import { needs, useSite } from './support/index.ts';
import { render, renderCases } from './support/render-cases.ts';

const CODE = [
  'https://example.com/first.mp3',
  '[audio src="https://example.com/a.mp3"] [gallery] [[gallery]] [embed]https://example.com/b.mp3[/embed]',
  'https://example.com/second.mp3',
  '  HTTPS://example.com/third.mp3',
  '',
  '&amp; &#91; &copy; a && b <T> \\ \\\\ \\n \\0 "q" \'s\' -- ... (c) :) 1x2 Wordpress',
  '<!-- wp:x --> <!--more--> <!--nextpage--> -->',
  '\tTab, and two spaces  ',
].join('\n');
const INLINE = CODE.replaceAll('\n', ' ').trim();
const indented = (text: string) => text.replace(/^/gm, '  ');
const fence = `\`\`\`\n${CODE}\n\`\`\``;
const BODY = [
  fence,
  `- Item\n\n${indented(fence)}`,
  `Inline \`${INLINE}\`.[^n]`,
  `## \`${INLINE}\``,
  `| A |\n| - |\n| \`${INLINE}\` |`,
  `[^n]: \`${INLINE}\``,
].join('\n\n');

const caseBody = (name: string) => renderCases.find((found) => found.name === name)?.body ?? '';

describe.runIf(needs('browser'))('a post in the stock theme', () => {
  const site = useSite();
  let page: Page;
  beforeAll(async () => {
    page = await newPage();
  });

  const combinations = (['blocks', 'html'] as const).flatMap((format) =>
    (['administrator', 'author'] as const).map((role) => ({ format, role })),
  );

  describe.each(combinations)('as $format by an $role', ({ format, role }) => {
    async function visit(body: string) {
      const { content, footnotes } = await render(body, { format });
      const post = { title: 'Post', status: 'publish', content, meta: footnotes ? { footnotes } : {} };
      const stored = await site.rest('POST', '/wp/v2/posts', post, role);
      await page.goto(stored.link, { waitUntil: 'domcontentloaded' });
      return { content, stored: stored.content.raw, article: page.locator('.entry-content').first() };
    }

    it('shows code character for character', async () => {
      const { article } = await visit(BODY);
      const shown = (await article.locator('code').allTextContents()).map((code) => code.replace(/\n$/, ''));
      expect(shown).toEqual([CODE, CODE, INLINE, INLINE, INLINE, INLINE]);
    });

    it('shows callouts, tasks, notes, tables and wrapped prose, stored as they were sent', async () => {
      const body = `${['callouts', 'footnotes', 'tables', 'prose'].map(caseBody).join('\n')}\n- [x] done\n`;
      const { article, content, stored } = await visit(body);
      expect(stored).toBe(content);
      const callout = await article.locator('.callout-note').evaluate((node) => {
        const style = node.ownerDocument.defaultView.getComputedStyle(node);
        return [style.borderLeft, style.backgroundColor];
      });
      expect(callout).toEqual(['4px solid rgb(9, 105, 218)', 'rgba(9, 105, 218, 0.08)']);
      expect(await article.locator('li', { hasText: '☑ done' }).count()).toBe(1);
      const href = await article.locator('sup a').first().getAttribute('href');
      expect(await article.locator(`li${href}`).innerText()).toContain('First, with a link.');
      expect(await article.locator('p br').count()).toBe(0);
      expect(await article.innerText()).toContain('[gallery], [sic]');
    });

    it('shows math in the line and on its own', async () => {
      const { article } = await visit(caseBody('math'));
      expect(await article.locator('p', { hasText: 'Euler' }).locator('math').count()).toBe(3);
      expect(await article.locator('math[display=block]').count()).toBe(3);
      expect(await article.locator('mfrac').isVisible()).toBe(true);
      expect(await article.locator('br').count()).toBe(0);
    });
  });
});
