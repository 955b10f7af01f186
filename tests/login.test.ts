import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { logIn } from './support/browser.ts';
import { createProject, needs, useSite } from './support/index.ts';

const site = useSite({
  plugins: {
    switch: `if (isset($_SERVER['HTTP_X_OFF'])) add_filter('wp_is_application_passwords_available', '__return_false', 99);`,
  },
});

const LINK = /http\S+authorize-application\S+(?=\n)/;
const git = (project, ...args) => execFileSync('git', args, { cwd: project.root, encoding: 'utf8', stdio: 'pipe' });

describe.runIf(needs('browser'))('in the browser', { tags: ['long'] }, () => {
  test('an approved password is checked and saved, and a callback with another state is ignored', async () => {
    const project = createProject({ '.env': '# Mine\nOTHER=1\nWORDPRESS_URL=\n', '.gitignore': 'dist' });
    git(project, 'init');
    const running = await project.spawn(['login', `${site.url.replace('http://', '')}/wp-admin/`]);
    const [link] = await running.waitFor(LINK);
    const callback = new URL(new URL(link).searchParams.get('success_url'));
    expect((await fetch(`${callback.origin}/?state=other&user_login=someone&password=else`)).status).toBe(403);

    const page = await logIn(site, 'author');
    await page.goto(link);
    await page.click('#approve');
    await page.waitForSelector('text=return to the terminal');
    expect(page.url()).toBe(`${callback.origin}/`);

    const { code, stdout, stderr } = await running.done;
    expect(code, stderr).toBe(0);
    const password = /PASSWORD='([\w ]{29})'\n/.exec(project.read('.env'))[1];
    expect(project.read('.env')).toBe(
      `# Mine\nOTHER=1\nWORDPRESS_URL=${site.url}\nWORDPRESS_USERNAME=author\nWORDPRESS_APP_PASSWORD='${password}'\n`,
    );
    expect(stdout).toMatch(/Next:\n.*blog pull\n.*blog publish --dry-run\n/);
    expect(stdout + stderr).not.toContain(password);
    expect(statSync(project.path('.env')).mode & 0o777).toBe(0o600);
    expect(git(project, 'status', '--porcelain')).toBe('?? .gitignore\n');
    expect((await project.run(['doctor'])).stdout).toMatch(/ok +login +author/i);
  });

  test('a rejection saves nothing', async () => {
    const project = createProject();
    const running = await project.spawn(['login', site.url, '--json']);
    const page = await logIn(site);
    await page.goto((await running.waitFor(LINK))[0]);
    await page.click('#reject');
    expect((await running.done).json.messages).toMatchObject([{ code: 'login-rejected' }]);
    expect(project.exists('.env')).toBe(false);
  });
});

describe('by paste', () => {
  const pasted = () => `${site.account().username}\n${site.account().password}\n`;

  test("saves a named site's variables, and sets aside a token that would outrank them", async () => {
    const project = createProject({
      'blog.config.yaml': 'sites:\n  en:\n  ko: { passwordEnv: KO_PASSWORD }\n',
      '.env': 'WORDPRESS_KO_TOKEN=old-token\n',
    });
    expect((await project.run(['login', site.url, '--paste'], { input: pasted() })).code).toBe(2);
    const { json } = await project.run(['login', site.url, '--paste', '--site', 'ko', '--json'], { input: pasted() });
    expect(json).toMatchObject({ login: { url: site.url, file: '.env' }, messages: [{ code: 'token-disabled' }] });
    expect(project.read('.env')).toMatch(
      /^# WORDPRESS_KO_TOKEN=old-token\nWORDPRESS_KO_URL=.*\nWORDPRESS_KO_USERNAME=.*\nKO_PASSWORD=.*\n$/,
    );
    expect(project.read('.gitignore')).toBe('.env\n');
  });

  test.runIf(needs('script'))('a terminal does not echo the password', async () => {
    const { username, password } = site.account();
    const running = await createProject().spawn(['login', site.url, '--username', username], { terminal: true });
    await running.waitFor(/Application password: /);
    running.child.stdin.write(`${password}\r`);
    const { stdout } = await running.done;
    expect(stdout).toContain('Logged in');
    expect(stdout).not.toContain(password);
  });

  test('saves nothing with a wrong password, with passwords turned off, or into a tracked file', async () => {
    const project = createProject({ '.env': 'OTHER=1\n' });
    const codeOf = async (options) =>
      (await project.run(['login', site.url, '--paste', '--json'], options)).json.messages[0].code;
    expect(await codeOf({ input: 'admin\nwrong password\n' })).toBe('login-failed');
    expect(await codeOf({ input: pasted(), env: { WORDPRESS_HEADERS: 'X-Off: 1' } })).toBe('app-passwords-off');
    git(project, 'init');
    git(project, 'add', '.env');
    expect(await codeOf({ input: pasted() })).toBe('env-tracked');
    expect(project.read('.env')).toBe('OTHER=1\n');
  });
});
