import { createReport, message } from '@blog/shared';
import { describe, expect, it } from 'vitest';
import { plainText } from '../output/line.ts';
import { tableLines } from './table.ts';
import { reportLines } from './terminal.ts';

const post = (slug, action, more = {}) => ({
  file: `${slug}.md`,
  slug,
  action,
  id: 7,
  url: `https://example.com/${slug}/`,
  status: 'publish',
  messages: [],
  ...more,
});
const fresh = { id: undefined, url: undefined };
const term = (name, state, taxonomy = 'categories') => ({ taxonomy, name, state });
const many = (length, action, more) => Array.from({ length }, (_, index) => post(`p${index}`, action, more));
const print = (report) => reportLines(report).map(plainText).join('\n');

describe('a run', () => {
  it('gives the ID and address, and tells terms apart', () => {
    const terms = [term('News', 'existing'), term('go', 'created', 'tags'), term('Jazz', 'refused', 'genre')];
    expect(print(createReport([post('a', 'created', { terms, uploads: ['a.png'] })]))).toMatchInlineSnapshot(`
      "created   a.md  ID 7  https://example.com/a/
        existing terms: News (category)
        created terms: go (tag)
        refused terms: Jazz (genre)
        uploaded: a.png"
    `);
  });

  it('says when a scheduled post goes live', () => {
    const report = createReport([post('a', 'created', { status: 'future', date: '2031-05-04T09:30:00' })]);
    expect(print(report)).toContain('(scheduled for 2031-05-04 09:30, site time)');
  });

  it('leaves 1,000 unchanged posts to the summary, and puts trouble last', () => {
    const failed = post('bad', 'failed', { ...fresh, messages: [message('error', 'x', 'image not found', 4)] });
    const updated = post('a', 'updated', { terms: [term('News', 'existing'), term('Go', 'created')] });
    const report = { ...createReport([failed, ...many(1000, 'unchanged'), updated]), run: 'r1' };
    expect(print(report)).toMatchInlineSnapshot(`
      "updated   a.md  ID 7  https://example.com/a/
      failed    bad.md
        line 4: error: image not found
      Terms: 1 existing; 1 created: Go (category).
      1 updated, 1000 unchanged, 1 failed, 1 new term.
      To reverse this: blog undo r1"
    `);
  });

  it.each(['created', 'unchanged'])('says once what many %s posts share, and keeps a rare remark', (action) => {
    const warned = (slug, code, text) => post(slug, action, { messages: [message('warning', code, text, 2)] });
    const posts = [
      ...Array.from({ length: 30 }, (_, index) => warned(`one${index}`, 'author', `no user ${index}`)),
      ...Array.from({ length: 300 }, (_, index) => warned(`p${index}`, 'author', 'no user Ann')),
      warned('rare', 'rare', 'look here'),
    ];
    const text = print(createReport(posts));
    expect(text.match(/warning/g)).toHaveLength(11);
    expect(text).toContain('p0.md:2: warning: no user Ann (and 299 more times)');
    expect(text).toContain('21 more (author)');
    expect(text).toContain('rare.md:2: warning: look here');
  });

  it.each([false, true])('sums up a large run, but names what goes to the trash (dry run: %s)', (dryRun) => {
    const posts = [...many(500, 'created', { terms: [term('Go', 'created')] }), post('old', 'trashed')];
    const text = print({ ...createReport(posts, [], dryRun), run: 'r1' });
    expect(text.match(/^(would )?(create|trash)/gm)).toHaveLength(6);
    expect(text).toContain(`… and 495 more; ${dryRun ? '--json' : '`blog log r1`'} lists them all`);
    expect(text).toMatch(/trash(ed)? +old\.md/);
  });

  it("gives a post's messages in the order of its lines, and its file once", () => {
    const messages = [undefined, 14, 3].map((line) => message('warning', 'x', 'text', line));
    expect(print(createReport([post('a', 'created', { messages })]))).toMatch(
      /^created {3}a.md.*\n {2}line 3: .*\n {2}line 14: .*\n {2}warning: text$/,
    );
  });

  it("shows a conflict's difference, but never a post's password", () => {
    const changes = [
      { field: 'title', site: 'Theirs', file: 'Mine', conflict: true },
      { field: 'password', site: 'sesame', file: 'swordfish' },
    ];
    expect(print(createReport([post('a', 'conflict', { changes })]))).toMatchInlineSnapshot(`
      "conflict  a.md  ID 7  https://example.com/a/
        title: the site (-) and the file (+) disagree
        - Theirs
        + Mine
        password: (hidden)
      "
    `);
  });

  it('gives one line to the posts that a dead site or Ctrl-C cut off', () => {
    const report = createReport(many(500, 'failed', fresh), [message('error', 'interrupted', 'interrupted')]);
    expect(print(report)).toBe('failed    p0.md, p1.md, p2.md and 497 more\n500 failed.');
  });

  it('lists posts whose file is gone', () => {
    const report = { ...createReport([]), removed: [post('gone', undefined, { file: undefined })] };
    expect(print(report)).toMatch(/1 post without a file.*--prune.*\n {2}gone {2}ID 7 {2}https:/);
  });
});

describe('a plan', () => {
  const terms = [term('Go', 'created')];
  const created = post('new', 'created', {
    ...fresh,
    status: 'draft',
    changes: [
      { field: 'title', file: 'New' },
      { field: 'content', file: '<p>Hello</p>' },
    ],
    terms,
    uploads: ['a.png'],
    ads: ['after-first-h2', 'bottom'],
  });

  it('has fields, diffs, terms, uploads and ads, and counts a shared term or upload once', () => {
    const changes = [{ field: 'content', site: 'One\nTwo', file: 'One\nThree' }];
    const updated = post('old', 'updated', { changes, terms, uploads: ['a.png'] });
    expect(print(createReport([created, updated, post('same', 'unchanged')], [], true))).toMatchInlineSnapshot(`
      "would create new.md  (draft)
        title: New
        content: 1 line
        new terms: Go (category)
        uploads: a.png
        ads: after-first-h2, bottom

      would update old.md  ID 7  https://example.com/old/
        content:
          One
        - Two
        + Three

      unchanged    same.md  ID 7  https://example.com/same/
      Dry run, nothing written: 1 to create, 1 to update, 1 unchanged, 0 conflicts, 1 new term, 1 upload."
    `);
  });

  it('previews the content of a single file', () => {
    expect(print(createReport([created], [], true))).toContain('preview:\n  │ <p>Hello</p>');
  });
});

it('lines a table up in any script, a row to a line', () => {
  const rows = [
    [undefined, '한글', 'a\nb'],
    [undefined, 'abcde', 'c'],
  ];
  expect(tableLines(['SITE', 'SLUG', 'TITLE'], rows).map(plainText)).toEqual([
    'SLUG   TITLE',
    '한글   a b',
    'abcde  c',
  ]);
});
