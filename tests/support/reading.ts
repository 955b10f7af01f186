import { cpSync } from 'node:fs';
import { basename, isAbsolute } from 'node:path';
import type { Page } from 'playwright-core';
import { activateTheme } from '../../packages/cli/src/preview/activate-theme.ts';
import type { Json, Site } from './site.ts';

/** Switches to a bundled theme by its name, or to another by its folder. */
export async function useTheme(site: Site, theme: string): Promise<void> {
  const copyTo = (folder: string) => isAbsolute(theme) && cpSync(theme, folder, { recursive: true, dereference: true });
  await activateTheme(site, [{ slug: basename(theme), copyTo }]);
}

/** This runs in the page. A text's background is every colour behind it, mixed; a Cover's picture counts as white. */
const MEASURE = `(() => {
  const root = document.querySelector('.entry-content, .page-content, .nv-content-wrap');
  const all = (selector) => [...root.querySelectorAll(selector)];
  const rgba = (colour) => [...colour.match(/[\\d.]+/g).map(Number), 1].slice(0, 4);
  const over = ([r, g, b, a], below) => [r, g, b].map((value, index) => value * a + below[index] * (1 - a));
  const behind = (node) => {
    if (!node) return [255, 255, 255];
    const shade = node.querySelector(':scope > .wp-block-cover__background');
    if (shade) return over([0, 0, 0, Number(getComputedStyle(shade).opacity)], [255, 255, 255]);
    return over(rgba(getComputedStyle(node).backgroundColor), behind(node.parentElement));
  };
  const luminance = (rgb) => rgb.reduce((sum, value, index) => sum + [0.2126, 0.7152, 0.0722][index] *
    (value <= 10 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4), 0);
  const contrast = (node) => {
    const [a, b] = [over(rgba(getComputedStyle(node).color), behind(node)), behind(node)].map(luminance);
    return (Math.max(a, b) + 0.05) / (Math.min(a, b) + 0.05);
  };
  const lines = (node) => {
    const range = document.createRange();
    range.selectNodeContents(node);
    return Math.round(range.getBoundingClientRect().height / (parseFloat(getComputedStyle(node).lineHeight) || 20));
  };
  const hasText = (node) => [...node.childNodes].some((child) => child.nodeType === 3 && child.data.trim());
  const direction = (node) => node && getComputedStyle(node).direction;
  const [first, second] = all('.callout').map((node) => node.getBoundingClientRect());
  return {
    overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
    faint: all(':is(pre, .callout, .wp-block-cover, .has-background) *').filter(hasText)
      .filter((node) => contrast(node) < 4.5).map((node) => node.textContent + ': ' + contrast(node).toFixed(1)),
    wrappedCode: all('pre code').filter((code) => lines(code) > code.textContent.trim().split('\\n').length).length,
    calloutGap: second && second.top - first.bottom,
    cellLines: Math.max(0, ...all('td').map(lines)),
    directions: { li: direction(all('li')[0]), code: direction(all('pre code *').at(-1)) },
    images: all('img').map(({ alt }) => alt),
    text: root.textContent,
  };
})()`;

/** What a reader gets of the open post in a window of this width. */
export async function measure(page: Page, width: number): Promise<Json> {
  await page.setViewportSize({ width, height: 800 });
  return page.evaluate(MEASURE);
}
