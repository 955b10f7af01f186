import {
  descriptionOf,
  type Message,
  message,
  type TaxonomyRule,
  type TermRef,
  withoutDescription,
} from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { valueHash } from '@blog/shared/hash';
import type { Client } from '../../../wordpress/client.ts';
import { defaultLanguage } from '../../../wordpress/languages.ts';
import type { Taxonomy } from '../../../wordpress/resources.ts';
import { foldName, termLabel } from '../../../wordpress/term-match.ts';
import { type Field, PLACEHOLDER_ID, sending, UNSET } from '../plan/field.ts';
import { TermCache } from '../site/term-cache.ts';
import { BLANK } from '../stamp/post-values.ts';
import { fieldCode } from '../stamp/stamp.ts';
import { baseOf, type Context, can, type PostFile, typeOf, unchangedInFile } from './context.ts';
import type { DescribedPost, FieldHandler } from './handler.ts';
import { postLanguage } from './language.ts';
import { formerTermId, renamedTerm, termKey } from './renamed-terms.ts';

interface TermList {
  name: string;
  cache: TermCache;
  refs: TermRef[];
  /** The file's language, unless it is the site's default. The same names are other terms in another language. */
  language: string | undefined;
  additive: boolean;
  line: number | undefined;
}

/** The category that WordPress is installed with. */
const FIRST_CATEGORY = 1;

export const terms: FieldHandler = { prefetch, describe };

/** Reads the first page of each taxonomy that the files use. */
export async function readFirstTerms(client: Client, context: Context, postFiles: PostFile[]): Promise<void> {
  const lists = postFiles.flatMap((postFile) => listsOf(context, postFile, []));
  const caches = new Set(lists.filter(({ refs }) => refs.length > 0).map(({ cache }) => cache));
  await Promise.all([...caches].map((cache) => cache.readFirstPage(client)));
}

async function prefetch(client: Client, context: Context, postFiles: PostFile[]): Promise<void> {
  const open = postFiles.flatMap((postFile) =>
    listsOf(context, postFile, [])
      .filter(
        (list) =>
          list.refs.some(descriptionOf) || !unchangedInFile(postFile, list.name, termsHash(list.refs, list.language)),
      )
      .map((list) => ({ ...list, postFile })),
  );
  const read = async (cache: TermCache, lists: typeof open): Promise<void> => {
    const firstCategory = lists.some((list) => hasOnlyFirstCategory(list, list.postFile)) ? [FIRST_CATEGORY] : [];
    await cache.read(
      client,
      lists.flatMap(({ refs }) => refs),
    );
    const former = lists.flatMap(({ refs, postFile }) =>
      refs.flatMap((ref) => formerTermId(context, postFile, cache, ref) ?? []),
    );
    await cache.readIds(client, [...former, ...firstCategory]);
  };
  await Promise.all([...groupBy(open, (list) => list.cache)].map(([cache, lists]) => read(cache, lists)));
}

function hasOnlyFirstCategory({ name, additive }: TermList, { entry }: PostFile): boolean {
  return additive && name === 'categories' && String(entry.found?.post.categories) === String(FIRST_CATEGORY);
}

/**
 * "Uncategorized" means that a post has no category, so it is not kept when others are added. It is a category like
 * any other once it has been renamed, or the file or an editor has chosen it.
 */
function isUncategorized(list: TermList, postFile: PostFile): boolean {
  const last = baseOf(postFile)?.fields[fieldCode('categories')];
  const wasChosen = !!last && (last.site !== BLANK || ![UNSET, termsHash([], list.language)].includes(last.file));
  return (
    hasOnlyFirstCategory(list, postFile) && !wasChosen && list.cache.term(FIRST_CATEGORY)?.name === 'Uncategorized'
  );
}

function describe(described: DescribedPost, context: Context, postFile: PostFile): void {
  const lists = listsOf(context, postFile, described.messages);
  for (const list of lists) {
    const { name, cache, refs } = list;
    const unchanged = {
      name,
      path: [cache.taxonomy.base] as const,
      fileHash: termsHash(refs, list.language),
      shown: shown(refs),
    };
    const field = unchangedInFile(postFile, name, unchanged.fileHash)
      ? unchanged
      : resolve(list, described, context, postFile);
    if (field) described.fields.push(field);
    described.messages.push(...refs.flatMap((ref) => otherDescription(list, ref)));
  }
  // Records the category that WordPress picks, so that the file may replace it later.
  if (
    typeOf(postFile).taxonomies.includes('category') &&
    !described.fields.some((field) => field.name === 'categories')
  ) {
    described.defaults.push({
      name: 'categories',
      path: ['categories'],
      fileHash: UNSET,
      shown: '',
      expectedSiteHash: BLANK,
    });
  }
}

/** A description is sent only with a new term: other files and the site's editors have a say in it too. */
function otherDescription({ cache, line }: TermList, ref: TermRef): Message[] {
  const wanted = descriptionOf(ref);
  const found = wanted ? cache.stateOf(ref) : undefined;
  const stored = found && 'id' in found ? (cache.term(found.id)?.description ?? '') : wanted;
  if (foldName(stored ?? '') === foldName(wanted ?? '')) return [];
  const text = `a description is set only when a term is created, and "${termLabel(ref)}" has ${stored ? `"${stored}"` : 'none'}. Change it in wp-admin, or remove it from the file.`;
  return [message('warning', 'term-description', text, line)];
}

