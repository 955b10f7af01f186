import { isRecord } from '../../../../wordpress/reply.ts';
import type { Schema } from '../../../../wordpress/resources.ts';
import { propertyOf } from '../schemas.ts';
import { itemSchema, takes } from './conform.ts';

/** The value that empties a field. Empty text is safer than null, which ACF skips inside a group, but an address or a choice refuses it. */
export function emptyOf(schema: Schema): '' | [] | null {
  // Flexible content refuses null.
  if (schema.items?.oneOf) return [];
  const restricted = schema.items || schema.enum || schema.pattern || (schema.format && schema.format !== 'uri');
  return takes(schema, 'string') && !restricted ? '' : null;
}

/** Turns a value that ACF showed into one that it accepts. For example, it shows an empty number as '', and then refuses that. */
export function sendable(value: unknown, schema: Schema = {}): unknown {
  if (value === undefined) return blankMap(schema) ?? schema.default ?? emptyOf(schema);
  if (value === null && schema.items?.oneOf) return emptyOf(schema);
  if (value === '' || (value === false && !takes(schema, 'boolean'))) return emptyOf(schema);
  if (Array.isArray(value)) return value.map((item) => sendable(item, itemSchema(schema, item)));
  if (!isRecord(value)) return value;
  const members = Object.entries(value).map(([key, inner]) => [key, sendable(inner, propertyOf(schema, key))]);
  return Object.fromEntries(members);
}

/** ACF leaves alone what a row does not name, so a row that has moved up would keep parts of the former one. */
export function withWholeRows(value: unknown, schema: Schema): unknown {
  if (!Array.isArray(value)) return value;
  return value.map((row) => (isRecord(row) ? { ...blankMembers(itemSchema(schema, row)), ...row } : row));
}

/** A group has members that can be empty. A link or a map is empty only as a whole. */
function blankMap(schema: Schema): Record<string, unknown> | undefined {
  const members = Object.values(schema.properties ?? {});
  return members.length > 0 && members.every((inner) => takes(inner, 'null')) ? blankMembers(schema) : undefined;
}

function blankMembers({ properties = {} }: Schema): Record<string, unknown> {
  return Object.fromEntries(Object.entries(properties).map(([key, inner]) => [key, sendable(undefined, inner)]));
}
