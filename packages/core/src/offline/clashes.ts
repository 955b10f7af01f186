import { type Message, message, type Settings } from '@blog/shared';
import type { Document } from '../source/document.ts';
import { sitesFor } from '../source/sites.ts';
import type { Identity } from '../sync/identity.ts';

const SHOWN = 3;

/** For each file that shares its type, parent and slug with another on one site, a message that names the others. */
export function findClashes(identities: Identity[], settings: Settings): Map<Document, Message> {
  const places = new Map<string, Document[]>();
  for (const { place, document } of identities) {
    if (!document) continue;
    for (const site of sitesFor(document, settings)) {
      const key = `${site.name}\n${place}`;
      places
        .set(key, places.get(key) ?? [])
        .get(key)
        ?.push(document);
    }
  }
  const clashes = new Map<Document, Message>();
  for (const documents of places.values()) {
    for (const document of documents.length > 1 ? documents : []) {
      if (clashes.get(document)?.level !== 'error') clashes.set(document, describe(document, documents));
    }
  }
  return clashes;
}

function describe(document: Document, all: Document[]): Message {
  const { slug, language } = document.fields;
  const others = all.filter((other) => other !== document);
  const twins = others.filter((other) => other.fields.language === language);
  if (twins.length > 0) {
    return message(
      'error',
      'duplicate-slug',
      `the slug ${slug} is also that of ${names(twins)}. Give each file its own \`slug\`.`,
      document.lines.slug ?? 1,
    );
  }
  const text = `the slug ${slug} is also that of ${names(others)}, in another language. Unless the site has Polylang, give each file its own \`slug\`.`;
  return message('warning', 'duplicate-slug', text, document.lines.slug ?? 1);
}

function names(documents: Document[]): string {
  const files = documents
    .slice(0, SHOWN)
    .map(({ file }) => file)
    .join(', ');
  return documents.length > SHOWN ? `${files} and ${documents.length - SHOWN} more` : files;
}
