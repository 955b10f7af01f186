import { BlogError, type Message, shellPath } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { shortHash } from '@blog/shared/hash';
import type { Catalog } from '../source/catalog.ts';
import { type Document, isDocument, isWithheld, outlineOf } from '../source/document.ts';

/** Which post a file stands for. It never depends on the file's path. */
export interface Identity {
  type: string;
  slug: string;
  language: string;
  parent?: Identity;
  /** The type and the slugs from the top down: `page:about/team`. Two files must not have the same place. */
  place: string;
  /** Absent for a parent that no file describes. */
  document?: Document;
}

const identities = new WeakMap<Document, Identity>();
const bySlug = new WeakMap<Catalog, Map<string, Document[]>>();

/** Throws a BlogError for a `parent` that is missing, ambiguous or its own ancestor. */
export function identityOf(document: Document, catalog: Catalog, descendants: Document[] = []): Identity {
  const known = identities.get(document);
  if (known) return known;
  if (descendants.includes(document)) {
    const circle = [...descendants, document].map(({ file }) => file).join(' -> ');
    throw new BlogError(
      'parent-loop',
      `the parents form a circle: ${circle}. Remove one \`parent\`.`,
      descendants[0]?.lines.parent,
    );
  }
  const { type, slug, language, parent } = document.fields;
  const above = parent && type !== 'post' ? parentOf(document, parent, catalog, [...descendants, document]) : undefined;
  const own = { ...createIdentity(type, slug, language, above), document };
  const identity = (document.tree?.generated && fileInPlaceOf(own, catalog, [...descendants, document])) || own;
  identities.set(document, identity);
  return identity;
}

/** The documents, each after the pages above it that a tree makes for folders without a file. */
export function withFolderPages(documents: Document[], catalog: Catalog): Document[] {
  const generatedAbove = (file: Document): Document[] =>
    identitiesOf(file.tree ? [file] : [], catalog)
      .flatMap(withParents)
      .flatMap(({ document }) => (document?.tree?.generated ? document : []));
  return [...new Set(documents.flatMap((file) => [...generatedAbove(file).reverse(), file]))];
}

export function withParents(identity: Identity): Identity[] {
  return identity.parent ? [identity, ...withParents(identity.parent)] : [identity];
}

/** A copy of the identity, and of its document, with another slug or type. */
export function changedIdentity(
  identity: Identity,
  changes: { slug?: string; type?: string },
  messages: Message[] = [],
): Identity {
  const { type, slug, language, parent, document } = { ...identity, ...changes };
  return {
    ...createIdentity(type, slug, language, type === 'post' ? undefined : parent),
    document: document && {
      ...document,
      fields: { ...document.fields, type, slug },
      messages: [...document.messages, ...messages],
    },
  };
}

/** The hash in the stamp by which `?search=` finds the post. The language counts only on a site that has languages. */
export function keyOf(identity: Identity, multilingual: boolean): string {
  return shortHash(multilingual ? `${identity.place}\n${identity.language}` : identity.place, 10);
}

/** The identities that `renamedFrom` names: a slug under the same parent, or a path from the top (`/old`, `about/old`). */
export function formerIdentities(identity: Identity): Identity[] {
  const { type, language, parent, document } = identity;
  return (document?.fields.renamedFrom ?? []).map((former) =>
    former.includes('/') && type !== 'post'
      ? fromPath(type, former, language)
      : createIdentity(type, former.replace(/^\/|\/$/g, ''), language, parent),
  );
}

/** The identity for a path of slugs such as `about/team`. There need not be a file for it. */
export function fromPath(type: string, path: string, language: string): Identity {
  const [top = '', ...below] = path.split('/').filter(Boolean);
  return below.reduce(
    (parent, slug) => createIdentity(type, slug, language, parent),
    createIdentity(type, top, language, undefined),
  );
}

/** The synced pattern with this slug: that of a file in the project, or else one that only the site may have. */
export function patternIdentity(slug: string, { fields: { language } }: Document, catalog: Catalog): Identity {
  const files = documentsBySlug(catalog).get(normalizeSlug(slug)) ?? [];
  const patterns = files.filter(({ fields }) => fields.type === 'pattern');
  const [best] = prefer(identitiesOf(patterns, catalog), (found) => found.language === language);
  return best ?? createIdentity('pattern', slug, language, undefined);
}

