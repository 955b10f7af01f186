import type { Document } from '@blog/core/source';
import type { Settings } from '@blog/shared';

/** The post types and taxonomies that the files use and that are not built into WordPress. */
export interface CustomNames {
  types: string[];
  taxonomies: string[];
}

const BUILT_IN = new Set([
  'post',
  'posts',
  'page',
  'pages',
  'pattern',
  'attachment',
  'category',
  'categories',
  'post_tag',
  'tags',
]);

function custom(names: string[]): string[] {
  return [...new Set(names)].filter((name) => !BUILT_IN.has(name) && /^(?!wp_)[a-z0-9_-]+$/.test(name)).sort();
}

export function customNames(documents: Document[], settings: Settings): CustomNames {
  const added = Object.keys(settings.taxonomies);
  return {
    types: custom(documents.map(({ fields }) => fields.type)),
    taxonomies: custom([...added, ...documents.flatMap(({ fields }) => Object.keys(fields.taxonomies ?? {}))]),
  };
}
