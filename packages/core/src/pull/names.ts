import type { TermRef } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { foldName, matchTerm, type TermIndex } from '../sync/read-only.ts';
import type { Client } from '../wordpress/client.ts';
import type { Taxonomy, Term } from '../wordpress/contract.ts';
import { readTerms } from '../wordpress/terms.ts';
import { readUsersById } from '../wordpress/users.ts';

/** The names behind a post's IDs. Each list is read once, when the first post needs it. */
export class Names {
  readonly #client: Client;
  readonly #indexes = new Map<object, TermIndex>();

  constructor(client: Client) {
    this.#client = client;
  }

  terms(taxonomy: Taxonomy): Promise<Map<number, Term>> {
    return this.#client.remember(`terms ${taxonomy.name} ${taxonomy.language}`, async () => {
      return new Map((await readTerms(this.#client, taxonomy, {})).map((term) => [term.id, term]));
    });
  }

  /** For each term, the shortest way to write it that publishing resolves to that same term. */
  async termRefs(taxonomy: Taxonomy, ids: number[]): Promise<TermRef[]> {
    if (ids.length === 0) return [];
    const terms = await this.terms(taxonomy);
    const index = this.#indexes.get(terms) ?? indexOf(taxonomy, [...terms.values()]);
    this.#indexes.set(terms, index);
    return ids.map((id) => {
      const term = terms.get(id);
      if (!term) return { id };
      // Reading front matter removes a leading `#` and `[[ ]]`, which are Obsidian's syntax.
      const texts = [termPath(term, terms), term.name].filter((text) => !/^#|^\[\[/.test(text));
      return texts.find((text) => matchTerm(text, index) === term) ?? { name: term.name, slug: term.slug };
    });
  }

  author(id: number): Promise<string | undefined> {
    return this.#client.remember(`user ${id}`, async () => (await readUsersById(this.#client, [id]))[0]?.slug);
  }
}

/** `Tech/Web`. */
export function termPath(term: Term, terms: ReadonlyMap<number, Term>): string {
  const path: Term[] = [];
  for (let at: Term | undefined = term; at && !path.includes(at); at = terms.get(at.parent)) path.unshift(at);
  return path.map(({ name }) => name).join('/');
}

function indexOf({ hierarchical }: Taxonomy, terms: Term[]): TermIndex {
  const byName = groupBy(terms, ({ name }) => foldName(name));
  const bySlug = new Map(terms.map((term) => [term.slug, term]));
  return { hierarchical, named: (name) => byName.get(foldName(name)) ?? [], slugged: (slug) => bySlug.get(slug) };
}
