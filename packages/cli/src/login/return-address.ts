/** The first release whose authorise page takes an `http://127.0.0.1` return address in every environment. */
const LOOPBACK_SINCE = 7;

/**
 * Why the site would not send the browser back to a port on this machine, if it would not. The page shows its refusal
 * only to a user who is logged in, so it has to be foreseen.
 */
export function whyNoReturn(page: URL, version: string | undefined): string | undefined {
  if (version && Number.parseInt(version, 10) >= LOOPBACK_SINCE) return undefined;
  // Only a site in the `local` environment offers passwords over plain HTTP, and it takes any return address.
  if (page.protocol === 'http:') return undefined;
  return version
    ? `WordPress ${version} cannot hand the password to this terminal, so you will paste it.`
    : 'This site hides its version, and only WordPress 7.0 or later can hand the password to this terminal, so you will paste it.';
}
