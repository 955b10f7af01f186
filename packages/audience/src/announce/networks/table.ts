import { type NetworkVariable, type Settings, UsageError } from '@blog/shared';
import { createBluesky } from './bluesky.ts';
import { createMastodon } from './mastodon.ts';
import type { CreateNetwork, Network, NetworkOptions } from './network.ts';
import { pluginNetwork } from './plugin.ts';
import { createX } from './x.ts';

/** `credentials` are the variables that show that the user means to use the network. */
export const BUILT_IN = {
  x: { create: createX, credentials: ['X_ACCESS_TOKEN', 'X_ACCESS_SECRET', 'X_API_SECRET'] },
  bluesky: { create: createBluesky, credentials: ['BLUESKY_HANDLE', 'BLUESKY_APP_PASSWORD'] },
  mastodon: { create: createMastodon, credentials: ['MASTODON_TOKEN'] },
} satisfies Record<string, { create: CreateNetwork; credentials: NetworkVariable[] }>;
export type BuiltInName = keyof typeof BUILT_IN;

export function networkOptions({ downloads }: Settings, { signal, log }: NetworkOptions): NetworkOptions {
  return { proxy: downloads?.proxy, timeout: downloads?.timeout, signal, log };
}

export function configuredNetworks({ networks = {} }: Settings): BuiltInName[] {
  return (Object.keys(BUILT_IN) as BuiltInName[]).filter((name) =>
    BUILT_IN[name].credentials.some((key) => networks[key]),
  );
}

/** Throws if the name is not known, or its settings are wrong. A plugin's announcer takes the place of a built-in one. */
export function createNetwork(name: string, settings: Settings, options: NetworkOptions): Network {
  const announcers = new Map(Object.entries(settings.plugins?.announcers ?? {}));
  const announcer = announcers.get(name);
  if (announcer) return pluginNetwork(name, announcer);
  if (Object.hasOwn(BUILT_IN, name))
    return BUILT_IN[name as BuiltInName].create(settings.networks ?? {}, networkOptions(settings, options));
  const names = [...new Set([...Object.keys(BUILT_IN), ...announcers.keys()])].join(', ');
  throw new UsageError('usage', `there is no network "${name}". --to takes ${names}.`);
}
