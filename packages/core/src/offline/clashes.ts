import type { Message, Settings } from '@blog/shared';
import type { Identity } from '../project/identity.ts';
import { keyOf } from '../project/identity.ts';
import { duplicateSlug, duplicateSlugInOtherLanguage, findSlugClashes } from '../project/slug-clash.ts';
import type { Document } from '../source/document.ts';
import { sitesFor } from '../source/sites.ts';

/**
 * A message for each file that has the same slug as another on one site. Whether a site has languages is unknown
 * offline, so a clash between two languages is only a warning.
 */
export function findClashes(identities: Identity[], settings: Settings): Map<Document, Message> {
  const perSite = settings.sites.map((site) =>
    identities.filter(({ document }) => document && sitesFor(document, settings).includes(site)),
  );
  const messages = (multilingual: boolean, describe: typeof duplicateSlug): Array<[Document, Message]> =>
    perSite
      .flatMap((onSite) => [...findSlugClashes(onSite, (identity) => keyOf(identity, multilingual))])
      .map(([document, others]) => [document, describe(document, others)]);
  // The error comes last, so that it replaces a warning for the same file.
  return new Map([...messages(false, duplicateSlugInOtherLanguage), ...messages(true, duplicateSlug)]);
}
