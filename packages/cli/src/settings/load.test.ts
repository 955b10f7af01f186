import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createProject } from '../../../../tests/support/project.ts';
import { loadSettings } from './load.ts';

const CONFIG = 'blog.config.yaml';
const login = { WORDPRESS_URL: 'example.com', WORDPRESS_USERNAME: 'kim', WORDPRESS_APP_PASSWORD: 'abcd EFGH 1234' };
const adsense = { ADSENSE_CLIENT_ID: 'pub-1', ADSENSE_SLOT_ID: '02' };
const load = (files = {}, env = {}, folder = '.') => {
  const project = createProject({ '.git/HEAD': '', ...files });
  return { ...loadSettings({ cwd: project.path(folder), env }), project };
};
const site = (files, env) => load(files, env).settings.sites[0];

describe('where settings come from', () => {
  test('the environment alone is enough', () => {
    expect(site({}, login)).toEqual({
      connection: { url: 'example.com', username: 'kim', password: 'abcd EFGH 1234' },
      missing: [],
    });
    expect(site({}, { WORDPRESS_URL: 'example.com' })).toEqual({
      missing: ['WORDPRESS_USERNAME', 'WORDPRESS_APP_PASSWORD'],
    });
  });

  test('the environment over .env over the config, and an empty value is none', () => {
    const files = {
      [CONFIG]: 'defaultLanguage: de\ndefaultStatus: pending\nads:',
      '.env': 'DEFAULT_LANGUAGE=fr\nDEFAULT_POST_STATUS=',
    };
    expect(load(files, { DEFAULT_LANGUAGE: '' }).settings).toMatchObject({
      defaultLanguage: 'fr',
      defaultStatus: 'pending',
    });
    expect(load(files, { DEFAULT_LANGUAGE: 'ko' }).settings.defaultLanguage).toBe('ko');
  });

  test('a number may stand in quotes', () => {
    expect(load({ [CONFIG]: 'images: { maxWidth: "1600" }' }).settings.images.maxWidth).toBe(1600);
  });

  test('a copy of .env.example changes nothing', () => {
    const { settings, messages } = load({ '.env': readFileSync(new URL('../../../../.env.example', import.meta.url)) });
    expect({ ...settings, root: '', cwd: '' }).toEqual({ ...load().settings, root: '', cwd: '' });
    expect(messages).toEqual([]);
  });

  test("the root is the config's folder, else the git root, else the current folder", () => {
    const nested = load({ [`a/${CONFIG}`]: 'content: posts', 'a/.env': '', 'a/b/.env/python': '' }, {}, 'a/b');
    expect(nested).toMatchObject({
      settings: { root: nested.project.path('a'), content: nested.project.path('a/posts') },
      envFile: nested.project.path('a/.env'),
    });
    const git = load({ [CONFIG]: '', 'a/.git': '', 'a/b/c': '' }, {}, 'a/b');
    expect([git.settings.root, git.configFile]).toEqual([git.project.path('a'), undefined]);
    const bare = createProject({ '.env': 'DEFAULT_LANGUAGE=fr', 'a/b': '' });
    expect(loadSettings({ cwd: bare.path('a'), env: {} }).settings).toMatchObject({
      root: bare.path('a'),
      defaultLanguage: 'en',
    });
  });

  test('.env and the config as Windows saves them', () => {
    const saved = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`.normalize('NFD'), 'utf16le');
    const env =
      'export WORDPRESS_URL = example.com # mine\nOTHER="a\nWORDPRESS_URL=b"\nnoise\nWORDPRESS_USERNAME=\'김\'\nWORDPRESS_APP_PASSWORD=a#b $c';
    const { settings } = load({
      '.env': saved(env),
      [CONFIG]: saved('project: 1e5\ntaxonomies:\n  tags: { always: [글, 3.10] }'),
    });
    expect(settings).toMatchObject({ project: '1e5', taxonomies: { tags: { always: ['글', '3.10'] } } });
    expect(settings.sites[0].connection).toEqual({ url: 'example.com', username: '김', password: 'a#b $c' });
  });

  test('a misspelt variable gets a suggestion', () => {
    expect(load({ '.env': 'PORT=1\nWORDPRESS_PASSWORD=x\nAD_POSITION=top' }).messages.map(({ text }) => text)).toEqual([
      '.env:2: WORDPRESS_PASSWORD is not used. Did you mean WORDPRESS_APP_PASSWORD?',
      '.env:3: AD_POSITION is not used. Did you mean AD_POSITIONS?',
    ]);
  });
});

describe('the connection', () => {
  test.each(['A-Id: 1; Cookie: a=b; c=d', 'A-Id: 1\nCookie: a=b; c=d', '{"A-Id": "1", "Cookie": "a=b; c=d"}'])(
    'token, proxy and headers %j',
    (headers) => {
      const env = {
        WORDPRESS_URL: 'a.example',
        WORDPRESS_TOKEN: 't',
        WORDPRESS_HEADERS: headers,
        WORDPRESS_ALLOW_HTTP: '1',
        WORDPRESS_TIMEOUT: '1.5',
      };
      expect(
        site(
          { '.env': 'https_proxy=http://old.example' },
          { ...env, HTTPS_PROXY: 'http://p.example', no_proxy: 'b.example' },
        ).connection,
      ).toEqual({
        ...{
          url: 'a.example',
          token: 't',
          headers: { 'A-Id': '1', Cookie: 'a=b; c=d' },
          allowHttp: true,
          timeout: 1.5,
        },
        proxy: { https: 'http://p.example', noProxy: 'b.example' },
      });
    },
  );

  test('a password in the environment outranks a token in .env', () => {
    expect(site({ '.env': 'WORDPRESS_TOKEN=old' }, login).connection.token).toBeUndefined();
  });

  test('every form of every secret is listed', () => {
    const env = {
      ...login,
      WORDPRESS_HEADERS: 'A: Bearer header/secret; B: 1',
      HTTP_PROXY: 'http://u:p%40ssword@p.example',
    };
    const { secrets } = load({ '.env': 'WORDPRESS_APP_PASSWORD=overridden' }, env);
    const forms = [
      'abcd EFGH 1234',
      'abcdEFGH1234',
      'abcd+EFGH+1234',
      'abcd%20EFGH%201234',
      btoa('kim:abcd EFGH 1234'),
      'overridden',
    ];
    expect(secrets).toEqual(
      expect.arrayContaining([...forms, 'header/secret', 'header\\/secret', 'p@ssword', 'p%40ssword']),
    );
    expect(secrets).not.toContain('1');
  });

  test('each named site has its own variables, and never borrows the plain ones', () => {
    const config =
      'sites:\n  ko:\n    url: ko.example\n    usernameEnv: USER_KO\n    passwordEnv: PASS_KO\n    languages: ko\n  my-en:\n';
    const { settings, secrets, messages } = load(
      { [CONFIG]: config },
      { ...login, USER_KO: 'u', PASS_KO: 'korean', WORDPRESS_MY_EN_URL: 'en.example' },
    );
    expect(settings.sites).toEqual([
      {
        name: 'ko',
        languages: ['ko'],
        connection: { url: 'ko.example', username: 'u', password: 'korean' },
        missing: [],
      },
      { name: 'my-en', missing: ['WORDPRESS_MY_EN_USERNAME', 'WORDPRESS_MY_EN_APP_PASSWORD'] },
    ]);
    expect(secrets).toContain('korean');
    expect(messages).toMatchObject([{ code: 'unused-variable' }]);
  });
});

describe('ads', () => {
  test('AdSense from the variables; positions alone are no ads', () => {
    expect(site({}, adsense).ads).toEqual({
      unit: { kind: 'adsense', client: 'ca-pub-1', slot: '02', format: 'auto' },
      positions: ['after-first-h2', 'bottom'],
    });
    expect(site({}, { AD_POSITIONS: 'top' }).ads).toBeUndefined();
    expect(site({}, { ...adsense, AD_POSITIONS: 'none' }).ads.positions).toEqual([]);
  });

  test("the config's shortcode takes the place of AdSense", () => {
    const ads = site(
      { [CONFIG]: 'ads:\n  shortcode: "[ad]"\n  positions: [middle]' },
      { ...adsense, AD_POSITIONS: 'Top, bottom' },
    ).ads;
    expect(ads).toEqual({ unit: { kind: 'shortcode', shortcode: '[ad]' }, positions: ['top', 'bottom'] });
  });

  test("a site's own come first", () => {
    const config = 'sites:\n  a: { ads: { slot: 007 } }\n  b: { ads: false }\n  c: { ads: { html: <hr> } }';
    const units = load({ [CONFIG]: config }, adsense).settings.sites.map(({ ads }) => ads?.unit);
    expect(units).toMatchObject([{ client: 'ca-pub-1', slot: '007' }, undefined, { kind: 'html', html: '<hr>' }]);
  });
});

describe('a problem names its place and its fix, and no secret', () => {
  const refused = (files, env, text) => {
    expect(() => load(files, env)).toThrow(
      expect.objectContaining({ name: 'UsageError', message: expect.stringMatching(text) }),
    );
    expect(() => load(files, env)).not.toThrow(/hunter2/);
  };

  test.each([
    ['project: a\ncontnet: b', /^blog.config.yaml:2: contnet is not a setting. Did you mean content\?$/],
    ['version: 2\nnew: 1', /:1: .*Upgrade blog/],
    ['format: md', /:1: format must be one of blocks, html/],
    ['images:\n  max_width: 9', /:2: .*Did you mean maxWidth/],
    ['```yaml\ncontent: posts\n```', /:1: .*pasted with its code fence/],
    ['images:\n  maxWidth: wide', /:2: images.maxWidth must be a number/],
    ['ads:\n  positions:\n    - top\n    - side', /:4: ads.positions.1 must be one of top/],
    ['ads:\n  shortcode: [ad]', /:2: ads.shortcode must be text/],
    ['ads:\n  slots: 1', /:2: .*Did you mean slot\?/],
    ['ads: { client: ca-pub-1 }', /:1: AdSense needs both.*ADSENSE_SLOT_ID/],
    ['ads: { html: a, shortcode: "[a]" }', /both shortcode and html/],
    ['sites:\n  a:\n    password: hunter2', /:3: sites.a.password holds a secret/],
    ['WORDPRESS_TOKEN: hunter2', /:1: .*holds a secret/],
    ['sites:\n  a: { url: "https://u:hunter2@a.example" }', /:2: sites.a.url holds a secret/],
    ['sites:\n  a: { passwordEnv: hunter2 }', /:2: .*name of a variable/],
    ['sites:\n  a-b:\n  a_b:', /would both read WORDPRESS_A_B_APP_PASSWORD/],
    ['defaults:\n  pages:\n    status: soon', /:3: in the defaults for pages: status/],
    ['defaults:\n  pages: { slug: a }', /belongs to one post/],
    ['defaults:\n  club:\n    password: #hunter2', /:3: password is empty, because/],
    ['exclude:\n  - #private', /:2: exclude is empty/],
    ['content: a\ncontent: b', /:2: content is set twice/],
    ['a: b\n\tc: hunter2', /:[12]: the config is not valid YAML/],
    ['- a', /must be a list of `key: value`/],
  ])('config %j', (config, text) => refused({ [CONFIG]: config }, {}, text));

  test.each([
    ['\nDEFAULT_POST_STATUS=live', /^.env:2: DEFAULT_POST_STATUS must be one of publish, draft/],
    ['ADSENSE_CLIENT_ID=ca-pub-1', /^.env:1: ADSENSE_CLIENT_ID is set, but ADSENSE_SLOT_ID is not/],
    ['ADSENSE_SLOT_ID="><b>', /quote of ADSENSE_SLOT_ID/],
    ['AD_POSITIONS=top,side', /must be one of top/],
    ['WORDPRESS_URL=ftp://a.example', /must be the site's address/],
    ['WORDPRESS_HEADERS=hunter2', /must be `Name: value`/],
    ['WORDPRESS_TIMEOUT=0', /greater than 0/],
    ['WORDPRESS_ALLOW_HTTP=maybe', /true or false/],
    ['WORDPRESS_APP_PASSWORD hunter2', /^.env:1: .*has no "="/],
    [Buffer.from('# caf\xe9', 'latin1'), /^.env:1: .*Windows-1252/],
  ])('.env %j', (text, problem) => refused({ '.env': text }, {}, problem));

  test('the environment', () =>
    refused({}, { DEFAULT_LANGUAGE: '<b>' }, /^the environment variable DEFAULT_LANGUAGE must be a language code/));
});

test('defaults for a folder that does not exist get a warning', () => {
  const config = 'content: content\ndefaults:\n  pages: { type: page }\n  pagez: { type: page }\n  .: { ads: false }';
  expect(load({ [CONFIG]: config, 'content/pages/a.md': 'A' }).messages).toMatchObject([
    { code: 'unused-defaults', text: expect.stringMatching(/:4: the defaults for pagez/) },
  ]);
});
