import { type Identity, identitiesOf } from '../../../../project/identity.ts';
import type { Catalog } from '../../../../source/catalog.ts';
import { isDocument, type Sequence } from '../../../../source/document.ts';
import { basesOf } from '../../match/bases.ts';
import type { Entry } from '../../match/post-index.ts';
import { type Field, plainField } from '../../plan/field.ts';
import { postValueHash } from '../../stamp/post-values.ts';
import { fieldCode } from '../../stamp/stamp.ts';
import type { Context, PostFile } from '../context.ts';
import { orderNumbers } from './order-numbers.ts';

const ORDER = ['menu_order'] as const;

/** The siblings among which these pages have to find their place. Their posts tell which numbers are free. */
export function siblingsOf(identities: Identity[], catalog: Catalog): Identity[] {
  return [...sequencesOf(identities)].flatMap((sequence) => pagesOf(sequence, catalog));
}

/** The `order` of each page that has no number of its own. One that was given a number on the site keeps it. */
export function orderFields({ catalog, index }: Context, postFiles: PostFile[]): Map<Entry, Field> {
  const overwritten = new Set(postFiles.flatMap(({ entry, overwrite }) => (overwrite ? entry : [])));
  const fields = new Map<Entry, Field>();
  for (const sequence of sequencesOf(postFiles.map(({ entry }) => entry.identity))) {
    const pages = pagesOf(sequence, catalog).flatMap((identity) => {
      const entry = index.entryOf(identity);
      const post = entry.found?.post;
      const record = basesOf(entry).latest?.fields[fieldCode('order')];
      // A page that came from the site stays where the site has it.
      if (entry.pulled && !record) return [];
      const isEdited = record && post ? record.site !== postValueHash(post, ORDER) : !!post?.menu_order;
      if (!isEdited || overwritten.has(entry))
        return { entry, current: isEdited ? undefined : (post?.menu_order as number | undefined) };
      if (record) fields.set(entry, { name: 'order', path: ORDER, fileHash: record.file, shown: '' });
      return [];
    });
    const numbers = orderNumbers(
      pages.map(({ current }) => current),
      sequence.after,
    );
    for (const [at, { entry }] of pages.entries()) fields.set(entry, plainField('order', ORDER, numbers[at]));
  }
  return fields;
}

function sequencesOf(identities: Identity[]): Set<Sequence> {
  return new Set(identities.flatMap(({ document }) => document?.tree?.sequence?.() ?? []));
}

function pagesOf({ paths }: Sequence, catalog: Catalog): Identity[] {
  const documents = paths.map((path) => catalog.read(path)).filter(isDocument);
  return identitiesOf(documents, catalog);
}
