import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { findMariaDb } from '@blog/sandbox/mariadb';
import { hasNativePhp, prefersNativePhp } from '@blog/sandbox/native-php';

/** Where Debian's `wordpress` package puts 6.1, the oldest version that we support. */
export const OLDEST_WORDPRESS = '/usr/share/wordpress';

/** A theme from before block themes, in Debian's package. */
export const CLASSIC_THEME = `${OLDEST_WORDPRESS}/wp-content/themes/twentytwentyone`;

/** The folder that holds this Node's `include/`. */
export const NODE_FOLDER = dirname(dirname(process.execPath));

function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** Debian's files for the real web servers. */
export const WEB_SERVERS = {
  apache: '/usr/sbin/apache2',
  nginx: '/usr/sbin/nginx',
  modSecurity: '/etc/modsecurity/modsecurity.conf-recommended',
  owaspRules: '/usr/share/modsecurity-crs/rules',
};

export function findChromium(): string | undefined {
  return process.env.CHROMIUM_PATH || findOnPath('chromium', 'chromium-browser', 'google-chrome');
}

/** The CommonMark examples are not ours to copy; COMMONMARK_SPEC names the folder that holds them. */
export function specFile(): string {
  return join(process.env.COMMONMARK_SPEC ?? '', 'commonmark.json');
}

const hasMariaDb = () => Boolean(findMariaDb()) && hasNativePhp(['mysqli']);

const NEEDS = {
  browser: { isMet: () => Boolean(findChromium()), description: 'Chromium on PATH, or CHROMIUM_PATH' },
  php: { isMet: prefersNativePhp, description: 'native PHP 8 with SQLite, GD, DOM and mbstring' },
  mariadb: { isMet: hasMariaDb, description: 'MariaDB, and native PHP with mysqli' },
  'oldest-wordpress': {
    isMet: () => existsSync(OLDEST_WORDPRESS) && hasMariaDb(),
    description: "Debian's wordpress package, MariaDB, and native PHP with mysqli",
  },
  'classic-theme': { isMet: () => existsSync(CLASSIC_THEME), description: "Debian's wordpress-theme-twentytwentyone" },
  'web-servers': {
    isMet: () => Object.values(WEB_SERVERS).every((path) => existsSync(path)) && prefersNativePhp(),
    description: "Debian's apache2, libapache2-mod-security2, modsecurity-crs and nginx, and native PHP",
  },
  spec: { isMet: () => existsSync(specFile()), description: 'COMMONMARK_SPEC, a folder with commonmark.json' },
  compiler: {
    isMet: () =>
      ['c++', 'make', 'python3'].every((name) => findOnPath(name)) && existsSync(join(NODE_FOLDER, 'include/node')),
    description: "a C++ compiler, make, Python and Node's headers, for Bluesky's server",
  },
  script: {
    isMet: () => process.platform === 'linux' && Boolean(findOnPath('script')),
    description: "util-linux's script",
  },
};

/** For `describe.runIf(needs('browser'))`. Prints what is missing and returns false; under CI it throws. */
export function needs(...names: (keyof typeof NEEDS)[]): boolean {
  const missing = names.filter((name) => !NEEDS[name].isMet()).map((name) => NEEDS[name].description);
  if (missing.length === 0) return true;
  if (process.env.CI) throw new Error(`No test may be skipped under CI. Missing: ${missing.join('; ')}.`);
  process.stderr.write(`Skipping tests that need ${missing.join('; ')}.\n`);
  return false;
}
