import { type AdSettings, adSettingsSchema, UsageError } from '@blog/shared';
import { type AdKeys, adKeysSchema } from '@blog/shared/config';
import type { ConfigFile } from './config-file.ts';
import type { Variables } from './variables.ts';

/** Reads the ad settings. For each key, a site's own `ads` wins, then the variables, then the top-level `ads`. */
export function readAds(variables: Variables, { config, placeOf }: ConfigFile, site?: string): AdSettings | undefined {
  const { shape } = adKeysSchema;
  const fromVariables: AdKeys = {
    client: variables.parse('ADSENSE_CLIENT_ID', shape.client),
    slot: variables.parse('ADSENSE_SLOT_ID', shape.slot),
    format: variables.parse('AD_FORMAT', shape.format, (text) => text.toLowerCase()),
    positions: variables.parse('AD_POSITIONS', shape.positions, splitPositions),
  };
  const siteAds = site === undefined ? undefined : config.sites?.[site]?.ads;
  if ((siteAds ?? config.ads) === false) return undefined;
  const siteKeys = siteAds || {};
  const layers = [siteKeys, fromVariables, config.ads || {}];
  const pick = <Key extends keyof AdKeys>(key: Key): AdKeys[Key] =>
    layers.find((layer) => layer[key] !== undefined)?.[key];

  // Only the config can choose a shortcode or HTML, so the variables do not override that choice.
  const decidingLayer = layers.find((layer) => layer !== fromVariables && kindsOf(layer).length > 0);
  const refuse = (problem: string): never => {
    throw new UsageError(
      'invalid-settings',
      `${placeOf(decidingLayer === siteAds ? ['sites', site ?? '', 'ads'] : ['ads'])}: ${problem}`,
    );
  };
  const [kind = 'adsense', second] = kindsOf(decidingLayer ?? {});
  if (second) refuse(`ads has both ${kind} and ${second} settings. Keep one kind.`);
  const positions = pick('positions');
  const label = pick('label');
  const common = { positions, ...(label && { label }) };
  if (kind !== 'adsense') return adSettingsSchema.parse({ unit: { ...decidingLayer, kind }, ...common });

  // A site with a slot of its own stays out of the general experiment.
  const experiment = siteKeys.slot ? siteKeys.experiment : pick('experiment');
  const [client, slot = ''] = [pick('client'), pick('slot')];
  if (experiment && !client) refuse('the experiment needs AdSense. Add client here, or set ADSENSE_CLIENT_ID.');
  if (!client && !slot) return undefined;
  if (!client || !(slot || experiment)) {
    const [given, missing] = client
      ? ['ADSENSE_CLIENT_ID', 'ADSENSE_SLOT_ID']
      : ['ADSENSE_SLOT_ID', 'ADSENSE_CLIENT_ID'];
    if (decidingLayer)
      refuse(`AdSense needs both client and slot. Add ${client ? 'slot' : 'client'} here, or set ${missing}.`);
    throw variables.error(given, `is set, but ${missing} is not. Set both for ads, or neither.`);
  }
  // AdSense shows the ID as `pub-...`, and its script wants `ca-pub-...`.
  return adSettingsSchema.parse({
    unit: { kind, client: client.replace(/^pub-/, 'ca-pub-'), slot, format: pick('format') },
    ...common,
    ...(experiment && { experiment }),
  });
}

function kindsOf({ client, slot, shortcode, html, experiment }: AdKeys): string[] {
  return [(client || slot || experiment) && 'adsense', shortcode && 'shortcode', html && 'html'].flatMap(
    (kind) => kind || [],
  );
}

function splitPositions(text: string): string[] {
  return [...new Set(text.toLowerCase().split(/[\s,;]+/))].filter((position) => position !== '' && position !== 'none');
}
