import { type BlogError, RequestError, type TermRef } from '@blog/shared';
import pLimit, { type LimitFunction } from 'p-limit';
import type { Client } from '../../../wordpress/client.ts';
import type { NewTerm, Page, Taxonomy, Term, TermResult } from '../../../wordpress/resources.ts';
import { foldName, matchTerm, type TermIndex, termTexts } from '../../../wordpress/term-match.ts';
import { readTermPage, readTerms, readTermsById, readTermsBySlug } from '../../../wordpress/terms.ts';

export type TermState =
  | { state: 'existing' | 'created'; id: number }
  | { state: 'missing'; next: NewTerm }
  /** `refused`: the role or the config does not allow the term. `failed`: the site should have created it. */
  | { state: 'refused' | 'failed'; reason: string };

/** Up to this many names are asked for directly, without first seeing whether a listing is cheaper. */
const FEW = 8;

/** The terms of one taxonomy that have been read. It reads only what the files need. */
export class TermCache {
  readonly taxonomy: Taxonomy;
  readonly #byId = new Map<number, Term>();
  readonly #byName = new Map<string, Term[]>();
  readonly #bySlug = new Map<string, Term>();
  readonly #index: TermIndex;
  readonly #asked = new Set<string>();
  readonly #created = new Set<number>();
  readonly #errors = new Map<string, BlogError>();
  readonly #queue: LimitFunction;
  readonly #forbidden: () => string | undefined;
  #first: Page<Term> | undefined;
  #complete = false;

  /** `forbidden` tells why no term may be created. `sibling` is the taxonomy's cache in another language. */
  constructor(taxonomy: Taxonomy, forbidden: () => string | undefined, sibling?: TermCache) {
    // All languages of a taxonomy share one set of slugs, so their caches share one queue.
    this.#queue = sibling ? sibling.#queue : pLimit(1);
    this.taxonomy = taxonomy;
    this.#forbidden = forbidden;
    this.#index = {
      hierarchical: taxonomy.hierarchical,
      named: (name: string) => this.#byName.get(foldName(name)) ?? [],
      slugged: (slug: string) => this.#bySlug.get(slug),
    };
  }

  term(id: number): Term | undefined {
    return this.#byId.get(id);
  }

  withSlug(slug: string): Term | undefined {
    return this.#bySlug.get(slug);
  }

  stateOf(ref: TermRef): TermState {
    const match = typeof ref !== 'string' && 'id' in ref ? this.term(ref.id) : matchTerm(ref, this.#index);
    if (!match) return { state: 'refused', reason: 'the site has no term with this ID' };
    if (isTerm(match)) return { state: this.#created.has(match.id) ? 'created' : 'existing', id: match.id };
    const error = this.#errors.get(placeOf(match));
    const forbidden = this.#forbidden();
    if (forbidden) return { state: 'refused', reason: forbidden };
    if (!error) return { state: 'missing', next: match };
    const isRefusal = error instanceof RequestError && error.reply.code === 'rest_cannot_create';
    return { state: isRefusal ? 'refused' : 'failed', reason: error.message };
  }

  async readIds(client: Client, ids: number[]): Promise<void> {
    const { language: _, ...inAnyLanguage } = this.taxonomy;
    const fresh = [...new Set(ids)].filter((id) => !this.#byId.has(id));
    for (const term of fresh.length > 0 ? await readTermsById(client, inAnyLanguage, fresh) : [])
      this.#byId.set(term.id, term);
  }

  read(client: Client, refs: TermRef[]): Promise<void> {
    return this.#queue(async () => {
      const texts = [...new Set(refs.flatMap((ref) => termTexts(ref, this.taxonomy.hierarchical)))];
      const fresh = texts.filter((text) => !this.#asked.has(text));
      await this.#readTexts(client, fresh, Math.max(refs.length, fresh.length) > FEW);
      for (const text of texts) this.#asked.add(text);
      await this.readIds(
        client,
        refs.flatMap((ref) => (typeof ref !== 'string' && 'id' in ref ? ref.id : [])),
      );
    });
  }

  /** Reads the first page of terms, which on many sites is all of them. A new term then needs no search. */
  readFirstPage(client: Client): Promise<unknown> {
    return this.#queue(async () => this.#complete || this.#listIfWithin(client, 1));
  }

  /** Runs a task that changes the taxonomy, with no read or other such task at the same time. */
  exclusively(task: () => Promise<void>): Promise<void> {
    return this.#queue(task);
  }

  /** Records how the attempt to create a term has ended. It is not made again. */
  setResult(term: NewTerm, result: TermResult): void {
    if ('error' in result) {
      this.#errors.set(placeOf(term), result.error);
      return;
    }
    this.#store({ ...term, id: result.id, slug: term.slug?.toLowerCase() ?? '', parent: term.parent ?? 0 });
    if (!result.existed) this.#created.add(result.id);
  }

  /** The terms that this run has created. */
  get created(): Term[] {
    return [...this.#created].flatMap((id) => this.term(id) ?? []);
  }

  async #readTexts(client: Client, texts: string[], many: boolean): Promise<void> {
    if (this.#complete || texts.length === 0) return;
    if (many && (await this.#listIfWithin(client, Math.ceil(texts.length / 4)))) return;
    this.#add(await readTermsBySlug(client, this.taxonomy, texts));
    // A slug does not identify a name, so the names that were not found are searched for.
    const open = texts.filter((text) => !this.#index.named(text).some((term) => term.parent === 0));
    if (open.length > 1 && (await this.#listIfWithin(client, open.length))) return;
    this.#add((await Promise.all(open.map((search) => readTerms(client, this.taxonomy, { search })))).flat());
  }

  async #listIfWithin(client: Client, pages: number): Promise<boolean> {
    this.#first ??= await readTermPage(client, this.taxonomy, {}, 1);
    this.#complete = this.#first.pages <= pages;
    if (this.#complete) this.#add(await readTerms(client, this.taxonomy, {}, this.#first));
    return this.#complete;
  }

  #add(terms: Term[]): void {
    for (const term of terms) if (this.#bySlug.get(term.slug)?.id !== term.id) this.#store(term);
  }

  #store(term: Term): void {
    const name = foldName(term.name);
    this.#byId.set(term.id, term);
    this.#byName.set(name, [...(this.#byName.get(name) ?? []), term]);
    if (term.slug) this.#bySlug.set(term.slug, term);
  }
}

function isTerm(match: Term | NewTerm): match is Term {
  return 'id' in match;
}

function placeOf(term: NewTerm): string {
  return `${term.parent ?? 0} ${foldName(term.name)}`;
}
