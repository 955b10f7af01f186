import { type Message, message } from '@blog/shared';
import { outsideCode } from '../render/attachments/code-shortcodes.ts';
import { isPathMention, MEDIA_WORD, mapFileMentions } from '../render/attachments/file-mentions.ts';
import { findLiterals } from '../render/literals/find-literals.ts';
import { replaceRanges } from '../render/literals/ranges.ts';
import { isRecord } from '../wordpress/reply.ts';
import { hasUnlistedFiles } from './attached-files.ts';
import { readLeftOnSite } from './left-on-site.ts';
import type { Pull } from './pull-run.ts';

/** What new files do not hold, and so would not bring to another site. */
export interface LeftBehind {
  /** By kind, the names of the files, users or fields concerned. */
  names: Map<Kind, Set<string>>;
  postIds: number[];
}

const KINDS = {
  authors: 'the users, so add these there',
  passwords: 'the passwords, so these stay drafts there until they have one',
  relations: 'the ACF fields that point at posts, terms or users',
  patterns: 'synced patterns, menus and forms',
  queries: 'the posts, terms and users that a block names by ID',
  attached: 'the files of a [gallery] or [playlist] without `ids`',
  ids: 'attachments that could not be pulled, whose IDs stay',
  addresses: 'files and pages that only this site has, whose addresses stay',
  values: 'the files and pages that these values name by an ID or an address, which stays',
};
type Kind = keyof typeof KINDS;

const NAMES_SHOWN = 3;
const PATTERN = /<!-- wp:(?:block|navigation) \{[^\n]*?"ref":\d|\[(?:contact-form-7|wpforms|gravityform) /;
const PATTERN_DIRECTIVE = /::(?:pattern\{|block\{.*\bref="?\d)/;
/** The filters of the Query Loop, Latest Posts and Page List blocks, and a menu's link to a post. */
const QUERY_BLOCK = '(?:query|latest-posts|page-list|avatar|navigation-(?:link|submenu))';
const ID_KEY = '(?:id|author|selectedAuthor|userId|parentPageID|categories)';
const QUERY_ID = new RegExp(`<!-- wp:${QUERY_BLOCK} \\{[^\\n]*?(?:"${ID_KEY}":"?|":\\[)[1-9]`);
const QUERY_DIRECTIVE = new RegExp(`::block\\{name="?core/${QUERY_BLOCK}\\b.* ${ID_KEY}=\\S*[1-9]`);
/** An address without a host that names a file or an ID of the site. */
const ROOT_ADDRESS = /(?<=[("'\s]|^)\/(?:wp-content\/|\?(?:p|cat|author|\w+_id)=\d)/;

export function noteLeftBehind({ leftBehind: { names } }: Pull, kind: Kind, name: string): void {
  names.set(kind, (names.get(kind) ?? new Set<string>()).add(name));
}

/** Notes what a new file's body still needs this site for. */
export function noteInBody(pull: Pull, body: string, file: string): void {
  const shown = publishedMarkup(body);
  if (PATTERN.test(shown) || PATTERN_DIRECTIVE.test(shown)) noteLeftBehind(pull, 'patterns', file);
  if (QUERY_ID.test(shown) || QUERY_DIRECTIVE.test(shown)) noteLeftBehind(pull, 'queries', file);
  if (hasUnlistedFiles(shown)) noteLeftBehind(pull, 'attached', file);
  if (hasAttachmentId(shown)) noteLeftBehind(pull, 'ids', file);
  if (hasSiteAddress(pull, shown)) noteLeftBehind(pull, 'addresses', file);
}

/** Notes the values of a new file's front matter that name something on this site. A meta value has no type that says so. */
export function noteInValues(pull: Pull, keys: Record<string, unknown>): void {
  const namesSomething = (value: unknown, key: string, mayBeId: boolean): boolean => {
    if (Array.isArray(value)) return value.some((item) => namesSomething(item, key, mayBeId));
    if (isRecord(value)) return Object.entries(value).some(([name, inner]) => namesSomething(inner, name, mayBeId));
    const isId =
      mayBeId &&
      /^[1-9]\d*(?:, ?\d+)*$/.test(String(value)) &&
      (MEDIA_WORD.test(key) || /(?:^|[_-])ids?$|Ids?$/.test(key));
    return isId || (typeof value === 'string' && (hasSiteAddress(pull, value) || hasAttachmentId(value)));
  };
  for (const key of ['title', 'excerpt'])
    if (namesSomething(keys[key], key, false)) noteLeftBehind(pull, 'values', key);
  for (const group of ['seo', 'meta', 'acf']) {
    for (const [key, value] of Object.entries(keys[group] ?? {}))
      if (namesSomething(value, key, group === 'meta')) noteLeftBehind(pull, 'values', `${group}.${key}`);
  }
}

/** One message for the whole pull, or none if the files hold everything. */
export async function reportLeftBehind(pull: Pull): Promise<Message[]> {
  const { names, postIds } = pull.leftBehind;
  if (postIds.length === 0) return [];
  const inFiles = (Object.keys(KINDS) as Kind[]).flatMap((kind) => {
    const all = [...(names.get(kind) ?? [])].sort();
    const more = all.length > NAMES_SHOWN ? ` and ${all.length - NAMES_SHOWN} more` : '';
    return all.length > 0 ? `${KINDS[kind]} (${all.slice(0, NAMES_SHOWN).join(', ')}${more})` : [];
  });
  const items = [...inFiles, ...(await readLeftOnSite(pull, postIds))];
  if (items.length === 0) return [];
  return [message('info', 'left-behind', `on another site, the files would come without: ${items.join('; ')}.`)];
}

function publishedMarkup(body: string): string {
  let shown = '';
  const code = findLiterals(body).filter(({ kind, info = '' }) =>
    kind === 'fence' ? !/^\{=html\}|(?:^| )shortcode=/.test(info) : kind === 'code-span',
  );
  outsideCode(
    replaceRanges(body, code, () => ''),
    (markup) => {
      shown = markup;
      return markup;
    },
  );
  return shown;
}

function hasSiteAddress({ site }: Pull, text: string): boolean {
  const host = new URL(site.url).host.replace(/^www\./, '').replace(/[.[\]]/g, '\\$&');
  // A block's attributes may have `\/` for each slash.
  return new RegExp(`/(?:www\\.)?${host}\\\\?/`, 'i').test(text) || ROOT_ADDRESS.test(text);
}

/** Whether an attachment is still named by its ID. The ID in the class of a local image follows that image. */
function hasAttachmentId(text: string): boolean {
  if (!/\[[a-z][^\]]*=|<!-- wp:/.test(text)) return false;
  const sources = [...text.matchAll(/<[a-z][^<>]*\bwp-image-(\d+)[^<>]*>/g)];
  const isLocal = (tag: string): boolean =>
    isPathMention(/\ssrc=["']([^"']*)|url\((?:["']|&quot;)?([^"')&]*)/.exec(tag)?.slice(1).join('') ?? '');
  const following = new Set(sources.flatMap(([tag, id]) => (isLocal(tag) ? id : [])));
  let isFound = false;
  mapFileMentions(text, (value, kind) => {
    isFound ||= kind === 'id' && /^[1-9]\d*$/.test(value) && !following.has(value);
    return value;
  });
  return isFound;
}