/** The identities of the project's files, withheld ones too, but without those that cannot be read or have a bad `parent`. */
export function projectIdentities(catalog: Catalog): Identity[] {
  const paths = [...new Set([...catalog.posts(), ...catalog.others()])];
  return identitiesOf(
    withFolderPages(
      paths.flatMap((path) => outlineOf(catalog.read(path)) ?? []),
      catalog,
    ),
    catalog,
  );
}

/** Without the files that have a bad `parent`. */
export function identitiesOf(documents: Document[], catalog: Catalog, descendants?: Document[]): Identity[] {
  return documents.flatMap((document) => {
    try {
      return [identityOf(document, catalog, descendants)];
    } catch (error) {
      if (error instanceof BlogError) return [];
      throw error;
    }
  });
}

function createIdentity(type: string, slug: string, language: string, parent: Identity | undefined): Identity {
  return { type, slug, language, parent, place: `${parent ? `${parent.place}/` : `${type}:`}${normalizeSlug(slug)}` };
}

function normalizeSlug(slug: string): string {
  return slug.normalize('NFC').toLowerCase().trim().replace(/\s+/g, '-');
}

function parentOf(child: Document, parent: string, catalog: Catalog, descendants: Document[]): Identity {
  const { type, language } = child.fields;
  const refuse = (cause: string): BlogError =>
    new BlogError('bad-parent', `parent ${parent} ${cause}`, child.lines.parent);
  if (child.tree?.parent) {
    const read = catalog.read(child.tree.parent);
    const above = outlineOf(read);
    if (!above) throw refuse(`cannot be read. Run \`blog check ${shellPath(read.file)}\`.`);
    return identityOf(above, catalog, descendants);
  }
  if (/\.(mdx?|markdown|html)$/i.test(parent)) {
    const located = catalog.locate(child, { use: 'link', style: 'url', target: parent });
    const path = located.kind === 'post' ? located.path : located.kind === 'missing' ? located.withheld : undefined;
    const read = path ? catalog.read(path) : undefined;
    if (read && isWithheld(read) && !child.withheld)
      throw refuse(`is withheld by ${read.withheld.by}. Choose another.`);
    if (!read) throw refuse('was not found. Give its path from this file, or its slug.');
    const above = outlineOf(read);
    if (!above) throw refuse(`cannot be read. Run \`blog check ${shellPath(read.file)}\`.`);
    if (above.fields.type !== type) throw refuse(`is of type ${above.fields.type}. Give both files the same type.`);
    return identityOf(above, catalog, descendants);
  }

  const written = fromPath(type, parent, language);
  const tail = `/${written.place.slice(type.length + 1)}`;
  const candidates = (documentsBySlug(catalog).get(normalizeSlug(written.slug)) ?? [])
    .filter((document) => document.fields.type === type && !descendants.slice(-1).includes(document))
    .map((document) => identityOf(document, catalog, descendants))
    .filter(({ place }) => place === written.place || place.endsWith(tail));
  const best = prefer(
    prefer(candidates, (found) => found.language === language),
    (found) => found.place === written.place,
  );
  if (best.length > 1)
    throw refuse(`may mean ${best.map((found) => found.document?.file).join(' or ')}. Name the file instead.`);
  return best[0] ?? written;
}

/** A folder needs no generated page if a file elsewhere in the project is the page at its path. */
function fileInPlaceOf({ slug, place, language }: Identity, catalog: Catalog, below: Document[]): Identity | undefined {
  const namesakes = identitiesOf(documentsBySlug(catalog).get(normalizeSlug(slug)) ?? [], catalog, below);
  return namesakes.find((other) => other.place === place && other.language === language);
}

function prefer(candidates: Identity[], better: (identity: Identity) => boolean): Identity[] {
  return candidates.some(better) ? candidates.filter(better) : candidates;
}

function documentsBySlug(catalog: Catalog): Map<string, Document[]> {
  let index = bySlug.get(catalog);
  if (!index) {
    index = groupBy(
      catalog
        .posts()
        .map((path) => catalog.read(path))
        .filter(isDocument),
      (document) => normalizeSlug(document.fields.slug),
    );
    bySlug.set(catalog, index);
  }
  return index;
}
