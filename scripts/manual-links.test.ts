import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const DOCS = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' }).filter((name) =>
  name.endsWith('.md'),
);
const PAGES = ['README.md', ...DOCS.map((name) => `docs/${name}`)];

const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const withoutFences = (markdown) => markdown.replace(/^(`{3,}).*\n[\s\S]*?^\1`*$/gm, '');

/** The anchors that GitHub gives the headings. */
function anchorsOf(markdown) {
  const headings = [...withoutFences(markdown).matchAll(/^#+ (.+)$/gm)].map(([, text]) => text.toLowerCase());
  return headings.map((text) => text.replace(/[^\p{L}\p{N} _-]/gu, '').replaceAll(' ', '-'));
}

function relativeLinks(markdown) {
  const prose = withoutFences(markdown).replace(/(`+)(?!`).*?[^`]\1(?!`)/g, 'code');
  return [...prose.matchAll(/\]\(([^)\s]+)/g)].map(([, link]) => link).filter((link) => !/^[a-z]+:/.test(link));
}

function brokenLinks(page, markdown = read(page)) {
  return relativeLinks(markdown).filter((link) => {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(ROOT, target)) || (anchor !== undefined && !anchorsOf(read(target)).includes(anchor));
  });
}

test.each(PAGES)('every relative link and anchor in %s resolves', (page) => {
  expect(brokenLinks(page)).toEqual([]);
});

test('a missing page or anchor is found, and a link in code is not one', () => {
  const links = '[a](gone.md) [`b`](sync.md#gone) [c](#gone) [d](sync.md#undo) `[e](e.md)`\n```\n[f](f.md)\n```\n';
  expect(brokenLinks('docs/commands.md', links)).toEqual(['gone.md', 'sync.md#gone', '#gone']);
});

test("no page leads to the registry's `blog`, which is another program", () => {
  const fetchesByName =
    /\b(?:npx|npm (?:i|install|add|exec)|(?:pnpm|yarn) (?:add|dlx))(?: -\S+)* blog\b|--install-links \S/;
  expect('npm install -g blog').toMatch(fetchesByName);
  expect(PAGES.filter((page) => fetchesByName.test(read(page)))).toEqual([]);
});
