import { statSync } from 'node:fs';
import { BlogError, type Connection, message, type Settings, type SiteSettings } from '@blog/shared';
import { selectSites } from '../source/sites.ts';
import { editorKeepsMetadata, offersBatches, readVersion } from '../wordpress/about.ts';
import { readRealUser } from '../wordpress/ask-rights.ts';
import { type Client, createClient, ignoreRefusal } from '../wordpress/client.ts';
import type { SiteOptions } from '../wordpress/connect.ts';
import { readSite } from '../wordpress/site.ts';
import { POST, readSchema } from '../wordpress/types.ts';
import { type Check, type CheckName, createDiagnosis, type Diagnosis, flagged, passed } from './check.ts';
import { checkPlugins } from './plugin-checks.ts';
import { CHECKED_CAPABILITIES, checkBatching, checkRole, checkTimezone, checkVersion } from './site-checks.ts';
import { checkWrites } from './write-checks.ts';

const STEPS: CheckName[] = [
  'address',
  'rest',
  'login',
  'role',
  'version',
  'timezone',
  'batching',
  'seo',
  'acf',
  'languages',
  'writes',
  'uploads',
  'deletes',
  'rate',
];

/** The step that an error belongs to. Any other belongs to the step that was under way. */
const STEP_OF: Record<string, CheckName> = {
  'not-wordpress': 'rest',
  'rest-disabled': 'rest',
  challenge: 'rest',
  firewall: 'rest',
  'server-password': 'rest',
  'login-failed': 'login',
  'app-passwords-off': 'login',
  'not-allowed': 'role',
};

async function* walk(client: Client): AsyncGenerator<Check> {
  await client.resolveAddress();
  yield passed('address', client.address.site);
  yield passed('rest', client.address.endpoint);
  const site = await readSite(client);
  yield passed('login', site.user.name);
  yield checkRole({ ...site, user: await readRealUser(client, CHECKED_CAPABILITIES) });
  const [version, keepsStamp, batches, schema] = await Promise.all([
    readVersion(client),
    editorKeepsMetadata(client),
    offersBatches(client),
    readSchema(client, POST).catch(ignoreRefusal),
  ]);
  yield* [
    checkVersion(site, version, keepsStamp, client.address),
    checkTimezone(site),
    checkBatching(batches, client.address),
  ];
  yield* await checkPlugins(client, site, schema ?? {});
  yield* checkWrites(client);
}

function stopAt(step: CheckName, failure: Check, before: Check[]): Check[] {
  return STEPS.map((name, index) => {
    if (name === step) return failure;
    if (index > STEPS.indexOf(step)) return { name, status: 'skipped', text: 'not checked' };
    return before[index] ?? passed(name, name === 'login' ? 'accepted' : 'reached');
  });
}

async function checkConnection(connection: Connection, options: SiteOptions): Promise<Check[]> {
  const client = createClient(connection, options);
  const checks: Check[] = [];
  try {
    for await (const check of walk(client)) checks.push(check);
    return checks;
  } catch (error) {
    if (!(error instanceof BlogError)) throw error;
    // Once the login has worked, what refuses a request is about that request.
    const isLoggedIn = checks.some(({ name }) => name === 'role');
    const step = (isLoggedIn ? undefined : STEP_OF[error.code]) ?? STEPS[checks.length] ?? 'address';
    return stopAt(step, flagged(step, error.code.replaceAll('-', ' '), error.toMessage()), checks);
  } finally {
    await client.close();
  }
}

async function checkSite({ name, connection, missing }: SiteSettings, options: SiteOptions): Promise<Check[]> {
  const fix = `${missing.join(', ') || 'the connection'} not set. Run \`blog login <url>\`, or set the values in .env.`;
  const checks = connection
    ? await checkConnection(connection, options)
    : stopAt('address', flagged('address', 'no credentials', message('error', 'missing-credentials', fix)), []);
  return name ? checks.map((check) => ({ site: name, ...check })) : checks;
}

function checkSettings({ root, content, project }: Settings): Check {
  if (content && !statSync(content, { throwIfNoEntry: false })?.isDirectory()) {
    const fix = `the folder of posts, ${content}, does not exist. Create it, or correct \`content\` in blog.config.yaml.`;
    return flagged('settings', 'no folder of posts', message('error', 'missing-content', fix));
  }
  return passed(
    'settings',
    project ? `project ${project} in ${root}` : 'no `project` id; `blog init` makes one, for --prune',
  );
}

/** Checks the settings and every site, and stores nothing. */
export async function diagnose(settings: Settings, options: SiteOptions = {}): Promise<Diagnosis> {
  const sites = await Promise.all(selectSites(settings, options.site).map((site) => checkSite(site, options)));
  return createDiagnosis([checkSettings(settings), ...sites.flat()]);
}
