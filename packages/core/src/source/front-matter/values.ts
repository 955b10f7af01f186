import {
  BlogError,
  type Fields,
  fieldsSchema,
  percentDecode,
  postFormatSchema,
  type Status,
  type TermRef,
} from '@blog/shared';
import { didYouMean, nearest } from '../nearest.ts';
import { siteSlug, slugify } from '../slug.ts';
import { parseDate } from './date.ts';
import { type Entry, foldKey, isMap, member, type RawValue } from './entry.ts';
import { readTerms } from './terms.ts';

export interface ReadContext {
  entry: Entry;
  /** The key is our own name for the field, not another tool's. */
  own: boolean;
  jekyll: boolean;
  warn(text: string): void;
  /** Warns that the value is not `expected` and is left out. */
  ignore(expected: string): undefined;
}

/** Returns `undefined` for a value that can be ignored. Throws if ignoring it could do harm. */
type Reader<Value> = (value: NonNullable<RawValue>, context: ReadContext) => Value | undefined;

const STATUSES = new Map<string, Status>([
  ...(['publish', 'draft', 'pending', 'private', 'future'] as const).map((status) => [status, status] as const),
  ...['published', 'public', 'live'].map((word) => [word, 'publish'] as const),
  ...['unpublished', 'hidden', 'skip', 'wip', 'inprogress', 'idea', 'todo'].map((word) => [word, 'draft'] as const),
  ['scheduled', 'future'],
  ['review', 'pending'],
]);
/** Other tools have a post format, or the file's syntax, under `format`. */
const OTHER_FORMATS: string[] = [...postFormatSchema.options, '', 'markdown', 'md'];

