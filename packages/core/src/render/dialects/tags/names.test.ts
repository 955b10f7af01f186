import { expect, it } from 'vitest';
import { DIALECT_NAMES, type DialectName, dialectOf } from '../../../../../../tests/support/dialects.ts';
import { render, resolveAll } from '../../../../../../tests/support/render-cases.ts';
import type { HandlerName } from './handlers.ts';
import { EVERYWHERE, IN_THEMES, type TagNames } from './names.ts';

/** A tag's arguments, its body if it is a pair, and the plain Markdown that must give the same blocks. */
type Sample = [args: string, body: string | undefined, plain: string];

const PAGE = 'https://example.com/';
const SITES: Record<string, string> = {
  vimeo: 'https://vimeo.com/12',
  dailymotion: 'https://www.dailymotion.com/video/12',
  bilibili: 'https://www.bilibili.com/video/av12',
  twitch: 'https://www.twitch.tv/videos/12',
  tencent: 'https://v.qq.com/x/page/12.html',
  googleDrive: 'https://drive.google.com/file/d/12/view',
  instagram: 'https://www.instagram.com/p/12/',
  spotify: 'https://open.spotify.com/track/12',
  speakerdeck: 'https://speakerdeck.com/player/12',
  slideshare: 'https://www.slideshare.net/slideshow/embed_code/key/12',
  gist: 'https://gist.github.com/12',
  codepen: 'https://codepen.io/anon/pen/12',
  jsfiddle: 'https://jsfiddle.net/12/',
  codesandbox: 'https://codesandbox.io/s/12',
  asciinema: 'https://asciinema.org/a/12',
  giphy: 'https://giphy.com/gifs/12',
  caniuse: 'https://caniuse.com/12',
};
const DETAILS = ':::details Ferry\nA\n:::';

const SAMPLES: Record<HandlerName, Sample | ((name: string) => Sample)> = {
  callout: ['type="tip" title="Ferry"', 'A', '> [!tip] Ferry\n> A'],
  fold: ['Ferry', 'A', DETAILS],
  spoiler: ['Ferry', 'A', DETAILS],
  tabs: ['', '<!-- tab One -->\nA\n<!-- endtab -->', '> [!tab] One\n> A'],
  tab: ['One', 'A', '> [!tab] One\n> A'],
  quotation: ['author="Ann"', 'A', '> A\n>\n> — Ann'],
  center: ['', 'A', ':::center\nA\n:::'],
  toc: ['', undefined, '[TOC]'],
  contents: ['', '*A*', '*A*'],
  gallery: ['', '![A](a.png)', ':::gallery\n![A](a.png)\n:::'],
  columns: ['', '- A', '- A'],
  column: ['', 'A', ':::column\nA\n:::'],
  highlight: ['js', '*a*', '```js\n*a*\n```'],
  raw: ['', '{{ a }}', '{\\{ a }}'],
  codeBlock: ['lang:js', '*a*', '```js\n*a*\n```'],
  diagram: (name) => ['', '*a*', `\`\`\`${name}\n*a*\n\`\`\``],
  math: ['', 'a_1', '$$\na_1\n$$'],
  leftOut: ['', 'A', ''],
  address: ['"a.md"', undefined, ''],
  postPath: ['a', undefined, '{% post_url a %}'],
  postLink: ['a Ferry', undefined, '[Ferry]({% post_url a %})'],
  assetPath: ['/a.png', undefined, '/a.png'],
  assetLink: ['a.pdf Ferry', undefined, '[Ferry](a.pdf)'],
  anchor: [`Ferry ${PAGE}`, undefined, `[Ferry](${PAGE})`],
  button: [`${PAGE}, Ferry, fas fa-ship`, undefined, `[Ferry](${PAGE}){.button}`],
  card: [`url="${PAGE}" title="Ferry"`, undefined, `> [!link-card] [Ferry](${PAGE})`],
  repository: ['a/b', undefined, '> [!link-card] [a/b](https://github.com/a/b)'],
  site: (name) => ['12', undefined, SITES[name] ?? ''],
  youtube: ['abc', undefined, 'https://www.youtube.com/watch?v=abc'],
  tweet: ['ann 12', undefined, 'https://twitter.com/ann/status/12'],
  picture: ['a.png Ferry', undefined, '![Ferry](a.png)'],
  player: ['a.mp4', undefined, '![](a.mp4)'],
  frame: [PAGE, undefined, `<${PAGE}>`],
  element: (name) => ['Ferry', undefined, `<${name}>Ferry</${name}>`],
  mark: ['Ferry blue', undefined, '<mark>Ferry</mark>'],
  underline: ['Ferry', undefined, '<u>Ferry</u>'],
  styledText: ['center large, Ferry, again', undefined, 'Ferry, again'],
  checkbox: ['green checked, Ferry', undefined, '☑ Ferry'],
  hideInline: ['Ferry,,#fff', undefined, 'Ferry'],
  abbr: ['FY Ferry', undefined, '<abbr title="Ferry">FY</abbr>'],
  ruby: ['船|fune', undefined, '<ruby>船<rt>fune</rt></ruby>'],
  param: ['title', undefined, 'Ferry'],
  comment: ['', 'A', ''],
};

const rowsOf = (dialect: DialectName, names: TagNames = {}) =>
  Object.entries(names).flatMap(([handler, each]) =>
    each.split(/\s+/).map((name) => [name, dialect, handler as HandlerName] as const),
  );
const themes = [...rowsOf('hexo', IN_THEMES), ...DIALECT_NAMES.flatMap((name) => rowsOf(name, dialectOf(name).tags))];
const rendered = (body: string, name: DialectName) =>
  render(`${body}\n\n## End`, {
    dialect: { ...dialectOf(name), variables: { 'page.title': 'Ferry' } },
    resolve: resolveAll,
  });

it.each([...rowsOf('none', EVERYWHERE), ...themes])('reads %s in %s', async (name, dialect, handler) => {
  const sample = SAMPLES[handler];
  const [args, body, plain] = typeof sample === 'function' ? sample(name) : sample;
  const liquid = `{% ${name.replace('postUrl', 'post_url')} ${args} %}${body ? `\n${body}\n{% end${name} %}` : ''}`;
  const { content, messages } = await rendered(name.endsWith('ref') ? `{{< ${name} ${args} >}}` : liquid, dialect);
  if (handler === 'address') expect(content).toMatch(/<p>\/[\w-]+\/a\.md<\/p>/);
  else expect(content).toBe((await rendered(plain, 'none')).content);
  expect(messages.filter(({ code }) => code === 'template-tag')).toHaveLength(handler === 'leftOut' ? 1 : 0);
});

it("leaves a theme's tag as text where there is no generator", async () => {
  for (const [name] of themes) {
    const { content, messages } = await rendered(`{% ${name} hello, world %}`, 'none');
    expect(content).toContain(`{% ${name} hello, world %}`);
    expect(messages).toMatchObject([{ code: 'template-tag' }]);
  }
});
