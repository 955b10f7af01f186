import { expect, test } from 'vitest';
import { createProject } from '../../../../tests/support/project.ts';
import { starterConfig } from '../scaffold/starter-files.ts';
import { loadSettings } from './load.ts';

const CLIENT = { ADSENSE_CLIENT_ID: 'pub-1' };
const ADSENSE = { ...CLIENT, ADSENSE_SLOT_ID: '2' };
const EXPERIMENT = `ads:
  label: Ads
  experiment:
    start: 2026-01-05
    days: 28
    arms:
      a: { slot: "11", positions: [top] }
      b: { slot: "22", positions: [middle] }
`;

function adsOf(config, env) {
  const { root } = createProject({ '.git/HEAD': '', 'blog.config.yaml': config });
  return loadSettings({ cwd: root, env }).settings.sites.map(({ ads }) => ads);
}

test("a new project's ads are labelled, and the label alone places none", () => {
  expect(adsOf(starterConfig(), ADSENSE)).toMatchObject([{ label: 'Advertisements' }]);
  expect(adsOf(starterConfig(), {})).toEqual([undefined]);
});

test('without the keys the settings have none of them, so no fingerprint changes', () => {
  expect(Object.keys(adsOf('', ADSENSE)[0] ?? {})).toEqual(['unit', 'positions']);
});

test('an experiment needs no slot besides its own, and a site with its own unit stays out of it', () => {
  const sites = 'sites:\n  one: {}\n  two: { ads: { slot: "3", label: false } }\n  three: { ads: { html: x } }\n';
  expect(adsOf(EXPERIMENT + sites, CLIENT).map((ads) => [ads?.experiment?.start, ads?.label])).toEqual([
    ['2026-01-05', 'Ads'],
    [undefined, undefined],
    [undefined, 'Ads'],
  ]);
});

test.each([
  [EXPERIMENT, {}, /needs AdSense.*ADSENSE_CLIENT_ID/],
  [`${EXPERIMENT}  html: x`, CLIENT, /both adsense and html/],
  [EXPERIMENT.replace('"22"', '"11"'), CLIENT, /yaml:\d.*different slots/],
  [EXPERIMENT.replace('01-05', '02-30'), CLIENT, /yaml:4.*a date such as/],
  [EXPERIMENT.replace('28', '1'), CLIENT, /yaml:5.*from 2 to 366/],
  [EXPERIMENT.replace('slot: "22", ', ''), CLIENT, /yaml:8.*slot/],
])('a wrong experiment is refused (%#)', (config, env, error) => {
  expect(() => adsOf(config, env)).toThrow(error);
});
