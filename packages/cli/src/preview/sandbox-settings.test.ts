import type { Sandbox } from '@blog/sandbox';
import { siteSettingsSchema } from '@blog/shared';
import { expect, test } from 'vitest';
import { render } from '../../../../tests/support/render-cases.ts';
import { sandboxSettings } from './sandbox-settings.ts';

test('the preview labels both arms of an experiment, and has nothing of AdSense', async () => {
  const arms = { a: { slot: '11', positions: ['top'] }, b: { slot: '22', positions: ['bottom'] } };
  const unit = { kind: 'adsense', client: 'ca-pub-1', slot: '' };
  const site = siteSettingsSchema.parse({
    ads: { unit, label: 'Ads', experiment: { start: '2026-01-05', days: 7, arms } },
  });
  const { ads } = sandboxSettings(site, { url: 'http://127.0.0.1:1', account: () => ({}) } as unknown as Sandbox);
  const { content } = await render('Text.', { ads });
  expect(content.match(/(?<=>)[^<\n]+/g)).toEqual([
    'Ads',
    'Advertisement: arm a',
    'Text.',
    'Ads',
    'Advertisement: arm b',
  ]);
  expect(content).not.toMatch(/script|ca-pub/);
});
