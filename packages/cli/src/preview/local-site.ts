import type { Sandbox } from '@blog/sandbox';
import type { SiteSettings } from '@blog/shared';

/** A site's settings, turned to its sandbox. Keys are copied by name, so nothing of the real connection gets through. */
export function localSite({ name, languages, include, ads }: SiteSettings, sandbox: Sandbox): SiteSettings {
  const { username, password } = sandbox.account();
  return {
    name,
    languages,
    include,
    connection: { url: sandbox.url, username, password },
    missing: [],
    ads: ads && { unit: { kind: 'placeholder' }, positions: ads.positions },
  };
}
