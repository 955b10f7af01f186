import type { Client } from './client.ts';
import { routeOf } from './lists.ts';
import type { PostType, Schema, Taxonomy } from './resources.ts';

const CORE = 'wp/v2';

export const POST: PostType = {
  name: 'post',
  namespace: CORE,
  base: 'posts',
  hierarchical: false,
  taxonomies: ['category', 'post_tag'],
};
export const PAGE: PostType = { name: 'page', namespace: CORE, base: 'pages', hierarchical: true, taxonomies: [] };
export const CATEGORY: Taxonomy = { name: 'category', namespace: CORE, base: 'categories', hierarchical: true };
export const TAG: Taxonomy = { name: 'post_tag', namespace: CORE, base: 'tags', hierarchical: false };

/** Post types and taxonomies that WordPress uses internally. */
const INTERNAL: RegExp =
  /^(?:attachment|nav_menu(?:_item)?|wp_(?:block|template(?:_part)?|navigation|global_styles|font_\w+|pattern_category))$/;

interface RawType {
  rest_base: string;
  rest_namespace?: string;
  hierarchical?: boolean;
  taxonomies?: string[];
}

/** These lists are objects keyed by name, which `_fields` would empty. */
async function readRawTypes(client: Client, route: string): Promise<Array<[Taxonomy, RawType]>> {
  const { json } = await client.request<Record<string, RawType>>({ route });
  return Object.entries(json)
    .filter(([name, entry]) => !INTERNAL.test(name) && /^[\w/-]+$/.test(entry.rest_base))
    .map(([name, entry]) => [
      {
        name,
        namespace: entry.rest_namespace || CORE,
        base: entry.rest_base,
        hierarchical: entry.hierarchical === true,
      },
      entry,
    ]);
}

export function readTypes(client: Client): Promise<PostType[]> {
  return client.rememberAcrossRuns('types', async () =>
    (await readRawTypes(client, 'wp/v2/types')).map(([type, entry]) => ({
      ...type,
      taxonomies: Object.values(entry.taxonomies ?? []),
    })),
  );
}

export function readTaxonomies(client: Client): Promise<Taxonomy[]> {
  return client.rememberAcrossRuns('taxonomies', async () =>
    (await readRawTypes(client, 'wp/v2/taxonomies')).map(([taxonomy]) => taxonomy),
  );
}

export function readSchema(client: Client, type: PostType): Promise<Schema> {
  return client.rememberAcrossRuns(`schema ${type.name}`, async () => {
    const request = { route: routeOf(type), method: 'OPTIONS', query: { _fields: 'schema' } } as const;
    return (await client.request<{ schema?: Schema }>(request)).json.schema ?? {};
  });
}
