import { BlogError } from '@blog/shared';
import { didYouMean, nearest } from '../../../../source/nearest.ts';
import { isRecord } from '../../../../wordpress/reply.ts';
import type { Schema } from '../../../../wordpress/resources.ts';
import { propertyOf } from '../schemas.ts';

/** May replace a value before it is checked, at any depth. */
export type Adapter = (value: unknown, schema: Schema) => unknown;

const WORDS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a map',
};

export function takes(schema: Schema, type: string): boolean {
  // ACF spells it `int` in places.
  return [schema.type ?? type].flat().some((each) => (each === 'int' ? 'integer' : each) === type);
}

/**
 * A value in the form that the schema asks for, such as the text "5" for YAML's 5. Throws a BlogError if it has
 * none. The check cannot be left to the site: WordPress checks meta after it has saved the post, and ACF not at all in a batch.
 */
export function conform(given: unknown, schema: Schema, name: string, adapt?: Adapter): unknown {
  const value = adapt ? adapt(given, schema) : given;
  if (value === null) return null;
  if (isRecord(value) && takes(schema, 'object')) return conformMap(value, schema, name, adapt);
  const scalar = typeof value === 'object' ? undefined : asScalar(value, schema);
  if (scalar !== undefined) return checkBounds(scalar, schema, name);
  if (takes(schema, 'array') && !isRecord(value)) {
    const items = Array.isArray(value) ? value : [value];
    return items.map((item, index) => conform(item, itemSchema(schema, item), `${name}[${index + 1}]`, adapt));
  }
  const wanted = Object.keys(WORDS).filter((type) => takes(schema, type));
  throw mismatch(`${name} takes ${wanted.map((type) => WORDS[type]).join(' or ')}, not ${JSON.stringify(value)}.`);
}

/** ACF's flexible content has a schema for each layout. */
export function itemSchema({ items = {} }: Schema, item: unknown): Schema {
  const pattern = isRecord(item) && `^${item.acf_fc_layout}$`;
  const layouts = (items.oneOf ?? []) as Schema[];
  return layouts.find((layout) => layout.properties?.acf_fc_layout?.pattern === pattern) ?? items;
}

export function unknownKey(name: string, key: string, known: string[]): BlogError {
  return mismatch(`${name} has no "${key}".${didYouMean(nearest(key, known)) || ` It has ${known.join(', ')}.`}`);
}

function conformMap(map: Record<string, unknown>, schema: Schema, name: string, adapt?: Adapter): unknown {
  const known = Object.keys(schema.properties ?? {});
  const open = known.length === 0 || !!schema.additionalProperties || !!schema.patternProperties;
  const members = Object.entries(map).map(([key, member]) => {
    const inner = propertyOf(schema, key);
    if (!inner && !open) throw unknownKey(name, key, known);
    return [key, conform(member, inner ?? {}, `${name}.${key}`, adapt)];
  });
  return Object.fromEntries(members);
}

function asScalar(value: unknown, schema: Schema): unknown {
  if (typeof value !== 'number' && takes(schema, typeof value)) return value;
  const text = String(value).trim();
  const number = typeof value === 'boolean' || text === '' ? Number.NaN : Number(text);
  if (Number.isFinite(number) && (takes(schema, 'number') || (Number.isInteger(number) && takes(schema, 'integer'))))
    return number;
  if (takes(schema, 'string')) return text;
  return takes(schema, 'boolean') && /^(?:true|yes|1|false|no|0)$/i.test(text) ? /^[ty1]/i.test(text) : undefined;
}

function checkBounds(value: unknown, schema: Schema, name: string): unknown {
  const { minimum = -Infinity, maximum = Infinity } = schema as { minimum?: number; maximum?: number };
  if (typeof value === 'number' && value < minimum) throw mismatch(`${name} must be at least ${minimum}.`);
  if (typeof value === 'number' && value > maximum) throw mismatch(`${name} must be at most ${maximum}.`);
  const choices = Object.values(schema.enum ?? schema.items?.enum ?? {}).map(String);
  if (choices.length > 0 && value !== '' && !choices.includes(String(value)))
    throw mismatch(`${name} takes one of ${choices.join(', ')}, not ${JSON.stringify(value)}.`);
  return value;
}

function mismatch(text: string): BlogError {
  return new BlogError('bad-value', text);
}
