import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { jsonSchemas } from './schema.ts';

test.each(Object.entries(jsonSchemas()))(
  'schema/%s is current (else run `npx tsx scripts/schema.ts`)',
  (name, json) => {
    expect(JSON.parse(readFileSync(new URL(`../schema/${name}`, import.meta.url), 'utf8'))).toEqual(JSON.parse(json));
  },
);

test('front matter needs no key and allows those of other tools; the config allows only its own', () => {
  const [config, frontMatter] = Object.values(jsonSchemas()).map((json) => JSON.parse(json));
  expect(frontMatter.required).toBeUndefined();
  expect(frontMatter.additionalProperties).not.toBe(false);
  expect(JSON.stringify(frontMatter.properties.status)).toContain('"pending"');
  expect(config.additionalProperties).toBe(false);
});

test.each([
  ['config.json', 'settings.md'],
  ['front-matter.json', 'front-matter.md'],
])('every key of %s has a row in docs/%s', (name, page) => {
  const manual = readFileSync(new URL(`../docs/${page}`, import.meta.url), 'utf8');
  const firstCells = manual.match(/^\| [^|]+/gm).join('');
  const keys = Object.keys(JSON.parse(jsonSchemas()[name]).properties);
  expect(keys.filter((key) => key !== '$schema' && !firstCells.includes(`\`${key}\``))).toEqual([]);
});
