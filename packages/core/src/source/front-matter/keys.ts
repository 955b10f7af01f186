import type { Fields } from '@blog/shared';
import { nearest } from '../nearest.ts';
import { foldKey } from './entry.ts';

/** Each field's names in other tools. Our own name comes first, then these in order. */
const OTHER_NAMES: Record<keyof Fields, string[]> = {
  title: [],
  slug: ['url', 'path', 'permalink'],
  excerpt: ['summary', 'description'],
  status: ['postStatus'],
  date: ['pubDate', 'publishDate', 'pubDatetime', 'publishedAt', 'publishedDate', 'datePublished', 'published'],
  categories: ['category'],
  tags: ['tag'],
  language: ['lang'],
  featuredImage: ['image', 'cover', 'coverImage', 'heroImage', 'featureImage'],
  type: ['postType'],
  parent: [],
  author: ['authors'],
  template: [],
  order: ['menuOrder'],
  sticky: [],
  comments: ['commentStatus'],
  password: [],
  passwordRequired: [],
  postFormat: [],
  htmlFields: [],
  taxonomies: [],
  meta: [],
  acf: [],
  seo: [],
  translations: [],
  source: [],
  format: [],
  ads: [],
  toc: [],
  announce: [],
  autolink: [],
  aliases: ['redirectFrom', 'alias'],
  renamedFrom: [],
  pulled: [],
};

export const FIELD_KEYS = Object.entries(OTHER_NAMES).map(([field, others]) => ({
  field: field as keyof Fields,
  keys: [field, ...others].map(foldKey),
}));

const KNOWN = new Set([...FIELD_KEYS.flatMap(({ keys }) => keys), 'draft', 'publish', 'layout']);
const SUGGESTED = [...Object.keys(OTHER_NAMES), 'draft', 'description', 'published'].filter(
  (key) => !['pulled', 'htmlFields', 'passwordRequired', 'toc', 'autolink', 'aliases'].includes(key),
);
/** Real keys of other tools, which only happen to be close to ours. */
const NOT_TYPOS = new Set(
  `data dates rate state stats titles types time border older comment commento sources resource resources course
  formats languages templates parents patent drafts craft publisher metas beta mega tabs tips ad ids geo sec acl
  translation translators translator featuredimages featuredimagealt`.split(/\s+/),
);

export function isKnownKey(folded: string): boolean {
  return KNOWN.has(folded);
}

const suggestions = new Map<string, string | undefined>();

/** The key that an unknown one was probably meant to be. */
export function intendedKey(folded: string): string | undefined {
  if (NOT_TYPOS.has(folded) || folded.length < 3 || folded.length > 16) return undefined;
  if (!suggestions.has(folded)) suggestions.set(folded, nearest(folded, SUGGESTED));
  return suggestions.get(folded);
}
