import { type Client, ignoreRefusal } from '../../../wordpress/client.ts';
import type { Schema } from '../../../wordpress/resources.ts';
import { readSchema } from '../../../wordpress/types.ts';
import { valueAt } from '../../../wordpress/value-paths.ts';
import { type Context, type PostFile, typeOf } from './context.ts';

/** Reads the schema of each job's type, once. */
export async function readSchemas(client: Client, context: Context, postFiles: PostFile[]): Promise<void> {
  await Promise.all(
    [...new Set(postFiles.map(typeOf))].map(async (type) =>
      context.schemas.set(type.name, (await readSchema(client, type).catch(ignoreRefusal)) ?? {}),
    ),
  );
}

export function schemaAt(context: Context, postFile: PostFile, ...path: string[]): Schema | undefined {
  return path.reduce((schema, key) => propertyOf(schema, key), context.schemas.get(typeOf(postFile).name));
}

/** Whether the site gave no schema, as happens behind a firewall that refuses OPTIONS. */
export function lacksSchema(context: Context, postFile: PostFile): boolean {
  return !schemaAt(context, postFile)?.properties;
}

export function propertyOf(schema: Schema | undefined, key: string): Schema | undefined {
  return schema?.properties && Object.hasOwn(schema.properties, key) ? schema.properties[key] : undefined;
}

/** Whether the site stores a value at this path. An existing post shows that. For a new post, the schema tells. */
export function stores(context: Context, postFile: PostFile, ...path: [string, ...string[]]): boolean {
  const post = postFile.entry.found?.post;
  return !context.site || (post ? valueAt(post, path) : schemaAt(context, postFile, ...path)) !== undefined;
}
