import { descriptionOf, type TermRef, withoutDescription } from '@blog/shared';
import { decodeHTMLStrict } from 'entities/decode';
import type { NewTerm, Term } from './resources.ts';

/** A taxonomy's known terms, by name (see `foldName`) and by slug. */
export interface TermIndex {
  hierarchical: boolean;
  named: (name: string) => Term[];
  slugged: (slug: string) => Term | undefined;
}

/** A name in the form in which names are compared: without entities, extra spaces or capitals. */
export function foldName(name: string): string {
  return plainName(name).toLowerCase();
}

export function termLabel(ref: TermRef): string {
  if (typeof ref === 'string') return ref;
  if ('id' in ref) return `#${ref.id}`;
  return 'name' in ref ? ref.name : ref.slug;
}

/** The names and slugs under which the site may know the term or its parents. */
export function termTexts(ref: TermRef, hierarchical: boolean): string[] {
  if (typeof ref !== 'string') {
    const { parent, ...own } = { parent: undefined, ...withoutDescription(ref) };
    return 'id' in own
      ? []
      : [...Object.values(own).map(plainName), ...(parent ? termTexts(parent, hierarchical) : [])];
  }
  return [...new Set([plainName(ref), ...(hierarchical ? segments(ref) : [])])];
}

/** The term that `ref` means. If it is missing, the first term on its path that has to be created. */
export function matchTerm(ref: Exclude<TermRef, { id: number }>, index: TermIndex): Term | NewTerm {
  if (typeof ref !== 'string') {
    const name = 'name' in ref ? plainName(ref.name) : ref.slug;
    const bySlug = ref.slug ? index.slugged(ref.slug.toLowerCase()) : undefined;
    const above =
      !bySlug && index.hierarchical && 'parent' in ref && ref.parent ? matchTerm(ref.parent, index) : undefined;
    const missing = { name, slug: ref.slug, description: descriptionOf(ref) };
    if (!above) return bySlug ?? highest(index.named(name)) ?? missing;
    if (!('id' in above)) return above;
    const { id: parent } = above as Term;
    return index.named(name).find((term) => term.parent === parent) ?? { ...missing, parent };
  }
  const whole = byNameOrSlug(plainName(ref), index);
  const path = index.hierarchical ? segments(ref) : [];
  if (whole || path.length < 2) return whole ?? { name: plainName(ref) };
  let parent = 0;
  let term: Term | undefined;
  for (const name of path) {
    term = byNameOrSlug(name, index, parent || undefined);
    if (!term) return { name, parent };
    parent = term.id;
  }
  return term as Term;
}

/** A slug must equal the text exactly: `C` is not the term `C++` merely because that one's slug is `c`. */
function byNameOrSlug(text: string, index: TermIndex, parent?: number): Term | undefined {
  const placed = (term: Term | undefined): term is Term => !!term && (parent === undefined || term.parent === parent);
  return highest(index.named(text).filter(placed)) ?? [index.slugged(text)].find(placed);
}

function highest(terms: Term[]): Term | undefined {
  return terms.find((term) => term.parent === 0) ?? terms.toSorted((a, b) => a.id - b.id)[0];
}

function segments(path: string): string[] {
  return path.split('/').map(plainName).filter(Boolean);
}

function plainName(name: string): string {
  return (name.includes('&') ? decodeHTMLStrict(name) : name).normalize('NFC').trim().replace(/\s+/g, ' ');
}
