import type { AdExperiment, AdPosition, AdSettings } from '@blog/shared';
import { describe, expect, it } from 'vitest';
import { render } from '../../../../tests/support/render-cases.ts';
import { withoutAds } from '../convert/content/additions.ts';
import { readPostText } from '../sync/read/stamp/post-text.ts';

const adsense = { kind: 'adsense', client: 'ca-pub-1', slot: '2"', format: 'auto' } as const;

describe.each(['blocks', 'html'] as const)('ads as %s', (format) => {
  const withAds = async (
    body: string,
    positions: AdPosition[],
    unit: AdSettings['unit'] = { kind: 'html', html: 'AD' },
  ) => await render(body, { format, ads: { unit, positions } });
  const words = async (body: string, ...positions: AdPosition[]) =>
    (await withAds(body, positions)).content
      .replace(/<[^>]*>/g, ' ')
      .trim()
      .split(/\s+/)
      .join(' ');

  it.each([
    ['top', 'AD q one two three four'],
    ['after-first-paragraph', 'q one AD two three four'],
    ['after-first-h2', 'q one two AD three four'],
    ['middle', 'q one AD two three four'],
    ['bottom', 'q one two three four AD'],
  ] as const)('stand at %s', async (position, expected) => {
    expect(await words('> ## q\n\none\n\n## two\n\n- three\n- four', position)).toBe(expected);
  });

  it('are left out where the post has no such place', async () => {
    expect((await withAds('- a', ['after-first-h2', 'after-first-paragraph', 'middle'])).ads).toEqual([]);
  });

  it('never stand two in a row', async () => {
    const body = '<!-- ad -->\n<!-- ad -->\n\na\n\n<!-- more -->\n\n<!-- ad -->\n\n## b';
    const positions: AdPosition[] = ['top', 'after-first-paragraph', 'after-first-h2', 'bottom'];
    expect(await words(body, ...positions)).toBe('AD a AD b AD');
    expect((await withAds(body, positions)).ads).toEqual(['manual', 'manual', 'after-first-h2']);
  });

  it('never stand inside anything', async () => {
    const body = '- a\n  <!-- ad -->\n\n> <!-- ad -->\n\n<div>\n\n## b\n\n<!-- ad -->\n\n</div>\n\n`<!-- ad -->`';
    const { ads, messages } = await withAds(body, ['after-first-h2']);
    expect(ads).toEqual([]);
    expect(messages.map(({ code, line }) => `${line} ${code}`)).toEqual(['2 nested-ad', '4 nested-ad', '10 nested-ad']);
  });

  it('load the AdSense script once', async () => {
    const { content } = await withAds('a', ['top', 'bottom'], adsense);
    expect(content.match(/adsbygoogle\.js\?client=ca-pub-1/g)).toHaveLength(1);
    expect(content.match(/data-ad-slot="2&quot;"/g)).toHaveLength(2);
  });

  it('load it on each page of a post, and stand on both sides of a page break', async () => {
    const body = 'a\n\n<!-- ad -->\n\n<!--nextpage-->\n\n<!-- ad -->\n\nb\n\n<div>\n\n<!--nextpage-->\n\n</div>\n\nc';
    const pages = (await withAds(body, ['top', 'bottom'], adsense)).content.split('<!--nextpage-->');
    expect(pages.map((page) => page.match(/adsbygoogle\.js/g)?.length)).toEqual([1, 1, 1]);
    expect(pages.map((page) => page.match(/<ins /g)?.length)).toEqual([2, 1, 1]);
  });

  it('can be a shortcode or a placeholder, with no script', async () => {
    expect((await withAds('a', ['top'], { kind: 'shortcode', shortcode: '[ad id="1"]' })).content).toContain(
      '[ad id="1"]',
    );
    expect((await withAds('a', ['top'], { kind: 'placeholder' })).content).toMatch(/^(?!.*<script).*Advertisement/s);
  });

  const arms = {
    a: { slot: '11', positions: ['top', 'bottom'] },
    b: { slot: '22', positions: ['after-first-paragraph', 'bottom'] },
  } satisfies AdExperiment['arms'];
  const experiment = { start: '2026-01-05', days: 28, arms };
  const body = 'a\n\nb\n\n<!--nextpage-->\n\nc\n\n<!-- ad -->\n\nd';

  it('give each place of an experiment the slots of its arms, and store no unit', async () => {
    const { content, ads } = await render(body, { format, ads: { unit: adsense, positions: ['middle'], experiment } });
    expect(ads).toEqual(['a:top', 'b:after-first-paragraph', 'manual', 'a:bottom', 'b:bottom']);
    const both = 'data-slot-a="11" data-slot-b="22"';
    expect(content.match(/data-slot-[ab][^>]*/g)).toEqual(['data-slot-a="11"', 'data-slot-b="22"', both, both]);
    expect(content).not.toContain('<ins');
    expect(content.split('<!--nextpage-->').map((page) => page.match(/adsbygoogle\.js/g)?.length)).toEqual([1, 1]);
  });

  it('name the arms in a placeholder', async () => {
    const { content } = await render(body, {
      format,
      ads: { unit: { kind: 'placeholder' }, positions: [], experiment },
    });
    expect(content.match(/arm [^<]*/g)).toEqual(['arm a', 'arm b', 'arm a and arm b', 'arm a and arm b']);
  });

  it.each<Omit<AdSettings, 'positions'>>([
    { unit: adsense },
    { unit: adsense, experiment },
    { unit: { kind: 'shortcode', shortcode: '[ad]' } },
    { unit: { kind: 'html', html: 'AD' } },
  ])('keep their label as text, and are still ads to the merge and to pull: %j', async (settings) => {
    const ads: AdSettings = { ...settings, label: '<b>"Ads"\n[gallery]', positions: arms.a.positions };
    const { content } = await render(body, { format, ads });
    const count = settings.experiment ? 4 : 3;
    expect(content.split('&lt;b&gt;&quot;Ads&quot; &#091;gallery]')).toHaveLength(count + 1);
    const { blocks } = readPostText({ content }, { url: '', hookedBlocks: [] });
    expect(blocks.filter(({ kind }) => kind === 'ad')).toHaveLength(count);
    const pulled = withoutAds(
      blocks.map(({ markup }) => ({ source: markup })),
      ads,
    );
    expect(pulled.map(({ source }) => source.replace(/<(?!!-- ad)[^>]*>|\n/g, '')).join('')).toBe('abc<!-- ad -->d');
  });

  it('leave no trace without settings', async () => {
    expect(await render('a\n\n<!-- ad -->\n\nb', { format })).toEqual(await render('a\n\nb', { format }));
  });
});
