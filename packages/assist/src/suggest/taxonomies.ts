import { foldName, type TermList } from '@blog/core/assist';
import type { Document } from '@blog/core/source';
import type { Settings, TermRef } from '@blog/shared';
import { type Candidate, type RankedTerm, rankTerms } from './rank-terms.ts';
import { indexPosts, searchable } from './similar-posts.ts';

/** One taxonomy of one post: the terms that it may take, best first. */
export interface Choice {
  /** `tags`, `categories` or `taxonomies.NAME`. */
  field: string;
  ranked: RankedTerm[];
  /** How many to suggest at most. */
  most: number;
  mayCreate: boolean;
  /** Folded names that must not be suggested, not even as new terms. */
  excluded: Set<string>;
}

const BUILT_IN: Record<string, string> = { post_tag: 'tags', category: 'categories' };
const fieldOf = (name: string): string =>
  BUILT_IN[name] ?? (name === 'tags' || name === 'categories' ? name : `taxonomies.${name}`);

function toCandidates(refs: TermRef[]): Candidate[] {
  const names = refs.flatMap((ref) => (typeof ref === 'string' ? ref : 'name' in ref ? ref.name : []));
  return names.map((name) => ({ key: foldName(name), name }));
}

function termsOf({ fields: { tags = [], categories = [], taxonomies = {} } }: Document): Map<string, Candidate[]> {
  return new Map(
    Object.entries({ tags, categories, ...taxonomies }).map(([name, refs]) => [fieldOf(name), toCandidates(refs)]),
  );
}

/** A child is named by its path, as in the front matter. "Uncategorized" is no suggestion. */
function siteCandidates({ taxonomy, terms }: TermList): Candidate[] {
  const byId = new Map(terms.map((term) => [term.id, term]));
  const pathOf = (id: number, depth = 0): string[] => {
    const term = byId.get(id);
    return term && depth < 10 ? [...pathOf(term.parent, depth + 1), term.name] : [];
  };
  const real = terms.filter(({ id }) => id !== 1 || taxonomy.name !== 'category');
  return toCandidates(real.map(({ id }) => pathOf(id).join('/')));
}

export type Chooser = (document: Document, onSite: TermList[] | undefined) => Choice[];

/**
 * Learns from the `posts` of one language. A post's own terms never count for it. `others` are the posts in other
 * languages, whose terms a site without Polylang lists too.
 */
export function learnTerms(posts: Document[], others: Document[], settings: Settings): Chooser {
  const texts = posts.map(({ fields, body }) => ({ title: searchable(fields.title), body: searchable(body) }));
  const neighboursOf = indexPosts(texts);
  const terms = posts.map(termsOf);
  const foreign = new Set(others.flatMap((post) => [...termsOf(post).values()].flat().map(({ key }) => key)));
  const uses = new Map<string, Map<string, Candidate & { posts: number[] }>>();
  for (const [index, byField] of terms.entries()) {
    for (const [field, candidates] of byField) {
      const known = uses.get(field) ?? new Map();
      uses.set(field, known);
      for (const candidate of candidates) {
        if (!known.has(candidate.key)) known.set(candidate.key, { ...candidate, posts: [] });
        known.get(candidate.key).posts.push(index);
      }
    }
  }
  const fromSite = new Map<TermList, Candidate[]>();

  return (document, onSite) => {
    const own = posts.findIndex(({ path }) => path === document.path);
    const { type } = document.fields;
    const neighbours = neighboursOf(own);
    const listOf = (field: string): TermList | undefined =>
      onSite?.find(({ taxonomy }) => [taxonomy.name, taxonomy.base].map(fieldOf).includes(field));
    const siteFields = (onSite ?? [])
      .filter((list) => ![...uses.keys()].some((field) => listOf(field) === list))
      .map(({ taxonomy }) => fieldOf(taxonomy.name));
    return [...uses.keys(), ...siteFields].flatMap((field): Choice[] => {
      const list = listOf(field);
      const rule = Object.entries(settings.taxonomies).findLast(
        ([name]) => fieldOf(name) === field || (list && listOf(fieldOf(name)) === list),
      )?.[1];
      if (rule?.skip || (onSite ? !list?.types.includes(type) : type === 'page')) return [];
      if (list && !fromSite.has(list)) fromSite.set(list, siteCandidates(list));
      const existing = (list && fromSite.get(list)) ?? [];
      const leafOf = ({ key }: Candidate): string => key.replace(/.*\//, '');
      const siteLeaves = new Set(existing.map(leafOf));
      const mayCreate = rule?.create !== false;
      const inProject = [...(uses.get(field)?.values() ?? [])]
        .filter(
          (term) => term.posts.some((index) => index !== own) && (mayCreate || !list || siteLeaves.has(leafOf(term))),
        )
        .sort((a, b) => b.posts.length - a.posts.length)
        .map(({ key, name }) => ({ key, name }));
      const projectLeaves = new Set(inProject.map(leafOf));
      // Every post gets these when it is published.
      const excluded = new Set(toCandidates(rule?.always ?? []).map(({ key }) => key));
      const candidates = [
        ...inProject,
        ...existing.filter((term) => !projectLeaves.has(leafOf(term)) && !foreign.has(term.key)),
      ];
      const voters = neighbours.map(({ index, similarity }) => ({
        similarity,
        keys: terms[index]?.get(field)?.map(({ key }) => key) ?? [],
      }));
      const ranked = rankTerms(
        texts[own] ?? { title: '', body: '' },
        voters,
        candidates.filter(({ key }) => !excluded.has(key)),
      );
      return [{ field, ranked, most: field === 'tags' ? 5 : 2, mayCreate, excluded }];
    });
  };
}
