import { type Message, message } from '@blog/shared';
import type { Context } from '../../read/fields/context.ts';

/** The warning for the terms that the run created for posts which it then could not write. */
export function unusedTerms({ termCaches, index }: Context): Message[] {
  return [...termCaches.values()].flatMap((cache) => {
    const { base } = cache.taxonomy;
    if (cache.created.length === 0) return [];
    const used = new Set(index.entries.flatMap(({ found }) => (found?.post[base] as number[] | undefined) ?? []));
    for (const id of used) used.add(cache.term(id)?.parent ?? 0);
    const names = cache.created.filter(({ id }) => !used.has(id)).map(({ name }) => `"${name}"`);
    const text = `these ${base} were created for posts that were then not written, and are empty: ${names.join(', ')}. The next run uses them; otherwise delete them in wp-admin.`;
    return names.length > 0 ? message('warning', 'unused-terms', text) : [];
  });
}
