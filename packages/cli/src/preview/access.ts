import { type Line, paint } from '../output/line.ts';
import type { PreviewSite } from './preview-site.ts';

/** How to log in to one local WordPress. Its passwords are generated for this run, so they are safe to print. */
export interface Access {
  site: string | undefined;
  url: string;
  login: { url: string; username: string; password: string };
  env: Record<string, string>;
}

export function accessTo(site: string | undefined, { sandbox }: PreviewSite): Access {
  const { url } = sandbox;
  const { username, password, loginPassword } = sandbox.account();
  return {
    site,
    url,
    login: { url: `${url}/wp-admin/`, username, password: loginPassword },
    env: { WORDPRESS_URL: url, WORDPRESS_USERNAME: username, WORDPRESS_APP_PASSWORD: password },
  };
}

/** Commands that set the variables. The values are a loopback URL, letters and digits, so none needs escaping. */
export function variableLines(env: Record<string, string>, platform: NodeJS.Platform): string[] {
  const lines = (command: (name: string, value: string) => string): string[] =>
    Object.entries(env).map(([name, value]) => `  ${command(name, value)}`);
  if (platform !== 'win32') return lines((name, value) => `export ${name}=${value}`);
  return [
    'PowerShell:',
    ...lines((name, value) => `$env:${name} = '${value}'`),
    'cmd:',
    ...lines((name, value) => `set "${name}=${value}"`),
  ];
}

export function accessLines({ site, url, login, env }: Access): Line[] {
  return [
    '',
    [paint(site === undefined ? 'Preview:' : `Preview of ${site}:`, 'bold'), '  ', paint(`${url}/`, 'cyan')],
    [paint('wp-admin:', 'bold'), ` ${login.url}  user: ${login.username}  password: ${login.password}`],
    'To try other commands on this site, in another terminal:',
    ...variableLines(env, process.platform),
  ];
}
