import type { Sandbox } from '@blog/sandbox';
import type { SiteSettings } from '@blog/shared';

/** A site's settings, turned to its sandbox. Keys are copied by name, so nothing of the real connection gets through. */
export function localSite({ name, languages, include, ads }: SiteSettings, sandbox: Sandbox): SiteSettings {
  const { username, password } = sandbox.account();
  return {
    name,
    languages,
    include,
    // PHP in WebAssembly takes requests in turn, so one may wait for long.
    connection: { url: sandbox.url, username, password, timeout: 300 },
    missing: [],
    ads: ads && { unit: { kind: 'placeholder' }, positions: ads.positions },
  };
}
