import { percentDecode } from '@blog/shared';
import type { Client } from './client.ts';
import { fromStoredHtml, toStoredHtml } from './html-text.ts';
import { readAllPages, readByIds, readMatching, readPage, routeOf } from './lists.ts';
import { isRecord } from './reply.ts';
import type { NewTerm, Page, Query, Taxonomy, Term, TermResult } from './resources.ts';
import { type Write, writeAll } from './writes.ts';

type RawTerm = Omit<Term, 'parent'> & { parent?: number };

const LIST_QUERY: Query = { orderby: 'id', _fields: 'id,name,slug,parent,description' };

function toTerm({ id, name, slug, parent = 0, description }: RawTerm): Term {
  const term = { id, name: fromStoredHtml(name), slug: percentDecode(slug), parent };
  return description ? { ...term, description: fromStoredHtml(description) } : term;
}

export async function readTermPage(
  client: Client,
  taxonomy: Taxonomy,
  query: { search?: string },
  page: number,
): Promise<Page<Term>> {
  const search = query.search && toStoredHtml(query.search);
  const found = await readPage<RawTerm>(
    client,
    routeOf(taxonomy),
    { ...LIST_QUERY, search, lang: taxonomy.language },
    page,
  );
  return { ...found, items: found.items.map(toTerm) };
}

export function readTerms(
  client: Client,
  taxonomy: Taxonomy,
  query: { search?: string },
  first?: Page<Term>,
): Promise<Term[]> {
  return readAllPages((page) => readTermPage(client, taxonomy, query, page), first);
}

/** WordPress makes a slug of each value, so names may be passed. */
export async function readTermsBySlug(client: Client, taxonomy: Taxonomy, slugs: string[]): Promise<Term[]> {
  const values = slugs.map((slug) => slug.replace(/[<>]/g, ''));
  const query = { ...LIST_QUERY, lang: taxonomy.language };
  return (await readMatching<RawTerm>(client, routeOf(taxonomy), query, 'slug', values)).map(toTerm);
}

export async function readTermsById(client: Client, taxonomy: Taxonomy, ids: number[]): Promise<Term[]> {
  return (await readByIds<RawTerm>(client, routeOf(taxonomy), LIST_QUERY, ids)).map(toTerm);
}

function toWrite(
  client: Client,
  taxonomy: Taxonomy,
  { name, slug, parent = 0, description }: NewTerm,
): Write<TermResult> {
  const body = {
    name: toStoredHtml(name),
    slug,
    parent: (taxonomy.hierarchical && parent) || undefined,
    description: description && toStoredHtml(description),
  };
  return {
    request: { route: routeOf(taxonomy), method: 'POST', query: { _fields: 'id', lang: taxonomy.language }, body },
    read: ({ id }) => (typeof id === 'number' ? { id, existed: false } : undefined),
    resultForRefusal: async ({ reply }) => {
      const id = reply.code === 'term_exists' && Number(isRecord(reply.data) ? reply.data.term_id : reply.data);
      return id ? { id, existed: true } : undefined;
    },
    find: async () => {
      const named = (await readTerms(client, taxonomy, { search: name })).filter(
        (term) => term.name === name && term.parent === parent,
      );
      const found = slug ? named.find((term) => term.slug === slug) : named[0];
      return found && { id: found.id, existed: false };
    },
  };
}

/** Results are in the order of the terms. Any failure, even a dead site or an interruption, is returned as a result. */
export async function createTerms(client: Client, taxonomy: Taxonomy, terms: NewTerm[]): Promise<TermResult[]> {
  const outcomes = await writeAll(
    client,
    routeOf(taxonomy),
    terms.map((term) => toWrite(client, taxonomy, term)),
  );
  return outcomes.map((outcome) => ('error' in outcome ? outcome : outcome.value));
}
