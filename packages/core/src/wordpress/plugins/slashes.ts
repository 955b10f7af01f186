/** ACF and Rank Math hand their values to update_metadata(), which takes one level of backslashes off. */
export function addSlashes(value: unknown): unknown {
  if (typeof value === 'string') return value.replaceAll('\\', '\\\\');
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(addSlashes);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, addSlashes(member)]));
}
