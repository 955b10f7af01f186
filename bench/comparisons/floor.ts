// The lower bound on the time of a publish: it sends pre-rendered content in batches, and reads nothing from the site.
// With the argument `drafts`, each batch is created as drafts, and then published.
import { readFileSync } from 'node:fs';
import type { PostData } from './markdown.ts';
import { rest } from './rest.ts';

const BATCH_SIZE = 25;
const IN_FLIGHT = 4;

async function sendBatch(requests: Array<{ path: string; body: object }>): Promise<number[]> {
  const { responses } = await rest<{ responses: Array<{ body: { id: number } }> }>('/batch/v1', { requests });
  return responses.map(({ body }) => body.id);
}

async function create(base: string, bodies: object[], asDrafts = false): Promise<number[]> {
  const ids: number[] = [];
  let next = 0;
  const worker = async (): Promise<void> => {
    while (next < bodies.length) {
      const start = next;
      next += BATCH_SIZE;
      const batch = bodies.slice(start, next).map((body) => (asDrafts ? { ...body, status: 'draft' } : body));
      const created = await sendBatch(batch.map((body) => ({ path: `/wp/v2/${base}?_fields=id`, body })));
      for (const [index, id] of created.entries()) ids[start + index] = id;
      if (asDrafts)
        await sendBatch(
          created.map((id) => ({ path: `/wp/v2/${base}/${id}?_fields=id`, body: { status: 'publish' } })),
        );
    }
  };
  await Promise.all(Array.from({ length: IN_FLIGHT }, worker));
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
  process.argv[2] === 'drafts',
);
