import type { Document } from '@blog/core/source';
import type { Settings } from '@blog/shared';

/** The post types and taxonomies that files name and a stock WordPress lacks. */
export interface CustomNames {
  types: string[];
  taxonomies: string[];
}

const STOCK = new Set(['post', 'posts', 'page', 'pages', 'attachment', 'category', 'categories', 'post_tag', 'tags']);

function custom(names: string[]): string[] {
  return [...new Set(names)].filter((name) => !STOCK.has(name) && /^(?!wp_)[a-z0-9_-]+$/.test(name)).sort();
}

export function customNames(documents: Document[], settings: Settings): CustomNames {
  const added = Object.keys(settings.taxonomies);
  return {
    types: custom(documents.map(({ fields }) => fields.type)),
    taxonomies: custom([...added, ...documents.flatMap(({ fields }) => Object.keys(fields.taxonomies ?? {}))]),
  };
}
