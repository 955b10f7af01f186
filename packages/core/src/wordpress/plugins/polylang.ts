import { type Client, ignoreRefusal } from '../client.ts';
import type { Site } from '../resources.ts';

export interface Language {
  slug: string;
  /** Such as `en_US`. */
  locale: string;
  isDefault: boolean;
}

export function hasPolylang(site: Site): boolean {
  return site.namespaces.includes('pll/v1');
}

/** The site's languages. If the site lacks Polylang, it returns undefined and sends no request. */
export async function readLanguages(client: Client, site: Site): Promise<Language[] | undefined> {
  if (!hasPolylang(site)) return undefined;
  return client.remember('languages', async () => {
    const request = { route: 'pll/v1/languages', query: { _fields: 'slug,locale,is_default' } };
    const reply = await client.request<object | null>(request).catch(ignoreRefusal);
    return Object.values(reply?.json ?? {})
      .filter((language) => typeof language?.slug === 'string')
      .map(({ slug, locale, is_default }) => ({ slug, locale: String(locale ?? slug), isDefault: !!is_default }));
  });
}
