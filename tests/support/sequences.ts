import fc from 'fast-check';
import { expect } from 'vitest';

const FIELDS = ['title', 'content', 'excerpt'] as const;
type Text = Record<(typeof FIELDS)[number], string>;

/** A file. Its content always starts with its `mark`, by which its posts are counted. */
export interface Article extends Text {
  mark: string;
  slug: string;
  renamedFrom: string[];
  removed: boolean;
}

export interface RunFlags {
  force?: boolean;
  prune?: boolean;
  /** The run is cut off after this many writes. */
  cut?: number;
}

/** What the sequences are played on: the planner alone, or the whole program with WordPress. */
export interface World {
  /** Gives the number of writes, and the slugs in conflict. */
  publish(articles: Article[], flags: RunFlags): Promise<{ writes: number; conflicts: string[] }>;
  postsOf(mark: string): Promise<Array<Text & { id: number; slug: string; status: string }>>;
  edit(id: number, values: Record<string, string>): Promise<void>;
  trash(id: number): Promise<void>;
}

const article = fc.nat(2);
const step = fc.oneof(
  { weight: 3, arbitrary: fc.record({ kind: fc.constant('edit file'), article, field: fc.constantFrom(...FIELDS) }) },
  {
    weight: 3,
    arbitrary: fc.record({ kind: fc.constant('edit site'), article, field: fc.constantFrom(...FIELDS, 'slug') }),
  },
  {
    weight: 3,
    arbitrary: fc.record({ kind: fc.constantFrom('rename', 'rename by body', 'remove or return', 'trash'), article }),
  },
  {
    weight: 4,
    arbitrary: fc.record({
      kind: fc.constant('run'),
      prune: fc.boolean(),
      cut: fc.option(fc.nat(3), { nil: undefined, freq: 2 }),
    }),
  },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('run'), force: fc.constant(true) }) },
);

export const sequences = (length: number) => fc.array(step, { minLength: length / 2, maxLength: length, size: 'max' });

/** Plays the steps, and fails as soon as a site edit is lost without force or a post is there twice. */
export async function play(world: World, name: string, steps): Promise<void> {
  let counter = 0;
  const fresh = () => `${name}w${++counter}x`;
  const articles: Article[] = [0, 1, 2].map((index) => {
    const mark = `${name}mark${index}x`;
    return {
      mark,
      slug: fresh(),
      title: fresh(),
      excerpt: fresh(),
      content: `${mark} ${fresh()}`,
      renamedFrom: [],
      removed: false,
    };
  });
  /** By mark and field: the last word that an editor put there. */
  const edits = new Map<string, string>();

  async function run(flags: RunFlags) {
    const outcome = await world.publish(
      articles.filter(({ removed }) => !removed),
      flags,
    );
    for (const { mark } of articles) {
      const posts = await world.postsOf(mark);
      expect(posts.length, `copies of ${mark}`).toBeLessThan(2);
      for (const field of [...FIELDS, 'slug']) {
        const word = edits.get(`${mark} ${field}`);
        if (word && flags.force && !posts[0][field].includes(word)) edits.delete(`${mark} ${field}`);
        else if (word) expect(posts[0][field], `the edit to ${field}`).toContain(word);
      }
    }
    return outcome;
  }

  async function rename(file: Article, byBody: boolean) {
    // The body tells only while it is the one that was last published.
    const recognisable = byBody && !file.removed && !(await run({})).conflicts.includes(file.slug);
    const former = [...file.renamedFrom, file.slug];
    Object.assign(file, { slug: fresh(), renamedFrom: [] });
    if (recognisable) await run({});
    file.renamedFrom = former;
  }

  await run({});
  for (const { kind, field, article: index = 0, ...flags } of steps) {
    const file = articles[index];
    if (kind === 'run') await run(flags);
    else if (kind === 'edit file') file[field] = field === 'content' ? `${file.mark} ${fresh()}` : fresh();
    else if (kind === 'remove or return') file.removed = index > 0 && !file.removed;
    else if (kind.startsWith('rename')) await rename(file, kind === 'rename by body');
    else {
      const [post] = await world.postsOf(file.mark);
      if (post.status === 'trash') continue;
      const word = fresh();
      if (kind === 'trash') await world.trash(post.id);
      else
        await world.edit(post.id, {
          [field]: field === 'content' ? post.content.replace(file.mark, `${file.mark} ${word}`) : word,
        });
      if (kind !== 'trash') edits.set(`${file.mark} ${field}`, word);
    }
  }

  await run({ prune: true });
  const { writes, conflicts } = await run({ prune: true });
  expect(writes).toBe(0);
  // Doing nothing would pass all of the above, so the files must also have arrived.
  for (const file of articles.filter(({ slug }) => !conflicts.includes(slug))) {
    const [post] = await world.postsOf(file.mark);
    expect(post.status).toBe(file.removed ? 'trash' : 'publish');
    const untouched = file.removed ? [] : [...FIELDS, 'slug'].filter((field) => !edits.has(`${file.mark} ${field}`));
    for (const field of untouched) expect(post[field]).toContain(file[field]);
  }
}
