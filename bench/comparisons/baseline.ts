// A typical hand-written publishing script: a search for each term, a look-up by slug, and one post at a time.
import { readPosts, toHtml } from './markdown.ts';
import { rest } from './rest.ts';

interface TermOrPost {
  id: number;
  name?: string;
}

async function termIds(base: string, names: string[]): Promise<number[]> {
  const ids: number[] = [];
  for (const name of names) {
    const found = await rest<TermOrPost[]>(`/wp/v2/${base}?search=${encodeURIComponent(name)}`);
    ids.push((found.find((term) => term.name === name) ?? (await rest<TermOrPost>(`/wp/v2/${base}`, { name }))).id);
  }
  return ids;
}

for (const { data, markdown } of readPosts()) {
  const categories = await termIds('categories', data.categories);
  const tags = await termIds('tags', data.tags);
  const [existing] = await rest<TermOrPost[]>(`/wp/v2/posts?slug=${data.slug}`);
  await rest(`/wp/v2/posts${existing ? `/${existing.id}` : ''}`, {
    ...data,
    categories,
    tags,
    content: toHtml(markdown),
  });
}
