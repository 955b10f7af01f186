import { BlogError, type TermRef, withoutDescription } from '@blog/shared';
import { isMap, member, type RawValue } from './entry.ts';

interface TermStyle {
  /** Jekyll separates the terms in a string by spaces. */
  spaces?: boolean;
  /** In Hexo's categories an inner list is a path from parent to child. */
  paths?: boolean;
  /** Obsidian writes tags with a `#`. */
  hashes?: boolean;
}

/** As Latin, Chinese, Japanese and Arabic script write it. */
const COMMA = /[,，、､،]/;

export function readTerms(value: RawValue, style: TermStyle): TermRef[] {
  const items = typeof value === 'string' ? split(value, style) : Array.isArray(value) ? value : [value];
  const terms = items.flatMap((item) => readTerm(item, style));
  return [...new Map(terms.map((term) => [typeof term === 'string' ? term : JSON.stringify(term), term])).values()];
}

function split(text: string, { spaces, hashes }: TermStyle): string[] {
  if (COMMA.test(text)) return text.split(COMMA);
  const words = text.trim().split(/\s+/);
  return spaces || (hashes && words.every((word) => word.startsWith('#'))) ? words : [text];
}

function readTerm(item: RawValue, style: TermStyle): TermRef[] {
  if (item === null) return [];
  if (typeof item === 'string') {
    const name = (style.hashes ? item.replace(/^\s*#(?=[\p{L}_])/u, '') : item).trim();
    return name ? [name.replace(/^\[\[(?:[^|]*\|)?([^|]+)\]\]$/, '$1')] : [];
  }
  if (!isMap(item)) {
    const inner = item.flatMap((part) => readTerm(part, style));
    return style.paths && inner.length > 0 && inner.every((part) => typeof part === 'string')
      ? [inner.join('/')]
      : inner;
  }
  const [id, name, slug, description] = [['id'], ['name', 'title', 'label'], ['slug'], ['description']].map((keys) => {
    const found = member(item, ...keys);
    return typeof found === 'string' ? found.trim() : '';
  });
  const [above] = readTerm(member(item, 'parent') ?? null, {});
  const parent = typeof above === 'string' || (above && 'name' in above) ? withoutDescription(above) : undefined;
  if (name) return [{ name, ...(slug && { slug }), ...(parent && { parent }), ...(description && { description }) }];
  if (slug) return [{ slug }];
  if (id && /^[1-9]\d{0,14}$/.test(id)) return [{ id: Number(id) }];
  throw new BlogError(
    'invalid-term',
    'a term is a name, or one of { id }, { name } and { slug, name }. Put a name that holds ": " in quotes.',
  );
}
