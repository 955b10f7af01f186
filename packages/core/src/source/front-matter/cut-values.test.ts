import fc from 'fast-check';
import { expect, test } from 'vitest';
import { localBlog } from '../../../../../tests/support/local-blog.ts';
import { parseDocument } from '../parse-document.ts';

function read(keys: string, blog = localBlog({})) {
  try {
    return parseDocument(`---\n${keys}\n---\nText.\n`, `${blog.settings.root}/a.md`, 'a.md', blog.settings);
  } catch (error) {
    return { messages: [error.toMessage()] };
  }
}
const levels = (keys: string, blog?) => read(keys, blog).messages.map(({ level }) => level);

test('no sign empties or shortens a value without a word, and a password is whole or refused', () => {
  const blog = localBlog({});
  // Quotes, brackets and commas are left out: they are typed to delimit values.
  const part = fc.constantFrom(...'#!&*|>~%@`?:-<= ', ' #', '# ', '!!', 'tea', '42', 'draft', 'Null');
  const typed = fc.array(part, { minLength: 1, maxLength: 5 }).map((parts) => parts.join('').trim());
  const places = [
    ...['password', 'title', 'slug', 'status'].map((key) => [key, `${key}: VALUE`]),
    ...[' VALUE', ' [VALUE]', ' [a, VALUE\n ]', '\n  - VALUE'].map((form) => ['categories', `categories:${form}`]),
  ];
  const property = fc.property(fc.constantFrom(...places), typed, ([key, form], value) => {
    fc.pre(value !== '' && (key === 'password' || key === 'title' || !value.startsWith('Null')));
    const { fields, messages } = read(
      form.replace('VALUE', () => value),
      blog,
    );
    // A dash at the start of an item makes a list in a list.
    const isList = key === 'categories' && value.startsWith('-');
    if (!fields) expect(messages.map(({ level }) => level)).toContain('error');
    else if (key === 'status') expect(value.startsWith(fields.status) || messages.length > 0).toBe(true);
    else if (key === 'password' || (messages.length === 0 && !isList)) expect([fields[key]].flat().at(-1)).toBe(value);
  });
  fc.assert(property, { seed: 24, numRuns: 3000 });
});

test.each([
  ...['#tea42', '!tea42', '&tea42', 'tea # 42', '# tea', '~', 'null', '|', '>-'].map((value) => `password: ${value}`),
  ...['!Hola amigos', '#1 reason', 'Issue #12', '&c. and more', '#1\n  reason'].map((value) => `title: ${value}`),
  ...['status: #draft', 'status: # draft', 'draft: !true', 'slug: #a', 'tags: a #1', 'tags: [!a, b]'],
  'taxonomies:\n  genre: #jazz',
])('%j is refused', (keys) => {
  const { messages } = read(keys);
  expect(messages).toContainEqual(expect.objectContaining({ level: 'error', text: expect.stringContaining('quotes') }));
  expect(JSON.stringify(messages)).not.toContain('tea');
});

test.each([
  'password: "#tea42" # for the club',
  'password:',
  "title: ! 'Old: Ruby'",
  'title: !!str 12',
  'title: &t Hi\nexcerpt: *t',
  'title: >\n  Long #1',
  'title:\n# a comment\nslug: a',
  'status: draft #soon',
  'tags: null\ncategories: [a] # two',
  'categories: # the usual\n  - a',
  'layout: !x y #z',
])('%j is read without a word', (keys) => {
  expect(levels(keys)).toEqual([]);
});

test('a mark that YAML would drop is refused, where it is a mark', () => {
  expect(levels('share: #false', localBlog({ '.obsidian/app.json': '{}' }))).toEqual(['error']);
  expect(levels('share: #false')).toEqual([]);
});
