import type { Sandbox } from '@blog/sandbox';
import type { SiteSettings } from '@blog/shared';

/** A site's settings, pointed at its sandbox. Keys are copied one by one, so the real connection cannot leak in. */
export function sandboxSettings({ name, languages, include, ads }: SiteSettings, sandbox: Sandbox): SiteSettings {
  const { username, password } = sandbox.account();
  return {
    name,
    languages,
    include,
    // PHP in WebAssembly handles one request at a time, so a request may wait long.
    connection: { url: sandbox.url, username, password, timeout: 300 },
    missing: [],
    ads: ads && { ...ads, unit: { kind: 'placeholder' } },
  };
}
