// The least that publishing can take: content rendered beforehand, sent as batches, with no look at the site.
import { readFileSync } from 'node:fs';
import type { PostData } from './markdown.ts';
import { rest } from './rest.ts';

const BATCH = 25;
const IN_FLIGHT = 4;

async function create(base: string, bodies: object[]): Promise<number[]> {
  const ids: number[] = [];
  let next = 0;
  const work = async (): Promise<void> => {
    while (next < bodies.length) {
      const start = next;
      next += BATCH;
      const requests = bodies.slice(start, next).map((body) => ({ path: `/wp/v2/${base}?_fields=id`, body }));
      const { responses } = await rest<{ responses: Array<{ body: { id: number } }> }>('/batch/v1', { requests });
      for (const [index, { body }] of responses.entries()) ids[start + index] = body.id;
    }
  };
  await Promise.all(Array.from({ length: IN_FLIGHT }, work));
  return ids;
}

const posts = JSON.parse(readFileSync('rendered.json', 'utf8')) as PostData[];

async function createTerms(base: 'categories' | 'tags'): Promise<(post: PostData) => unknown[]> {
  const names = [...new Set(posts.flatMap((post) => post[base]))];
  const ids = await create(
    base,
    names.map((name) => ({ name })),
  );
  return (post: PostData) => post[base].map((name) => ids[names.indexOf(name)]);
}

const [categoriesOf, tagsOf] = await Promise.all([createTerms('categories'), createTerms('tags')]);
await create(
  'posts',
  posts.map((post) => ({ ...post, categories: categoriesOf(post), tags: tagsOf(post) })),
);
