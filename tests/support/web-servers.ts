import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { startGuarded } from '@blog/sandbox/guarded-process';
import { afterFile } from './cleanup.ts';
import { WEB_SERVERS } from './needs.ts';

interface WebServer {
  url: string;
  /** The end of its error log. */
  log(): string;
}

interface Recipe {
  config(folder: string, port: number): string;
  command(configFile: string): string;
  ready: RegExp;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Neither server can pick a port by itself, and another process may take ours first, hence the attempts. */
async function start(recipe: Recipe, attempts = 3): Promise<WebServer> {
  const folder = mkdtempSync(join(tmpdir(), 'blog-web-server-'));
  // Started by root, the workers run as another user.
  chmodSync(folder, 0o777);
  const port = await freePort();
  const file = join(folder, 'server.conf');
  writeFileSync(file, recipe.config(folder, port));
  // They open their log by name, which works for a pipe but not for the socket that Node gives a child.
  const server = startGuarded({ command: 'sh', args: ['-c', `${recipe.command(file)} 2>&1 | cat`], folder });
  afterFile(server.stop);
  try {
    await server.waitFor(recipe.ready);
  } catch (error) {
    if (attempts > 1) return start(recipe, attempts - 1);
    throw error;
  }
  // To the OWASP rules, a numeric host counts against a request.
  return { url: `http://localhost:${port}`, log: server.output };
}

const APACHE_MODULES = ['mpm_event', 'authz_core', 'unique_id', 'proxy', 'proxy_http', 'security2'];

/** Without the audit log, which only root may open. */
function recommendedSettings(): string {
  return readFileSync(WEB_SERVERS.modSecurity, 'utf8')
    .replace(/^SecAuditLog .*/m, '')
    .replace('File unicode.mapping', `File ${dirname(WEB_SERVERS.modSecurity)}/unicode.mapping`);
}

/** Apache in front of a site, with ModSecurity as its makers recommend it and the OWASP rules. */
export function startApache(site: { url: string }, { exclusions = true } = {}): Promise<WebServer> {
  return start({
    command: (file) => `${WEB_SERVERS.apache} -DFOREGROUND -f '${file}'`,
    ready: /resuming normal operations/,
    config: (folder, port) => `
      ${APACHE_MODULES.map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`).join('\n')}
      ServerRoot "${folder}"
      ServerName localhost
      Listen 127.0.0.1:${port}
      PidFile apache.pid
      DefaultRuntimeDir "${folder}"
      ErrorLog /dev/stderr
      User www-data
      Group www-data
      StartServers 1
      ProxyPreserveHost On
      ProxyPass / ${site.url}/ nocanon disablereuse=On
      ${recommendedSettings()}
      SecRuleEngine On
      SecStatusEngine Off
      SecAuditEngine Off
      SecTmpDir "${folder}"
      SecDataDir "${folder}"
      Include /etc/modsecurity/crs/crs-setup.conf
      SecAction "id:900130,phase:1,nolog,pass,setvar:tx.crs_exclusions_wordpress=${Number(exclusions)}"
      Include ${WEB_SERVERS.owaspRules}/*.conf
    `,
  });
}

/** nginx in front of a site. `rate` is that of `limit_req`; otherwise it has its defaults, such as bodies of 1 MB. */
export function startNginx(site: { url: string }, { rate = '' } = {}): Promise<WebServer> {
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  return start({
    command: (file) => `${WEB_SERVERS.nginx} -e stderr -c '${file}'`,
    ready: /start worker process \d/,
    config: (folder, port) => `
      daemon off;
      pid "${folder}/nginx.pid";
      error_log stderr notice;
      events {}
      http {
        access_log off;
        ${temporary.map((name) => `${name}_temp_path "${folder}/${name}";`).join('\n')}
        ${rate && `limit_req_zone $binary_remote_addr zone=all:1m rate=${rate}; limit_req zone=all burst=5 nodelay;`}
        server {
          listen 127.0.0.1:${port};
          location / { proxy_pass ${site.url}; proxy_set_header Host $http_host; }
        }
      }
    `,
  });
}
