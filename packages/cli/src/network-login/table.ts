import type { NetworkLoginModule } from './network-login.ts';

/** The names that `blog login --network` takes. `--help` reads this table, so each module loads lazily. */
export const NETWORK_LOGINS: Record<string, () => Promise<NetworkLoginModule>> = {
  x: () => import('./x.ts'),
  bluesky: () => import('./bluesky.ts'),
  mastodon: () => import('./mastodon.ts'),
  google: () => import('./google.ts'),
};
