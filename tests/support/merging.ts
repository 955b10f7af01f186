import { editText, stored } from './blog.ts';
import { useSite } from './index.ts';
import { openPuller } from './pulling.ts';

export const TEXT = 'First.\n\nSecond.\n\nThird.';

/** A site, and a way to publish a post to it that a writer and an editor then change. */
export function useSharedPosts() {
  const site = useSite();

  /** What a reader sees, with one space between blocks. */
  async function seen(id: number) {
    const { html } = await stored(site, id);
    return html
      .replace(/<\/(?:p|li|div|h\d)>/g, ' ')
      .replace(/<[^>]*>|↩\uFE0E?/g, '')
      .replace(/\s+/g, ' ')
      .trim();
  }

  let count = 0;
  async function published(text = TEXT, options = {}, others = {}) {
    const file = `content/merge-${++count}.md`;
    const blog = await openPuller(site, { [file]: text, ...others }, options);
    const { id } = (await blog.publish()).of(file);
    return {
      ...blog,
      id,
      file,
      inFile: (from: string, to: string) => blog.edit(file, from, to),
      onSite: (from: string, to: string) => editText(site, id, from, to),
      body: () =>
        blog
          .read(file)
          .replace(/^---.*?\n---\n+/s, '')
          .trim(),
      pull: (flags = {}) => blog.pull({ id: [id], ...flags }),
    };
  }
  return { site, seen, published };
}
