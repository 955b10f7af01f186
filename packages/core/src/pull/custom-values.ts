import { stableJson } from '@blog/shared/hash';
import { type Client, ignoreRefusal } from '../wordpress/client.ts';
import { SEO_PLUGINS } from '../wordpress/plugins/seo/plugins.ts';
import { isRecord } from '../wordpress/reply.ts';
import type { Post, PostType, Schema } from '../wordpress/resources.ts';
import { readSchema } from '../wordpress/types.ts';
import type { FileName } from './library-files.ts';

/** A post's meta, SEO and ACF values as front matter, without those that are empty or the default. */
export interface CustomValues {
  keys: Partial<Record<'seo' | 'meta' | 'acf', Record<string, unknown>>>;
  /** The ACF fields that hold IDs of posts, terms or users, which mean nothing on another site. */
  relations: string[];
}

/** The path from the file to an attachment, if it has been downloaded. */
export type PathOf = (name: FileName) => string | undefined;

/** The schema of the post's type. It is only asked for if the post has custom values. */
export async function schemaFor(client: Client, type: PostType, { meta = {}, acf }: Post): Promise<Schema> {
  const hasValues = Object.keys(meta).some((key) => key !== 'footnotes') || isRecord(acf);
  return (hasValues && (await readSchema(client, type).catch(ignoreRefusal))) || {};
}

export function customValues(post: Post, { properties = {} }: Schema, pathOf: PathOf): CustomValues {
  const { footnotes: _, ...stored } = post.meta ?? {};
  const isSet = ([key, value]: [string, unknown]): boolean => !isDefault(value, properties.meta?.properties?.[key]);
  const meta = Object.fromEntries(Object.entries(stored).filter(isSet));
  const seo: Record<string, unknown> = {};
  for (const [part, key] of SEO_PLUGINS.flatMap(({ metaKeys = {} }) => Object.entries<string>(metaKeys))) {
    if (typeof meta[key] !== 'string' || part in seo) continue;
    seo[part] = meta[key];
    delete meta[key];
  }
  const relations: string[] = [];
  const acf = isRecord(post.acf) ? acfGroup(post.acf, properties.acf ?? {}, pathOf, relations) : {};
  const keys = Object.entries({ seo, meta, acf }).filter(([, values]) => Object.keys(values).length > 0);
  return { keys: Object.fromEntries(keys), relations };
}

/** The attachments in a post's ACF fields. */
export function acfAttachments(post: Post, schema: Schema): FileName[] {
  const names: FileName[] = [];
  customValues(post, schema, (name) => void names.push(name));
  return names;
}

function acfGroup(values: Record<string, unknown>, schema: Schema, pathOf: PathOf, relations: string[]): object {
  const members = Object.entries(values).flatMap(([key, value]) => {
    const inner = schema.properties?.[key] ?? {};
    if (isDefault(value, inner)) return [];
    // ACF takes one ID or a list of them for a post, a term or a user, but only one ID for an image or a file.
    if (takes(inner, 'integer') && takes(inner, 'array')) {
      relations.push(key);
      return [];
    }
    const written = acfValue(value, inner, pathOf, relations);
    return isDefault(written) ? [] : [[key, written]];
  });
  return Object.fromEntries(members);
}

function acfValue(value: unknown, schema: Schema, pathOf: PathOf, relations: string[]): unknown {
  if (isRecord(value)) return acfGroup(value, schema, pathOf, relations);
  if (typeof value === 'number')
    return (takes(schema, 'integer') && !takes(schema, 'string') && pathOf(value)) || value;
  if (typeof value === 'string' && schema.format === 'uri') return pathOf(value) ?? value;
  if (!Array.isArray(value)) return value;
  // A gallery is a list of numbers.
  const items = takes(schema.items, 'number') && !takes(schema.items, 'string') ? { type: 'integer' } : schema.items;
  return value.map((item) => acfValue(item, items ?? {}, pathOf, relations));
}

function takes(schema: Schema | undefined, type: string): boolean {
  return [schema?.type].flat().includes(type);
}

function isDefault(value: unknown, schema?: Schema): boolean {
  if (schema?.default) return stableJson(value) === stableJson(schema.default);
  return !value || (typeof value === 'object' && Object.keys(value).length === 0);
}
