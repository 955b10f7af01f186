import { describe, expect, it } from 'vitest';
import { render } from '../../../../../tests/support/render-cases.ts';
import { isRightToLeft, withoutDirection } from './direction.ts';

it('adds nothing to prose, images, uncoloured code and a small table', async () => {
  const body =
    "It's at https://example.com/short.\n\n![a](a.png)\n\n```\n" +
    `${'long '.repeat(40)}\n\`\`\`\n\n| A | B | C | D |\n|-|-|-|-|\n| 1 | 2 | 3 | 4 |`;
  expect((await render(body)).content).not.toContain('blog-aid');
});

it('leaves a shortcode in a link whole', async () => {
  const shortcode = `[icon name=${'a'.repeat(40)}]`;
  expect((await render(`[See ${shortcode}](/a/)`)).content).toContain(shortcode);
});

it("keeps code left to right inside the author's own right-to-left HTML", async () => {
  const { content } = await render('<div dir="rtl">\n\n```\nrun();\n```\n\n</div>');
  expect(content).toMatch(/<code><span [^>]*dir="ltr"[^>]*><span [^>]*>run\(\);</);
});

it('knows the languages that run right to left', () => {
  const codes = ['he', 'he_IL', 'ar-EG', 'fa', 'pa-Arab', 'en', 'arn', 'ko', ''];
  expect(codes.filter(isRightToLeft)).toEqual(codes.slice(0, 5));
});

describe.each(['blocks', 'html'] as const)('a right-to-left post as %s', (format) => {
  it("turns each page, and comes back with the author's own section", async () => {
    const body = 'One.\n\n<!--nextpage-->\n\n<section>Two.</section>';
    const [plain, turned] = await Promise.all(
      [false, true].map((rightToLeft) => render(body, { format, rightToLeft })),
    );
    expect(turned?.content.match(/dir="rtl"/g)).toHaveLength(2);
    expect(withoutDirection(turned?.content ?? '').replace(/\n{3,}/g, '\n\n')).toBe(plain?.content);
  });
});
