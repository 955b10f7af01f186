import { type Message, message, type TermRef } from '@blog/shared';
import type { Client } from '../../wordpress/client.ts';
import type { Taxonomy } from '../../wordpress/contract.ts';
import { type Field, PENDING_ID, sending, UNSET } from '../field.ts';
import { groupBy } from '../group-by.ts';
import { valueHash } from '../hash.ts';
import { BLANK } from '../held.ts';
import { defaultLanguage } from '../languages.ts';
import { can, isSettled, type Job, type Run, typeOf } from '../run.ts';
import { TermBook } from '../term-book.ts';
import { foldName, termLabel } from '../term-match.ts';
import { postLanguage } from './language.ts';
import type { Draft, FieldSource } from './source.ts';

interface TermList {
  name: string;
  book: TermBook;
  refs: TermRef[];
  /** The file's, unless it is the site's default. The same names are other terms in another language. */
  language: string | undefined;
  additive: boolean;
  line: number | undefined;
}

export const terms: FieldSource = { look, describe };

async function look(client: Client, run: Run, jobs: Job[]): Promise<void> {
  const open = jobs.flatMap((job) =>
    listsOf(run, job, []).filter((list) => !isSettled(job, list.name, said(list.refs, list.language))),
  );
  await Promise.all(
    [...groupBy(open, (list) => list.book)].map(([book, lists]) =>
      book.read(
        client,
        lists.flatMap((list) => list.refs),
      ),
    ),
  );
}

function describe(draft: Draft, run: Run, job: Job): void {
  const lists = listsOf(run, job, draft.messages);
  for (const list of lists) {
    const { name, book, refs } = list;
    const settled = { name, path: [book.taxonomy.base] as const, said: said(refs, list.language), shown: shown(refs) };
    const field = isSettled(job, name, settled.said) ? settled : resolve(list, draft, run, job);
    if (field) draft.fields.push(field);
  }
  // Records the category that WordPress picks, so that the file may replace it later.
  if (typeOf(job).taxonomies.includes('category') && !draft.fields.some((field) => field.name === 'categories')) {
    draft.defaults.push({ name: 'categories', path: ['categories'], said: UNSET, shown: '', expected: BLANK });
  }
}

function resolve(list: TermList, draft: Draft, run: Run, job: Job): Field | undefined {
  const { name, book, refs, language, additive, line } = list;
  const { base } = book.taxonomy;
  const ids: number[] = [];
  const possible: TermRef[] = [];
  const missing: TermRef[] = [];
  for (const ref of refs) {
    const found = book.stateOf(ref);
    const state = found.state === 'missing' ? 'created' : found.state;
    draft.terms.push({ taxonomy: base, name: termLabel(ref), state: run.site ? state : 'unknown' });
    if (found.state === 'refused' && run.site) {
      const text = `"${termLabel(ref)}" was left out of ${base}: ${found.reason.replace(/\.$/, '')}. A later run adds it once the site has it.`;
      draft.messages.push(message('warning', 'term-refused', text, line));
      continue;
    }
    possible.push(ref);
    ids.push('id' in found ? found.id : PENDING_ID);
    if (found.state === 'missing') missing.push(ref);
  }
  if (possible.length === 0 && refs.length > 0) return undefined;
  const held = (job.entry.found?.post[base] ?? []) as number[];
  // "Uncategorized" only stands in for categories; it is not one to add to.
  const kept = additive && !(base === 'categories' && held.join() === '1') ? held : [];
  const wanted = missing.map((ref) => ({ book, ref }));
  // Only what could be set is recorded, so the rest is tried again.
  return {
    name,
    said: said(possible, language),
    shown: shown(possible),
    additive,
    terms: wanted,
    ...sending([base], [...new Set([...kept, ...ids])]),
  };
}

function listsOf(run: Run, job: Job, messages: Message[]): TermList[] {
  const { fields, lines } = job.document;
  const type = typeOf(job);
  const named = (key: string): Taxonomy | undefined =>
    run.taxonomies.find(({ name, base }) => name === key || base === key);
  const rules = new Map(Object.entries(run.settings.taxonomies).map(([key, rule]) => [named(key), rule]));
  const given = new Map<Taxonomy, { refs: TermRef[]; line: number | undefined }>();
  const written: Array<[string, TermRef[] | undefined, number | undefined]> = [
    ['categories', fields.categories, lines.categories],
    ['tags', fields.tags, lines.tags],
    ...Object.entries(fields.taxonomies ?? {}).map(([key, refs]): [string, TermRef[], number | undefined] => [
      key,
      refs,
      lines.taxonomies,
    ]),
  ];
  for (const [key, refs, line] of written) {
    const taxonomy = named(key);
    if (!refs || (taxonomy && rules.get(taxonomy)?.skip) || run.settings.taxonomies[key]?.skip) continue;
    if (taxonomy && type.taxonomies.includes(taxonomy.name)) {
      given.set(taxonomy, { refs: [...(given.get(taxonomy)?.refs ?? []), ...refs], line });
    } else if (refs.length > 0) {
      const text = `${key} were left out: the site has no such taxonomy for a ${type.name}. Register it for that type with \`show_in_rest\`, or set \`taxonomies.${key}.skip\` in the config.`;
      messages.push(message('warning', 'unknown-taxonomy', text, line));
    }
  }
  const language = postLanguage(run, job);
  return run.taxonomies.flatMap((taxonomy) => {
    const rule = rules.get(taxonomy);
    const own = given.get(taxonomy);
    const always = rule?.skip || !type.taxonomies.includes(taxonomy.name) ? [] : (rule?.always ?? []);
    if (!own && always.length === 0) return [];
    const book = bookOf(run, { ...taxonomy, language }, rule?.create);
    const name =
      taxonomy.name === 'category' || taxonomy.name === 'post_tag' ? taxonomy.base : `taxonomies.${taxonomy.name}`;
    return {
      name,
      book,
      refs: [...(own?.refs ?? []), ...always],
      language: job.entry.language === defaultLanguage(run.languages ?? []) ? undefined : job.entry.language,
      additive: !own || !!run.options.appendTerms,
      line: own?.line,
    };
  });
}

function bookOf(run: Run, taxonomy: Taxonomy, create: boolean | undefined): TermBook {
  const key = `${taxonomy.name} ${taxonomy.language ?? ''}`;
  const sibling = [...run.books.values()].find((book) => book.taxonomy.name === taxonomy.name);
  const book = run.books.get(key) ?? new TermBook(taxonomy, whyForbidden(run, taxonomy, create), sibling);
  run.books.set(key, book);
  return book;
}

function whyForbidden(run: Run, taxonomy: Taxonomy, create: boolean | undefined): string | undefined {
  if (create === false) return 'the config forbids creating terms there';
  if (taxonomy.name === 'category' && !can(run, 'manage_categories'))
    return "the user's role may not create categories";
  return undefined;
}

function said(refs: TermRef[], language: string | undefined): string {
  const names = [...new Set(refs.map((ref) => (typeof ref === 'string' ? foldName(ref) : valueHash(ref))))].sort();
  return valueHash(language ? { names, language } : names);
}

function shown(refs: TermRef[]): string {
  return refs.map(termLabel).join(', ');
}
