import type { Plugins } from '@blog/shared';
import { expect, it } from 'vitest';
import { dialectOf } from '../../../../../tests/support/dialects.ts';
import { render } from '../../../../../tests/support/render-cases.ts';
import { renderBody } from '../pipeline.ts';

const shortcodes = {
  caniuse: '[Support for {{1}}](https://caniuse.com/{{1}})',
  aside: '> [!note] {{title}}\n> {{body}}',
  youtube: '',
  loop: 'A {{< loop >}}',
  grow: '{{< grow {{1}}{{1}}{{1}}{{1}} >}}'.repeat(9),
};
const blocks = async (body: string) => (await render(body, { shortcodes })).content;
const withPlugins = (body: string, plugins: Plugins) =>
  renderBody(
    { syntax: 'markdown', body, bodyLine: 1 },
    { format: 'html', editor: { footnotes: true }, shortcodes, plugins },
  );

it.each(['{{< caniuse grid >}}', '{% caniuse "grid" %}', '{% include caniuse.html grid %}'])(
  'fills a template for %s',
  async (tag) => {
    expect(await blocks(`See ${tag}.`)).toBe(await blocks('See [Support for grid](https://caniuse.com/grid).'));
  },
);

it('keeps a body of several lines in its quote, and expands the tags in it', async () => {
  expect(await blocks('{% aside title="T" %}\nA\n\n{{< caniuse a >}}\n{% endaside %}')).toBe(
    await blocks('> [!note] T\n> A\n>\n> [Support for a](https://caniuse.com/a)'),
  );
});

it('leaves out a tag whose template is empty, a built-in one too', async () => {
  expect(await render('{{< youtube abc >}}', { shortcodes })).toMatchObject({ content: '', messages: [] });
});

it('names the setting when a tag is unknown', async () => {
  const { messages } = await render('{{< odd >}}', { dialect: dialectOf('hugo') });
  expect(JSON.stringify(messages)).toContain('`shortcodes` setting');
});

it("waits for a plugin's shortcode, which wins over the config's", async () => {
  const plugins: Plugins = { shortcodes: { aside: async ({ args, body }) => `**${args[0]} ${args.unit}** ${body}` } };
  expect((await withPlugins('{{< aside 5 unit="€" >}}each{{< /aside >}}', plugins)).content).toBe(
    '<p><strong>5 €</strong> each</p>',
  );
});

it('names a shortcode that throws', async () => {
  const price = () => Promise.reject(new Error('no rate'));
  await expect(withPlugins('{{< price >}}', { shortcodes: { price } })).rejects.toThrow(/"price" failed: no rate/);
});

it.each([
  ['a template that uses itself', '{{< loop >}}'],
  ['a template that grows', '{{< grow a >}}'],
  ['containers', `${':::note\n'.repeat(21)}a\n:::`],
  ['pairs of tags', `${'{% note %}\n'.repeat(21)}a\n${'{% endnote %}\n'.repeat(21)}`],
])('stops at the limit of depth: %s', async (_, body) => {
  await expect(blocks(`Text.\n\n${body}`)).rejects.toMatchObject({
    code: expect.stringMatching(/^too-/),
    line: expect.any(Number),
  });
});
