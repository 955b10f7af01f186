import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { runPhpJob, withoutOpeningTag } from './php-job.ts';
import { runtimeFile } from './runtime.ts';
import { addConstants, randomHex } from './site-folder.ts';

export type Role = 'administrator' | 'editor' | 'author' | 'contributor' | 'subscriber';

export interface Account {
  id: number;
  username: string;
  /** The application password, for the REST API. */
  password: string;
  /** For wp-login.php. */
  loginPassword: string;
}

export interface InstallOptions {
  title?: string;
  /** Default: `/%postname%/`. `''` gives plain permalinks. */
  permalinks?: string;
  /** An IANA name. Default: UTC. */
  timezone?: string;
  /** The site's language, such as `de_DE`. It decides how slugs are spelled; no translations are installed. */
  locale?: string;
  /** Serves the second site of a network. Its administrator is not a super admin. */
  multisite?: boolean;
  /** Users to create besides the administrator. Each user's name is its role. */
  roles?: Role[];
}

const NETWORK_DOMAIN = 'network.test';

/** A network picks the site by the request's host, which here changes with each proxy. */
const SUNRISE = "<?php add_filter( 'pre_get_site_by_path', fn() => get_site( 2 ) ?: get_site( 1 ) );";

const ADD_SITE = `
  update_site_option( 'site_admins', array( 'network' ) );
  $site = wp_insert_site( array( 'domain' => $input['domain'], 'path' => '/site/', 'title' => $input['title'], 'user_id' => 1 ) );
  if ( is_wp_error( $site ) ) throw new Exception( $site->get_error_message() );`;

const INSTALL = `
  require_once ABSPATH . 'wp-admin/includes/upgrade.php';
  wp_install( $input['title'], 'admin', 'admin@example.com', true, '', $input['users']['administrator']['loginPassword'] );`;

async function installNetwork(origin: string, folder: string, title: string): Promise<void> {
  const input = { domain: NETWORK_DOMAIN, title };
  const code = await readFile(runtimeFile('network.php'), 'utf8');
  await runPhpJob(origin, folder, { code, input, installing: true });
  await writeFile(join(folder, 'wp-content/sunrise.php'), SUNRISE);
  await addConstants(folder, {
    MULTISITE: true,
    SUBDOMAIN_INSTALL: false,
    SUNRISE: true,
    DOMAIN_CURRENT_SITE: NETWORK_DOMAIN,
    PATH_CURRENT_SITE: '/',
    SITE_ID_CURRENT_SITE: 1,
    BLOG_ID_CURRENT_SITE: 1,
  });
  await runPhpJob(origin, folder, { code: ADD_SITE, input });
}

/** Installs an empty site on a running server, and returns its users. */
export async function installSite(
  origin: string,
  folder: string,
  options: InstallOptions,
): Promise<Partial<Record<Role, Account>>> {
  const users = ['administrator', ...(options.roles ?? [])].map((role) => [
    role,
    { username: role === 'administrator' ? 'admin' : role, loginPassword: randomHex() },
  ]);
  const { title = 'Sandbox', permalinks = '/%postname%/', timezone = 'UTC', locale } = options;
  const input = { title, permalinks, timezone, locale, users: Object.fromEntries(users) };
  const setUp = withoutOpeningTag(await readFile(runtimeFile('set-up.php'), 'utf8'));
  if (!options.multisite) return runPhpJob(origin, folder, { code: INSTALL + setUp, input, installing: true });
  await runPhpJob(origin, folder, { code: INSTALL, input, installing: true });
  await installNetwork(origin, folder, title);
  return runPhpJob(origin, folder, { code: setUp, input });
}
