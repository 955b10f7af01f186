import { type TermRef, withoutDescription } from '@blog/shared';
import { shortHash } from '@blog/shared/hash';
import { siteSlug } from '../../../source/slug.ts';
import type { Term } from '../../../wordpress/resources.ts';
import { foldName } from '../../../wordpress/term-match.ts';
import type { TermCache } from '../site/term-cache.ts';
import { TERM_HASH_LENGTH } from '../stamp/stamp.ts';
import { baseOf, type Context, type PostFile } from './context.ts';

// A file names its terms, and an editor may rename them. The stamp has the ID that each name stood for.

/** The name under which a stamp records a term. A term that is given by its ID needs none. */
export function termKey({ taxonomy }: TermCache, ref: TermRef): string | undefined {
  if (typeof ref !== 'string' && 'id' in ref) return undefined;
  const text = typeof ref === 'string' ? foldName(ref) : JSON.stringify(withoutDescription(ref));
  return shortHash([taxonomy.name, taxonomy.language ?? '', text].join('\n'), TERM_HASH_LENGTH);
}

/**
 * The ID that `ref` had at an earlier publish, if its name now leads elsewhere. The post's own stamp counts while the
 * post has that term. The stamps of other posts count only for a name that the site no longer has.
 */
export function formerTermId(context: Context, postFile: PostFile, cache: TermCache, ref: TermRef): number | undefined {
  const key = termKey(cache, ref) ?? '';
  const state = cache.stateOf(ref);
  const own = baseOf(postFile)?.terms?.[key];
  if ('id' in state) {
    const onPost = (postFile.entry.found?.post[cache.taxonomy.base] ?? []) as number[];
    return own && own !== state.id && onPost.includes(own) && !onPost.includes(state.id) ? own : undefined;
  }
  return own ?? recordedTerms(context).get(key);
}

/** The term that `ref` meant before it was renamed. Without a record, a slug that still spells the old name shows it. */
export function renamedTerm(context: Context, postFile: PostFile, cache: TermCache, ref: TermRef): Term | undefined {
  const recorded = cache.term(formerTermId(context, postFile, cache, ref) ?? 0);
  // `C++` has the slug `c`, which does not spell it.
  if (recorded || typeof ref !== 'string' || 'id' in cache.stateOf(ref) || /[^\p{L}\p{N} -]/u.test(ref))
    return recorded;
  const term = cache.withSlug(siteSlug(ref));
  return term && siteSlug(term.name) !== term.slug ? term : undefined;
}

const recorded = new WeakMap<Context, Map<string, number>>();

function recordedTerms(context: Context): Map<string, number> {
  const stamps = (): Array<[string, number]> =>
    context.index.entries.flatMap(({ found }) => Object.entries(found?.stamp?.terms ?? {}));
  const terms = recorded.get(context) ?? new Map(stamps());
  recorded.set(context, terms);
  return terms;
}
