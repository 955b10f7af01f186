import { RequestError, type TermRef } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { siteSlug } from '../../../source/slug.ts';
import type { Client } from '../../../wordpress/client.ts';
import type { NewTerm } from '../../../wordpress/resources.ts';
import { createTerms, readTermsBySlug } from '../../../wordpress/terms.ts';
import type { TermCache } from '../../read/site/term-cache.ts';

/** Creates the terms that the site lacks, parents first, and tells the cache how each has ended. */
export function createMissingTerms(client: Client, cache: TermCache, refs: TermRef[]): Promise<void> {
  return cache.exclusively(async () => {
    for (let round = nextRound(cache, refs); round.length > 0; round = nextRound(cache, refs)) {
      const results = await createTerms(client, cache.taxonomy, await withFreeSlugs(client, cache, round));
      for (const [index, result] of results.entries()) {
        if ('error' in result && !(result.error instanceof RequestError)) throw result.error;
        cache.setResult(round[index] as NewTerm, result);
      }
    }
  });
}

/** One term for each slug: WordPress merges `C` and `C++` when they are created at the same moment. */
function nextRound(cache: TermCache, refs: TermRef[]): NewTerm[] {
  const missing = refs.map((ref) => cache.stateOf(ref)).flatMap((found) => ('next' in found ? found.next : []));
  return [...groupBy(missing, slugOf).values()].map(
    (same) => same.find(({ description }) => description) ?? (same[0] as NewTerm),
  );
}

/** Adds the language to a slug that another language has. WordPress would answer with that language's term. */
async function withFreeSlugs(client: Client, cache: TermCache, terms: NewTerm[]): Promise<NewTerm[]> {
  const { language, ...inAnyLanguage } = cache.taxonomy;
  if (!language) return terms;
  const holders = await readTermsBySlug(client, inAnyLanguage, terms.map(slugOf));
  const taken = new Set(holders.filter(({ slug }) => !cache.withSlug(slug)).map(({ slug }) => slug));
  return terms.map((term) => (taken.has(slugOf(term)) ? { ...term, slug: `${slugOf(term)}-${language}` } : term));
}

function slugOf({ slug, name }: NewTerm): string {
  return siteSlug(slug ?? name);
}
