import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { fillTemplate } from './template.ts';

const values = { title: 'Hello', slug: 'hello', date: '2030-01-02', language: 'ko' };
const fill = (text, title = 'Hello') => fillTemplate({ file: 't.md', text }, { ...values, title }, ['title', 'slug']);

it('keeps any title text, however the template quotes it', () => {
  const pieces = ['"', "'", '\\', ': ', ' #', '$&', '{{slug}}', '---', '[', '1', 'null', '한'];
  const titles = fc.string({ unit: fc.constantFrom(...pieces), minLength: 1 });
  const forms = fc.constantFrom('{{title}}', '"{{title}}"', "'{{ title }}'");
  const property = fc.property(titles, forms, (title, form) => {
    const post = fill(`---\ntitle: ${form}\nseo: { title: ${form} }\nexcerpt: On {{title}}.\n---\n`, title);
    expect(parse(post.slice(4, -4))).toEqual({ title, seo: { title }, excerpt: `On ${title}.`, slug: 'hello' });
  });
  fc.assert(property, { seed: 1 });
});

it('keeps comments and other keys, and escapes the title in the body', () => {
  const template = '---\ntitle: Untitled\n# a note\ntags: [a, 3.10]\n---\n\n{{title}} {{date}} {{x}}\n';
  expect(fill(template, '<b>*')).toBe(
    '---\ntitle: "<b>*"\n# a note\ntags: [a, 3.10]\nslug: "hello"\n---\n\n\\<b\\>\\* 2030-01-02 {{x}}\n',
  );
});

it.each(['Text.\n', '---\n---\nText.\n'])('gives %j front matter', (template) => {
  expect(fill(template)).toBe('---\ntitle: "Hello"\nslug: "hello"\n---\nText.\n');
});

it.each([
  ['---\na: 1\na: 2\n---\n', /^t\.md:3: .*not valid/],
  ['+++\ntitle = "x"\n+++\n', /^t\.md: .*YAML/],
])('refuses %j', (template, text) => {
  expect(() => fill(template)).toThrow(text);
});
