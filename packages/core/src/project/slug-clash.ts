import { type Message, message } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import type { Document } from '../source/document.ts';
import type { Identity } from './identity.ts';

/** A message names this many files, and counts the rest. */
const NAMED_FILES = 3;

/** For each file that would be the same post as other files on a site, those other files. */
export function findSlugClashes(
  identities: Identity[],
  keyOf: (identity: Identity) => string,
): Map<Document, Document[]> {
  const clashes = new Map<Document, Document[]>();
  for (const group of groupBy(identities, keyOf).values()) {
    const documents = group.flatMap(({ document }) => document ?? []);
    for (const document of documents.length > 1 ? documents : []) {
      clashes.set(
        document,
        documents.filter((other) => other !== document),
      );
    }
  }
  return clashes;
}

export function duplicateSlug({ file, fields, lines }: Document, others: Document[]): Message {
  const text = `${file} and ${fileNames(others)} have the same slug, "${fields.slug}". Give each its own \`slug\`.`;
  return message('error', 'duplicate-slug', text, lines.slug ?? 1);
}

/** For `check`, which cannot know whether the site has languages. */
export function duplicateSlugInOtherLanguage({ fields, lines }: Document, others: Document[]): Message {
  const text = `the slug ${fields.slug} is also that of ${fileNames(others)}, in another language. Unless the site has Polylang, give each file its own \`slug\`.`;
  return message('warning', 'duplicate-slug', text, lines.slug ?? 1);
}

function fileNames(documents: Document[]): string {
  const names = documents.slice(0, NAMED_FILES).map(({ file }) => file);
  const more = documents.length - names.length;
  return more > 0 ? `${names.join(', ')} and ${more} more` : names.join(', ');
}