function resolve(list: TermList, described: DescribedPost, context: Context, postFile: PostFile): Field | undefined {
  const { name, cache, refs, language, additive, line } = list;
  const { base } = cache.taxonomy;
  const ids: number[] = [];
  const possible: TermRef[] = [];
  const missing: TermRef[] = [];
  const termIds: Record<string, number> = {};
  for (const ref of refs) {
    const renamed = renamedTerm(context, postFile, cache, ref);
    const found = cache.stateOf(renamed ? { id: renamed.id } : ref);
    if (renamed) {
      const text = `"${termLabel(ref)}" is now called "${renamed.name}" on the site, and stays the same term. Write the new name in the file.`;
      described.messages.push(message('info', 'term-renamed', text, line));
    }
    const key = termKey(cache, ref);
    if (key && 'id' in found) termIds[key] = found.id;
    const state = found.state === 'missing' ? 'created' : found.state === 'failed' ? 'refused' : found.state;
    described.terms.push({ taxonomy: base, name: termLabel(ref), state: context.site ? state : 'unknown' });
    if (found.state === 'refused' && context.site) {
      const text = `"${termLabel(ref)}" was left out of ${base}: ${found.reason.replace(/\.$/, '')}. A later run adds it once the site has it.`;
      described.messages.push(message('warning', 'term-refused', text, line));
      continue;
    }
    if (found.state === 'failed') {
      const text = `"${termLabel(ref)}" could not be created in ${base}, which the next run tries again: ${found.reason}`;
      described.gaps.push(message('error', 'term-not-created', text, line));
      continue;
    }
    possible.push(ref);
    ids.push('id' in found ? found.id : PLACEHOLDER_ID);
    if (found.state === 'missing') missing.push(ref);
  }
  if (possible.length === 0 && refs.length > 0) return undefined;
  const onSite = (postFile.entry.found?.post[base] ?? []) as number[];
  const kept = additive && !isUncategorized(list, postFile) ? onSite : [];
  const wanted = missing.map((ref) => ({ taxonomy: cache.taxonomy, ref }));
  // Only what could be set is recorded, so the rest is tried again.
  return {
    name,
    fileHash: termsHash(possible, language),
    shown: shown(possible),
    additive,
    terms: wanted,
    termIds,
    ...sending([base], [...new Set([...kept, ...ids])]),
  };
}

function listsOf(context: Context, postFile: PostFile, messages: Message[]): TermList[] {
  const { fields, lines } = postFile.document;
  const type = typeOf(postFile);
  const named = (key: string): Taxonomy | undefined => context.taxonomies.find((each) => isNamed(each, key));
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
    if (!refs || (taxonomy && ruleFor(context, taxonomy)?.skip) || context.settings.taxonomies[key]?.skip) continue;
    if (taxonomy && type.taxonomies.includes(taxonomy.name)) {
      given.set(taxonomy, { refs: [...(given.get(taxonomy)?.refs ?? []), ...refs], line });
    } else if (refs.length > 0) {
      const text = `${key} were left out: the site has no such taxonomy for a ${type.name}. Register it for that type with \`show_in_rest\`, or set \`taxonomies.${key}.skip\` in the config.`;
      messages.push(message('warning', 'unknown-taxonomy', text, line));
    }
  }
  const language = postLanguage(context, postFile);
  return context.taxonomies.flatMap((taxonomy) => {
    const rule = ruleFor(context, taxonomy);
    const own = given.get(taxonomy);
    const always = rule?.skip || !type.taxonomies.includes(taxonomy.name) ? [] : (rule?.always ?? []);
    if (!own && always.length === 0) return [];
    const cache = termCacheOf(context, { ...taxonomy, language });
    const name =
      taxonomy.name === 'category' || taxonomy.name === 'post_tag' ? taxonomy.base : `taxonomies.${taxonomy.name}`;
    return {
      name,
      cache,
      refs: [...(own?.refs ?? []), ...always],
      language:
        postFile.entry.language === defaultLanguage(context.languages ?? []) ? undefined : postFile.entry.language,
      additive: !own || !!context.options.appendTerms,
      line: own?.line,
    };
  });
}

function isNamed({ name, base }: Taxonomy, key: string): boolean {
  return name === key || base === key;
}

function ruleFor({ settings }: Context, taxonomy: Taxonomy): TaxonomyRule | undefined {
  return Object.entries(settings.taxonomies).findLast(([key]) => isNamed(taxonomy, key))?.[1];
}

/** The cache for a taxonomy in one language. It is made on first use. */
export function termCacheOf(context: Context, taxonomy: Taxonomy): TermCache {
  const key = `${taxonomy.name} ${taxonomy.language ?? ''}`;
  const sibling = [...context.termCaches.values()].find((cache) => cache.taxonomy.name === taxonomy.name);
  const cache = context.termCaches.get(key) ?? new TermCache(taxonomy, () => whyForbidden(context, taxonomy), sibling);
  context.termCaches.set(key, cache);
  return cache;
}

function whyForbidden(context: Context, taxonomy: Taxonomy): string | undefined {
  if (ruleFor(context, taxonomy)?.create === false) return 'the config forbids creating terms there';
  if (taxonomy.name === 'category' && !can(context, 'manage_categories'))
    return "the user's role may not create categories";
  return undefined;
}

function termsHash(refs: TermRef[], language: string | undefined): string {
  const names = [
    ...new Set(refs.map((ref) => (typeof ref === 'string' ? foldName(ref) : valueHash(withoutDescription(ref))))),
  ].sort();
  return valueHash(language ? { names, language } : names);
}

function shown(refs: TermRef[]): string {
  return refs.map(termLabel).join(', ');
}
