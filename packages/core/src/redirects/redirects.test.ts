import fc from 'fast-check';
import { expect, test } from 'vitest';
import { choosePaths } from './choose-paths.ts';
import { formatRedirects } from './formats.ts';

const RULES = [
  { from: '/여행/', to: 'https://example.com/%ec%97%ac-2/' },
  { from: '/a "b",$c\\.html', to: 'https://example.com/$d/' },
];

test.each([
  [
    'csv',
    [
      'source,target,regex,code',
      '"/%EC%97%AC%ED%96%89/","https://example.com/%ec%97%ac-2/",0,301',
      '"/a%20%22b%22,$c%5C.html","https://example.com/%24d/",0,301',
    ],
  ],
  [
    'apache',
    [
      'RedirectMatch 301 "^/여행/?$" "https://example.com/여-2/"',
      'RedirectMatch 301 "^/a\\x20\\x22b\\x22\\x2c\\x24c\\x5c\\.html/?$" "https://example.com/\\$d/"',
    ],
  ],
  [
    'nginx',
    [
      'location = "/여행/" { return 301 "https://example.com/%ec%97%ac-2/"; }',
      'location = "/여행" { return 301 "https://example.com/%ec%97%ac-2/"; }',
      'location = "/a \\"b\\",$c\\\\.html" { return 301 "https://example.com/%24d/"; }',
    ],
  ],
])('%s', (format, lines) => expect(formatRedirects(RULES, format)).toBe(`${lines.join('\n')}\n`));

test('a path that cannot be a rule is named, and one that has not moved is no problem', () => {
  const oldPaths = ['/a', '/old/', '/about/', '/wp-admin/', '/?p=1', '/x\ny', '/2020/b/'];
  const [a, b] = choosePaths(
    [
      { file: 'a.md', url: 'https://example.com/a/', oldPaths },
      { file: 'b.md', url: 'https://example.com/b/', oldPaths: ['/2020/b/'] },
    ],
    ['https://example.com/about/'],
  );
  expect([a.redirects, b.redirects]).toEqual([['/old/'], ['/2020/b/']]);
  expect(a.messages.map(({ text }) => JSON.parse(text.split(' gets')[0]))).toEqual(oldPaths.slice(2));
});

test('no rule leads to a rule, and no path has two', () => {
  const path = fc
    .tuple(fc.constantFrom('/a', '/b', '/c', '/A', '/é', '/x/a'), fc.constantFrom('', '/'))
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(
      fc.array(fc.tuple(path, fc.uniqueArray(path, { selector: (each) => each.replace(/\/$/, '') })), { maxLength: 4 }),
      (pairs) => {
        const posts = pairs.map(([now, oldPaths], index) => ({
          file: `${index}.md`,
          url: `https://example.com${encodeURI(now)}`,
          oldPaths,
        }));
        const sources = choosePaths(posts, []).flatMap(({ redirects }) =>
          redirects.map((each) => each.replace(/\/$/, '')),
        );
        expect(new Set(sources).size).toBe(sources.length);
        for (const [now] of pairs) expect(sources).not.toContain(now.replace(/\/$/, ''));
      },
    ),
    { seed: 14 },
  );
});
