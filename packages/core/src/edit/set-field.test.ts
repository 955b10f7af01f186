import { settingsSchema } from '@blog/shared';
import { expect, test } from 'vitest';
import { type ParsedFile, parseFile, setField } from './set-field.ts';

const settings = settingsSchema.parse({ root: '/blog', cwd: '/blog' });

test.each<[string, string, unknown, string]>([
  ['---\ntitle: A # why\n# next\nx: 1\n---\n', 'title', 'B: c', '---\ntitle: "B: c" # why\n# next\nx: 1\n---\n'],
  ['---\nsummary: >\n  a\n  b\nx: 1\n---\n', 'excerpt', 'c\nd', '---\nsummary: "c\\nd"\nx: 1\n---\n'],
  ['---\ntags:\n- a # one\nx: 1\n---\n', 'tags', ['a', 'b, c'], '---\ntags:\n- a # one\n- "b, c"\nx: 1\n---\n'],
  ['---\ntags:\n  - a\nx: 1\n---\n', 'tags', [], '---\ntags: []\nx: 1\n---\n'],
  ['---\ntags: [b, a]\n---\n', 'tags', ['a', 'b'], '---\ntags: [b, a]\n---\n'],
  ['---\ntags:\nx: 1\n---\n', 'tags', ['a'], '---\ntags: [a]\nx: 1\n---\n'],
  ['---\nurl: /2020/a/\n---\n', 'slug', 'b', '---\nurl: /2020/a/\nslug: b\n---\n'],
  ['---\ndraft: true\n---\n', 'status', 'private', '---\ndraft: false\nstatus: private\n---\n'],
  ['---\nmeta:\n  a: 1\nx: 1\n---\n', 'meta.b', 2, '---\nmeta:\n  a: 1\n  b: 2\nx: 1\n---\n'],
  ['', 'sticky', true, '---\nsticky: true\n---\n\n'],
  ['# A\n', 'title', 'B *c*', '# B \\*c\\*\n'],
  ['---\ntitle: A\n---\n# A\n', 'title', 'B', '---\ntitle: B\n---\n# B\n'],
  [
    '+++\ndate = 2020-01-01 # day\n+++\n',
    'date',
    '2021-02-03T04:05:06',
    '+++\ndate = 2021-02-03T04:05:06 # day\n+++\n',
  ],
  ['+++\n[taxonomies]\ntags = [\n  "#a",\n]\n+++\n', 'tags', ['b'], '+++\n[taxonomies]\ntags = ["b"]\n+++\n'],
  ['+++\na = 1\n\n[extra]\ntitle = "x"\n+++\n', 'title', 'B', '+++\na = 1\ntitle = "B"\n\n[extra]\ntitle = "x"\n+++\n'],
  ['+++\nmeta = { a = 2020-01-01 } # c\n+++\n', 'meta.b', 2, '+++\nmeta = { "a" = 2020-01-01, "b" = 2 } # c\n+++\n'],
  ['{\n  "title": "A"\n}\n', 'order', 3, '{\n  "title": "A",\n  "order": 3\n}\n'],
  ['"title": "A"\n;;;\n', 'title', 'B', '"title": "B"\n;;;\n'],
])('%j with %s %j', (head, name, value, expected) => {
  const file = parseFile(`${head}Text.\n`, { path: '/blog/a.md', file: 'a.md' }, settings) as ParsedFile;
  expect(setField(file, name, value, settings)?.text).toBe(`${expected}Text.\n`);
});
