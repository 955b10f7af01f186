import fc from 'fast-check';
import { expect } from 'vitest';

/** One post and its file, as lists of paragraphs. It is played on the planner alone, and on WordPress. */
export interface TextWorld {
  /** Both give the action, and the number of writes to the site or the file. */
  publish(): Promise<{ action: string; writes: number }>;
  /** With `merge`, a conflict is resolved by keeping both versions. */
  pull(merge: boolean): Promise<{ action: string; writes: number }>;
  file(): string[];
  setFile(paragraphs: string[]): void;
  site(): Promise<string[]>;
  /** Replaces `removed` paragraphs from `at` on, as an editor does. */
  editSite(at: number, removed: number, added: string[]): Promise<void>;
  /** Restores the revision that is `back` saves old, if there is one. */
  restore(back: number): Promise<void>;
}

const edit = fc.record({
  kind: fc.constantFrom('edit', 'edit', 'insert', 'remove'),
  side: fc.constantFrom('file', 'site'),
  at: fc.nat(9),
});
const step = fc.oneof(
  { weight: 8, arbitrary: edit },
  { weight: 4, arbitrary: fc.record({ kind: fc.constant('publish') }) },
  { weight: 2, arbitrary: fc.record({ kind: fc.constant('pull'), merge: fc.boolean() }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('restore'), at: fc.nat(3) }) },
);

export const textSequences = (length: number) =>
  fc.array(step, { minLength: length / 2, maxLength: length, size: 'max' });

/** Each paragraph is one new word. Fails as soon as a word that nobody removed is on neither side, or if it never settles. */
export async function playText(world: TextWorld, name: string, steps): Promise<string[]> {
  let counter = 0;
  const fresh = () => `${name}w${++counter}x`;
  world.setFile([fresh(), fresh(), fresh(), fresh(), fresh()]);
  const wanted = new Set(world.file());
  const removedOnlyInFile = new Set<string>();
  const actions = [(await world.publish()).action];

  for (const { kind, side, at, merge } of steps) {
    if (kind === 'publish' || kind === 'pull') {
      const { action } = await (kind === 'pull' ? world.pull(merge) : world.publish());
      if (kind === 'publish' && action === 'updated') removedOnlyInFile.clear();
      actions.push(`${kind} ${action}`);
    } else if (kind === 'restore') {
      const before = await world.site();
      await world.restore(at + 1);
      const after = await world.site();
      for (const word of before) if (!after.includes(word)) wanted.delete(word);
      for (const word of after) if (!before.includes(word) && !removedOnlyInFile.has(word)) wanted.add(word);
    } else {
      const words = side === 'file' ? world.file() : await world.site();
      const place = at % (words.length + Number(kind === 'insert' || words.length === 0));
      const added = kind === 'remove' && words.length > 2 ? [] : [fresh()];
      const removed = words.splice(place, Number(kind !== 'insert'), ...added);
      for (const word of removed) wanted.delete(word);
      for (const word of added) wanted.add(word);
      if (side === 'site') await world.editSite(place, removed.length, added);
      else world.setFile(words);
      for (const word of side === 'file' ? removed : []) removedOnlyInFile.add(word);
    }
    expect([...world.file(), ...(await world.site())], `after ${kind}`).toEqual(expect.arrayContaining([...wanted]));
  }

  await world.pull(true);
  expect((await world.publish()).action).toMatch(/updated|unchanged/);
  expect(await world.site()).toEqual(world.file());
  expect(world.file()).toEqual(expect.arrayContaining([...wanted]));
  expect([(await world.publish()).writes, (await world.pull(false)).writes]).toEqual([0, 0]);
  return actions;
}