export const READERS: { [Field in keyof Required<Fields>]: Reader<Fields[Field]> } = {
  title: (value) =>
    typeof value === 'string'
      ? value.replace(/\s*\n\s*/g, ' ').trim() || undefined
      : refuse('title', 'text. Put it in quotes'),
  slug: readSlug,
  excerpt: (value, { own, ignore }) =>
    typeof value === 'string' ? value.trim() || (own ? '' : undefined) : own ? ignore('text') : undefined,
  status: readStatus,
  date: (written, { entry }) => {
    // Material for MkDocs has a map of dates.
    const value = member(written, 'created') ?? written;
    // Go writes a date that was never set as the year 1.
    if (value === '' || String(value).startsWith('0001-01-01')) return undefined;
    if (foldKey(entry.key) === 'published' && readBoolean(value) !== undefined) return undefined;
    return typeof value === 'string' ? parseDate(value) : refuse(entry.key, 'a date such as 2025-10-28');
  },
  categories: (value, { own, jekyll }) => readTerms(value, { spaces: jekyll && own, paths: true }),
  tags: (value, { own, jekyll }) => readTerms(value, { spaces: jekyll && own, hashes: true }),
  language: (value, { ignore }) => {
    if (value === '') return undefined;
    return typeof value === 'string' && /^[a-z][\w-]*$/i.test(value.trim())
      ? value.trim()
      : ignore('a language code such as en');
  },
  featuredImage: readImage,
  type: (value, { ignore }) => {
    if (typeof value !== 'string') return ignore('the name of a post type');
    return /^(?:posts?|blogs?|articles?|blog[-_ ]?posts?)$/i.test(value.trim())
      ? 'post'
      : value.trim().toLowerCase() || undefined;
  },
  parent: (value, { ignore }) => (typeof value === 'string' ? value.trim() : ignore('a slug or a file')),
  author: readAuthor,
  // `post.html` is a file of another generator's theme. WordPress's templates are PHP files or bare names.
  template: (value) => (typeof value === 'string' && !/\.(?!php$)\w+$/i.test(value) ? value.trim() : undefined),
  order: (value, { ignore }) =>
    typeof value === 'string' && /^[-+]?\d{1,9}$/.test(value) ? Number(value) : ignore('a whole number'),
  // Hexo's `sticky` is a rank.
  sticky: (value, { ignore }) => readBoolean(value) ?? (Number(value) > 0 || ignore('true or false')),
  comments: (value, { ignore }) =>
    readBoolean(value) ?? (typeof value === 'string' ? ignore('true or false') : undefined),
  password: (value) => (typeof value === 'string' ? value : refuse('password', 'text. Put it in quotes')),
  passwordRequired: (value) => readBoolean(value) ?? refuse('passwordRequired', 'true or false'),
  postFormat: (value, { ignore }) =>
    postFormatSchema.safeParse(String(value).trim().toLowerCase() || 'standard').data ??
    ignore(`one of ${postFormatSchema.options.join(', ')}`),
  htmlFields: (value, { ignore }) =>
    fieldsSchema.shape.htmlFields.safeParse([value].flat()).data ?? ignore('a list of title and excerpt'),
  taxonomies: (value, { ignore }) => {
    if (!isMap(value)) return ignore('a map such as { genre: [Jazz] }');
    const set = Object.entries(value).filter(([, terms]) => terms !== null);
    return Object.fromEntries(
      set.map(([name, terms]): [string, TermRef[]] => [name, readTerms(terms, { paths: name !== 'tags' })]),
    );
  },
  meta: readData,
  acf: readData,
  seo: readSeo,
  translations: (value, { ignore }) =>
    isMap(value) && Object.values(value).every((file) => typeof file === 'string')
      ? (value as Record<string, string>)
      : ignore('a map such as { en: ../en/post.md }'),
  source: (value, { ignore }) => {
    if (value === '') return undefined;
    return typeof value === 'string' && /^https?:\/\/\S+$/i.test(value.trim())
      ? value.trim()
      : ignore('an address that starts with https://');
  },
  format: (value, { ignore }) => {
    const word = typeof value === 'string' ? value.trim().toLowerCase() : undefined;
    if (word === 'blocks' || word === 'html') return word;
    return word !== undefined && OTHER_FORMATS.includes(word) ? undefined : ignore('blocks or html');
  },
  ads: (value, { ignore }) => readBoolean(value) ?? ignore('true or false'),
  // Themes also take a map of options here, or a side of the page.
  toc: (value) => readBoolean(isMap(value) ? member(value, 'enable', 'enabled') : value),
  autolink: (value) => readBoolean(value),
  announce: (value, { ignore }) =>
    readBoolean(value) ?? (typeof value === 'string' ? value.trim() || undefined : ignore('false, or the text')),
  aliases: (value) => {
    const addresses = [value].flat().flatMap((item) => (typeof item === 'string' && item.trim()) || []);
    return addresses.length > 0 ? addresses : undefined;
  },
  renamedFrom: (value, { ignore }) => {
    const slugs = typeof value === 'string' ? value.split(',') : value;
    if (!Array.isArray(slugs) || !slugs.every((slug) => typeof slug === 'string'))
      return ignore('a slug or a list of slugs');
    return slugs.map((slug) => percentDecode(slug.trim()).replace(/^\/|\/$/g, '')).filter(Boolean);
  },
  pulled: (value) => (typeof value === 'string' ? value : undefined),
};

export function readBoolean(value: RawValue | undefined): boolean | undefined {
  if (typeof value !== 'string') return undefined;
  if (/^(?:true|yes|y|on|open|1)$/i.test(value.trim())) return true;
  return /^(?:false|no|n|off|closed|0)$/i.test(value.trim()) ? false : undefined;
}

function refuse(key: string, expected: string): never {
  throw new BlogError('invalid-value', `${key} must be ${expected}.`);
}

