import { beforeAll, describe, expect, it } from 'vitest';
import { post, stored } from './support/blog.ts';
import { needs, useSite } from './support/index.ts';
import { openPuller } from './support/pulling.ts';

const BODY = '## 𠮷 🚀\n\n$\\mathbf{x} 𝔽$ and `𠮷`.[^1]\n\n$$\\text{𠮷}$$\n\n[^1]: Liftoff 🚀 𠮷';

describe.runIf(needs('mariadb'))('a database with utf8mb3 tables', { tags: ['long'] }, () => {
  const site = useSite({ database: 'mariadb' });
  beforeAll(async () => {
    await site.php(`foreach ([$wpdb->posts, $wpdb->postmeta] as $table) {
      $wpdb->query("ALTER TABLE $table CONVERT TO CHARACTER SET utf8mb3");
    }`);
    await expect(site.rest('POST', '/wp/v2/posts', { content: '𠮷' })).rejects.toThrow('db_insert_error');
  });

  it.each(['administrator', 'author'] as const)('takes four-byte characters from an %s', async (role) => {
    const file = `content/${role}.md`;
    const files = {
      [file]: post({ title: '𠮷 🚀', excerpt: '𠮷' }, BODY),
      [`content/${role}-note.md`]: post({}, 'Text.[^1]\n\n[^1]: Liftoff 🚀'),
    };
    const blog = await openPuller(site, files, { role });
    const created = await blog.publish();
    expect([created.actions, created.codes]).toEqual([['created', 'created'], []]);
    const notes = async (name: string) =>
      JSON.parse((await stored(site, created.of(name).id)).meta.footnotes)[0].content;
    expect(await notes(`${role}-note.md`)).toBe('Liftoff 🚀');
    expect(await notes(file)).toBe('Liftoff 🚀 𠮷');
    const { title, html } = await stored(site, created.of(file).id);
    expect(title).toBe('&#x20bb7; &#x1f680;');
    expect(html).toContain('<code>&#x20bb7;</code>');
    expect((await blog.publish()).actions).toEqual(['unchanged', 'unchanged']);

    blog.edit(file, ' and ', ' or ');
    const updated = await blog.publish();
    expect([updated.of(file).action, updated.codes]).toEqual(['updated', []]);
    expect((await blog.pull({ id: [updated.of(file).id] })).first.action).toBe('unchanged');
  });
});
