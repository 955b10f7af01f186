import type { Connection } from '@blog/shared';
import { createClient } from './client.ts';
import type { SiteOptions } from './connect.ts';
import { findLanguage } from './languages.ts';
import { readLanguages } from './plugins/polylang.ts';
import type { Taxonomy, Term } from './resources.ts';
import { readSite } from './site.ts';
import { readTerms } from './terms.ts';
import { readTaxonomies, readTypes } from './types.ts';

export interface TermList {
  taxonomy: Taxonomy;
  /** The post types that have this taxonomy. */
  types: string[];
  terms: Term[];
}

/** Every term of a site. With Polylang, those of one language. */
export async function listTerms(connection: Connection, code: string, options: SiteOptions): Promise<TermList[]> {
  const client = createClient(connection, options);
  try {
    const site = await readSite(client);
    const [languages = [], taxonomies, types] = await Promise.all([
      readLanguages(client, site),
      readTaxonomies(client),
      readTypes(client),
    ]);
    const language = findLanguage(languages, code)?.slug;
    return await Promise.all(
      taxonomies.map(async (taxonomy) => ({
        taxonomy,
        types: types.filter((type) => type.taxonomies.includes(taxonomy.name)).map(({ name }) => name),
        terms: await readTerms(client, { ...taxonomy, language }, {}),
      })),
    );
  } finally {
    await client.close();
  }
}