function readSlug(value: RawValue, { own }: ReadContext): string | undefined {
  if (typeof value !== 'string') return own ? refuse('slug', 'text. Put it in quotes') : undefined;
  if (value.length > 2000) return refuse('slug', 'shorter: WordPress keeps 200 characters');
  const text = percentDecode(value.trim()).normalize('NFC');
  if (own && !text.startsWith('/')) {
    if (text && !siteSlug(text)) refuse('slug', 'a name with a letter or a digit in it');
    return text.replace(/\/$/, '').replaceAll('/', '-') || undefined;
  }
  const path = text.replace(/^https?:\/\/[^/]*|[?#].*/g, '').replace(/\.(?:html?|php|aspx?|md)$/i, '');
  const last = path.split('/').findLast((part) => part !== '' && part !== 'index') ?? '';
  // `/:year/:title/` is a pattern that many posts share.
  return /^:|:[a-z]|[{}]|^(?:true|false)$/.test(last) || text.includes('{{') ? undefined : slugify(last) || undefined;
}

/** Whether a value of `status` is one of ours, or so close to one that it was meant to be. */
export function meansStatus(value: RawValue): boolean {
  return (
    typeof value === 'string' &&
    (value === '' || nearest(foldKey(value), STATUSES.keys(), 2) !== undefined || STATUSES.has(foldKey(value)))
  );
}

function readStatus(value: RawValue): Status | undefined {
  if (value === '') return undefined;
  const word = typeof value === 'string' ? foldKey(value) : '';
  const status = STATUSES.get(word);
  if (status) return status;
  const hint = didYouMean(STATUSES.get(nearest(word, STATUSES.keys(), 2) ?? ''));
  const shown = JSON.stringify(value).slice(0, 60);
  throw new BlogError(
    'invalid-value',
    `status ${shown} is not one of publish, draft, pending, private and future.${hint}`,
  );
}

function readImage(value: RawValue, { own, ignore }: ReadContext): Fields['featuredImage'] {
  const first = Array.isArray(value) ? value.flat(2)[0] : value;
  const source = isMap(first) ? member(first, 'src', 'image', 'path', 'url', 'feature') : first;
  if (typeof source !== 'string') return own ? ignore('a path, an address or an ID') : undefined;
  const src = source.trim();
  if (src === '' || readBoolean(src) === false) return own ? '' : undefined;
  if (own && /^\d{1,15}$/.test(src)) return Number(src);
  // Other tools also put colours, switches and icon names under these keys.
  if (!own && !/^https?:\/\/|\.[a-z]\w{1,4}(?:[?#|].*|\]\])?$/i.test(src)) return undefined;
  const alt = member(first, 'alt');
  return typeof alt === 'string' && alt ? { src, alt } : src;
}

function readAuthor(value: RawValue, { warn, ignore }: ReadContext): string | undefined {
  const people = (Array.isArray(value) ? value : [value]).map((person) =>
    isMap(person) ? member(person, 'login', 'name', 'displayname') : person,
  );
  const [first] = people;
  if (people.length === 0 || first === '') return undefined;
  if (typeof first !== 'string') return ignore('a login or a name');
  if (people.length > 1) warn(`a WordPress post has one author, so only the first, ${first}, is used.`);
  return first.trim();
}

function readData(value: RawValue, { entry, ignore }: ReadContext): Fields['meta'] {
  return isMap(value) ? (entry.typed as Fields['meta']) : ignore('a map of names to values');
}

function readSeo(value: RawValue, { warn, ignore }: ReadContext): Fields['seo'] {
  if (!isMap(value)) return ignore('a map with title, description and keyword');
  const seo: Fields['seo'] = {};
  for (const [key, inner] of Object.entries(value)) {
    const name = foldKey(key).replace(/^(?:focus)?key(?:word|phrase)s?$/, 'keyword');
    const text = Array.isArray(inner) && inner.every((item) => typeof item === 'string') ? inner.join(', ') : inner;
    if ((name === 'title' || name === 'description' || name === 'keyword') && typeof text === 'string')
      seo[name] = text.trim();
    else if (text !== null)
      warn(`seo.${key} is ignored: seo takes a title, a description and a keyword, each as text.`);
  }
  return Object.keys(seo).length > 0 ? seo : undefined;
}
