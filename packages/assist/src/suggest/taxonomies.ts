import { foldName, type TermList } from '@blog/core/assist';
import type { Document } from '@blog/core/source';
import type { Settings, TermRef } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { type Candidate, leafOf, type RankedTerm, rankTerms } from './rank-terms.ts';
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

/** What the posts say of one taxonomy. */
interface Usage {
  /** Each post's terms. */
  byPost: Candidate[][];
  /** Each term once, the commonest first, with the number of its posts. */
  terms: (Candidate & { uses: number })[];
}

function usageOf(byPost: Candidate[][]): Usage {
  const groups = [...groupBy(byPost.flat(), ({ key }) => key).values()];
  const terms = groups.map((group) => ({ ...(group[0] as Candidate), uses: group.length }));
  return { byPost, terms: terms.sort((a, b) => b.uses - a.uses) };
}

function isNamed({ taxonomy }: TermList, field: string): boolean {
  return fieldOf(taxonomy.name) === field || fieldOf(taxonomy.base) === field;
}

export type Chooser = (document: Document, onSite: TermList[] | undefined) => Choice[];

/**
 * Learns from the `posts` of one language. A post's own terms never count for it. `others` are the posts in other
 * languages, whose terms a site without Polylang lists too.
 */
export function learnTerms(posts: Document[], others: Document[], settings: Settings): Chooser {
  const texts = posts.map(({ fields, body }) => ({ title: searchable(fields.title), body: searchable(body) }));
  const similaritiesTo = indexPosts(texts);
  const terms = posts.map(termsOf);
  const fields = [...new Set(terms.flatMap((byField) => [...byField.keys()]))];
  const usages = new Map(fields.map((field) => [field, usageOf(terms.map((byField) => byField.get(field) ?? []))]));
  const foreign = new Set(others.flatMap((post) => [...termsOf(post).values()].flat().map(({ key }) => key)));
  const fromSite = new Map<TermList, Candidate[]>();

  /** The project's terms come first, and keep its spelling. */
  const candidatesFor = (own: number, usage: Usage, list: TermList | undefined, mayCreate: boolean): Candidate[] => {
    const isOwn = (key: string): boolean => !!usage.byPost[own]?.some((term) => term.key === key);
    const used = usage.terms.filter(({ key, uses }) => uses > 1 || !isOwn(key));
    if (!list) return used;
    const existing = fromSite.get(list) ?? siteCandidates(list);
    fromSite.set(list, existing);
    const [onSite, inProject] = [new Set(existing.map(leafOf)), new Set(used.map(leafOf))];
    return [
      ...used.filter((term) => mayCreate || onSite.has(leafOf(term))),
      ...existing.filter((term) => !inProject.has(leafOf(term)) && !foreign.has(term.key)),
    ];
  };

  return ({ path, fields: { type } }, lists) => {
    const own = posts.findIndex((post) => post.path === path);
    const similarities = similaritiesTo(own);
    const unused = lists?.filter((list) => !fields.some((field) => isNamed(list, field))) ?? [];
    return [...fields, ...unused.map(({ taxonomy }) => fieldOf(taxonomy.name))].flatMap((field): Choice[] => {
      const list = lists?.find((each) => isNamed(each, field));
      const [, rule] =
        Object.entries(settings.taxonomies).findLast(([name]) =>
          list ? isNamed(list, fieldOf(name)) : fieldOf(name) === field,
        ) ?? [];
      if (rule?.skip || (lists ? !list?.types.includes(type) : type === 'page')) return [];
      const mayCreate = rule?.create !== false;
      // Every post gets these when it is published.
      const excluded = new Set(toCandidates(rule?.always ?? []).map(({ key }) => key));
      const usage = usages.get(field) ?? usageOf([]);
      const candidates = candidatesFor(own, usage, list, mayCreate).filter(({ key }) => !excluded.has(key));
      const ranked = rankTerms(texts[own] ?? { title: '', body: '' }, similarities, usage.byPost, candidates);
      return [{ field, ranked, most: field === 'tags' ? 5 : 2, mayCreate, excluded }];
    });
  };
}
