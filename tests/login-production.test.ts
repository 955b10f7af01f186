import { describe, expect, test } from 'vitest';
import { logIn } from './support/browser.ts';
import { createProject, needs, OLDEST_WORDPRESS, startSite } from './support/index.ts';
import { startTlsProxy } from './support/tls.ts';

const LINK = /https\S+authorize-application\S+(?=\n)/;

/** Starts `blog login` over HTTPS, and approves it in the browser. */
async function approve(site) {
  const secure = await startTlsProxy(site);
  const project = createProject({}, secure.trust);
  const running = await project.spawn(['login', secure.url]);
  const page = await logIn({ ...site, url: secure.url });
  expect((await page.goto((await running.waitFor(LINK))[0])).status()).toBe(200);
  await page.click('#approve');
  async function paste() {
    const password = await page.inputValue('#new-application-password-value');
    running.child.stdin.write(`admin\n${password}\n`);
  }
  return { project, running, paste };
}

describe.runIf(needs('browser'))('on a production site', { tags: ['long'] }, () => {
  test('7.1 hands the password back, unless it hides its version', async () => {
    const site = await startSite({ environment: 'production', roles: [] });
    const open = await approve(site);
    expect((await open.running.done).stdout).toContain('Logged in to https://');

    await site.addPlugin('hide', "remove_action('wp_head', 'wp_generator');");
    const hidden = await approve(site);
    await hidden.paste();
    expect(await hidden.running.done).toMatchObject({ code: 0, stderr: expect.stringContaining('hides its version') });
  });

  test.runIf(needs('oldest-wordpress'))('6.1 shows the password to paste, and doctor warns of its editor', async () => {
    const site = await startSite({ environment: 'production', wordpress: OLDEST_WORDPRESS, roles: [] });
    const { project, running, paste } = await approve(site);
    await paste();
    expect(await running.done).toMatchObject({ code: 0, stderr: expect.stringMatching(/6\.1\.\d+ cannot/) });
    const { json } = await project.run(['doctor', '--json']);
    expect(json.messages).toMatchObject([{ level: 'warning', code: 'editor-drops-stamp' }]);
  });
});
