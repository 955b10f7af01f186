import type { Role, Sandbox } from '@blog/sandbox';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterFile } from './cleanup.ts';
import { findChromium } from './needs.ts';

type Site = Pick<Sandbox, 'url' | 'account'>;

let browser: Promise<Browser> | undefined;

async function launch(): Promise<Browser> {
  const launched = await chromium.launch({
    executablePath: findChromium(),
    // Test posts name other hosts; the browser must reach none of them.
    args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost', '--no-proxy-server'],
  });
  afterFile(() => {
    browser = undefined;
    return launched.close();
  });
  return launched;
}

/** A page with no cookies. The test file's one browser starts on first use and closes when the file ends. */
export async function newPage(): Promise<Page> {
  browser ??= launch();
  // `startTlsProxy` signs its own certificate.
  const page = await (await browser).newPage({ ignoreHTTPSErrors: true });
  page.setDefaultTimeout(120_000);
  return page;
}

/** A new page that is logged in, and still blank. */
export async function logIn(site: Site, role?: Role): Promise<Page> {
  const page = await newPage();
  const { username, loginPassword } = site.account(role);
  const form = { log: username, pwd: loginPassword };
  const reply = await page.request.post(`${site.url}/wp-login.php`, { form, maxRedirects: 0 });
  if (reply.status() !== 302) throw new Error(`Could not log in as ${username}: ${reply.status()}`);
  return page;
}

/** The block editor, on a new post or an existing one, with `wp.blocks` and `wp.data` ready for `page.evaluate`. */
export async function openEditor(site: Site, options: { post?: number; role?: Role } = {}): Promise<Page> {
  const page = await logIn(site, options.role);
  const screen = options.post ? `post.php?post=${options.post}&action=edit` : 'post-new.php';
  await page.goto(`${site.url}/wp-admin/${screen}`, { waitUntil: 'domcontentloaded' });
  await page.waitForFunction(
    "window.wp?.blocks?.getBlockType('core/paragraph') && wp.data.select('core/editor')?.getCurrentPostId()",
  );
  return page;
}
