import { mediaType } from '../images/media-types.ts';

/** The strings, at any depth of a custom field's value, that may be the path of a file to upload. */
export function namedFiles(value: unknown): string[] {
  if (typeof value === 'string') return !value.includes('\n') && mediaType(value.replace(/\]\]$/, '')) ? [value] : [];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(namedFiles) : [];
}
