import { BlogError } from '@blog/shared';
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
/** A synced pattern, which WordPress calls `wp_block`. */
export const PATTERN: PostType = {
  name: 'pattern',
  namespace: CORE,
  base: 'blocks',
  hierarchical: false,
  taxonomies: [],
};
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

/** A site's own type named `pattern` keeps that name. */
export async function readTypes(client: Client): Promise<PostType[]> {
  const types = await client.rememberAcrossRuns('types', async () =>
    (await readRawTypes(client, 'wp/v2/types')).map(([type, entry]) => ({
      ...type,
      taxonomies: Object.values(entry.taxonomies ?? []),
    })),
  );
  return types.some(({ name }) => name === PATTERN.name) ? types : [...types, PATTERN];
}

/** The name by which files and reports know one of WordPress's types. */
export function typeName(type: unknown): unknown {
  return type === 'wp_block' ? PATTERN.name : type;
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

export const BUILT_IN = [POST, PAGE];

export function unknownType(name: string, types: PostType[], line?: number): BlogError {
  const known = types.map((type) => type.name).join(', ');
  return new BlogError(
    'unknown-type',
    `the site has no type "${name}"; it has ${known}. Correct \`type\`, or register the type with \`show_in_rest\`.`,
    line,
  );
}

/** Finds a type by its name or its REST base. Posts and pages cost no request. */
export async function findType(client: Client, name: string): Promise<PostType> {
  const named = (type: PostType): boolean => type.name === name || type.base === name;
  const types = BUILT_IN.some(named) ? BUILT_IN : await readTypes(client);
  const type = types.find(named);
  if (!type) throw unknownType(name, types);
  return type;
}
