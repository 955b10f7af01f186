import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DIALECT_NAMES, type DialectName, dialectOf } from '../../../../../tests/support/dialects.ts';
import { render } from '../../../../../tests/support/render-cases.ts';
import { parseHtml } from '../html/parse.ts';
import { textOf } from '../html/tree.ts';

// A body is built from well-formed parts, so the test knows what is code, what is a comment and what is prose.

const indent = (text: string, first: string, rest = ' '.repeat(first.length)) =>
  first + text.replaceAll('\n', `\n${rest}`);

const AROUND: ((inner: string) => string)[] = [
  (inner) => indent(`Word\n\n${inner}`, '- '),
  (inner) => indent(`Word\n\n${inner}`, '1. '),
  (inner) => indent(inner, '> ', '> '),
  (inner) => `:::note Word\nWord\n\n${inner}\n:::`,
  (inner) => `!!! tip "Word"\n\n${indent(`Word\n\n${inner}`, '    ')}`,
  (inner) => `{% note %}\nWord\n\n${inner}\n{% endnote %}`,
  (inner) => `{{< details summary="Word" >}}\nWord\n\n${inner}\n{{< /details >}}`,
  (inner) => `{% odd "Word Word" %}\nWord\n\n${inner}\n{% endodd %}`,
  (inner) => `{% tabs a %}\n<!-- tab Word -->\nWord\n\n${inner}\n<!-- endtab -->\n{% endtabs %}`,
  (inner) => `<div markdown="1">\nWord\n\n${inner}\n\n</div>`,
  (inner) => `=== "Word"\n${indent(`Word\n\n${inner}`, '    ')}`,
  (inner) => `<details>\n<summary>Word</summary>\n\nWord\n\n${inner}\n\n</details>`,
];
const SYNTAX = [
  ...['{% youtube abc %}', '{% comment %}a{% endcomment %}', '%%a%%', '{/* a */}', '<!-- tab One -->', '{{ page.a }}'],
  ...[
    '{% endnote %}',
    '{{< /details >}}',
    '{% note %}',
    ':::',
    ':::note',
    '!!! tip "a"',
    '[TOC]',
    '$$',
    '$a$',
    '\\[a=b\\]',
  ],
  ...['<Box>', '</details>', '<center>**a**</center>', "import a from 'a';", '![a](b =1x)', '^[a]', '++a++', ':tada:'],
];
const STRAY = ['`', '``', '<code>', '$', '$5', '[', '*', '{', '"', '50%'];
const PROSE = [
  ...STRAY.map((mark) => `Word ${mark} Word`),
  ...[
    '## Word',
    '| Word |\n|-|\n| Word |',
    '{% figure "Word", "/a.png" %}',
    '{% label Word blue %}',
    '{% odd Word Word %}',
  ],
  ...['{{< figure src="a.png" title="Word" caption="Word" attr="Word" >}}', '{% btn /a/, Word, home, Word %}'],
  ...['{{< link "/a/" Word "Word Word" >}}', '{% youtube abc Word %}', '{{< odd a="Word Word" Word >}}'],
];
const COMMENTS = ['%%Secret%%', '%%Secret `Secret`%%', '{% comment %}Secret{% endcomment %}'];
const PLACES = [
  ...['| Word ` | @ |\n|-|-|', '## Word @', '[Word @ Word](/a)', '![Word @ Word](a.png)', '[Word](/a "Word @ Word")'],
  ...[
    '<div>\nWord @\n</div>',
    '<b title="Word @ Word">Word</b>',
    '<!-- a @ b -->',
    '$5 @ $8',
    '$$\na @ b\n$$',
    '$a @ b$',
  ],
  ...[':::tip Word @\nWord\n:::', '> [!tip] Word @\n> Word', '{{< figure src="a.png" caption="Word @ Word" >}}'],
  ...['Word[^a]\n\n[^a]: @', '[[a|b @ c]]', '[a b="c @ d"]', 'Word\n    @', '<center>\n\n    **Word** @\n\n</center>'],
];
const LONG_COMMENTS = ['%%\nSecret\n\n- Secret\n%%', '{% comment %}\nSecret\n\n```\nSecret\n```\n{% endcomment %}'];

const one = <Value>(values: Value[]) => fc.constantFrom(...values);
const code = one(SYNTAX).chain((syntax) =>
  one([
    `\`\`\`\nCode(\n${syntax}\n)\n\`\`\``,
    `~~~js\nCode(\n  ${syntax}\n)\n~~~`,
    `Word\n\n${indent(`Code(\n${syntax}\n)`, '    ')}`,
    `Word \`Code(${syntax})\``,
    `Word\n\`\`\`\nCode(\n\n${syntax}\n\n)\n\`\`\`\nWord`,
    `{% highlight js %}\nCode(\n${syntax}\n)\n{% endhighlight %}`,
    `{% codeblock %}\nCode(\n${syntax}\n)\n{% endcodeblock %}`,
  ]).map((text) => ({ text, shown: /Code\(.*\)/s.exec(text)?.[0].replaceAll('\n    ', '\n') })),
);
const comment = fc.oneof(
  one([...COMMENTS, ...LONG_COMMENTS]),
  fc.tuple(one(STRAY), one(COMMENTS)).map(([mark, each]) => `- Word ${mark} Word\n- Word ${each}`),
  fc.tuple(one(PLACES), one(COMMENTS)).map(([place, each]) => place.replace('@', each)),
);
const leaf = fc.oneof(
  code,
  fc.oneof(one(PROSE), comment).map((text) => ({ text, shown: undefined })),
);
const part = fc
  .tuple(fc.array(leaf, { minLength: 1, maxLength: 2 }), fc.array(one(AROUND), { maxLength: 3 }))
  .map(([leaves, around]) => ({
    // A rule ends a list or an indented box, which the next part would otherwise go on with.
    text: around.reduce((inner, wrap) => wrap(inner), leaves.map(({ text }) => text).join('\n\n***\n\n')),
    shown: leaves.flatMap(({ shown }) => shown ?? []),
  }));

async function check(parts: { text: string; shown: string[] }[], name: DialectName) {
  let count = 0;
  const written = parts.map(({ text }) => text).join('\n\n***\n\n');
  const body = written.replaceAll('Word', () => `Word${count++}x`);
  // MDX has no indented code.
  fc.pre(name !== 'mdx' || !/ {4}Code\(/.test(body));
  const { content, messages } = await render(body, { dialect: dialectOf(name), format: 'html' });
  const text = parseHtml(content, 1).map(textOf).join('');
  for (const shown of parts.flatMap((each) => each.shown)) expect(text).toContain(shown);
  expect(content).not.toMatch(/Secret|[\uFDD0-\uFDD3]/);
  const told = content + JSON.stringify(messages);
  expect(body.match(/Word\d+x/g)?.filter((word) => !told.includes(word)) ?? []).toEqual([]);
}

it('shows code as it is, no comment, and every other word or a warning of it', { tags: ['slow'] }, async () => {
  const bodies = fc.array(part, { minLength: 1, maxLength: 3 });
  await fc.assert(fc.asyncProperty(bodies, one(DIALECT_NAMES), check), { seed: 1, numRuns: 500 });
});
