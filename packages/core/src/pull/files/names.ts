import type { NamedTerm, TermRef } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { siteSlug } from '../../source/slug.ts';
import type { Client } from '../../wordpress/client.ts';
import type { Taxonomy, Term } from '../../wordpress/resources.ts';
import type { TermIndex } from '../../wordpress/term-match.ts';
import { foldName, matchTerm } from '../../wordpress/term-match.ts';
import { readTerms } from '../../wordpress/terms.ts';
import { readUsersById } from '../../wordpress/users.ts';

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

  /** For each term, the shortest way to write it that publishing resolves to that same term, and can create it from. */
  async termRefs(taxonomy: Taxonomy, ids: number[]): Promise<TermRef[]> {
    if (ids.length === 0) return [];
    const terms = await this.terms(taxonomy);
    const index = this.#indexes.get(terms) ?? indexOf(taxonomy, [...terms.values()]);
    this.#indexes.set(terms, index);
    return ids.map((id) => {
      const term = terms.get(id);
      return term ? termRef(term, terms, index, taxonomy.language) : { id };
    });
  }

  author(id: number): Promise<string | undefined> {
    return this.#client.remember(`user ${id}`, async () => (await readUsersById(this.#client, [id]))[0]?.slug);
  }
}

/** `Tech/Web`. */
export function termPath(term: Term, terms: ReadonlyMap<number, Term>): string {
  return ancestry(term, terms)
    .map(({ name }) => name)
    .join('/');
}

/** A name or a path if that is enough, and else the name with its slug and its parent. */
function termRef(
  term: Term,
  terms: ReadonlyMap<number, Term>,
  index: TermIndex,
  language?: string,
): string | NamedTerm {
  const line = ancestry(term, terms);
  // Reading front matter removes a leading `#` and `[[ ]]`, which are Obsidian's syntax.
  const isPlain = ({ name, slug }: Term): boolean =>
    [siteSlug(name), `${siteSlug(name)}-${language}`].includes(slug) &&
    !/^#|^\[\[/.test(name) &&
    !(index.hierarchical && name.includes('/'));
  const path = termPath(term, terms);
  if (line.every(isPlain) && matchTerm(path, index) === term) return path;
  const parent = line.at(-2);
  const others = parent && new Map([...terms].filter(([id]) => id !== term.id));
  const above = parent && others && termRef(parent, others, index, language);
  return { name: term.name, slug: term.slug, ...(above && { parent: above }) };
}

/** The term's parents from the top down, and the term. */
function ancestry(term: Term, terms: ReadonlyMap<number, Term>): Term[] {
  const line: Term[] = [];
  for (let at: Term | undefined = term; at && !line.includes(at); at = terms.get(at.parent)) line.unshift(at);
  return line;
}

function indexOf({ hierarchical }: Taxonomy, terms: Term[]): TermIndex {
  const byName = groupBy(terms, ({ name }) => foldName(name));
  const bySlug = new Map(terms.map((term) => [term.slug, term]));
  return { hierarchical, named: (name) => byName.get(foldName(name)) ?? [], slugged: (slug) => bySlug.get(slug) };
}
