import { type Message, message } from '@blog/shared';
import { ignoreRefusal } from '../wordpress/client.ts';
import { readPage } from '../wordpress/lists.ts';
import type { Pull } from './contract.ts';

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
  attached: 'the pictures of a [gallery] without `ids`',
  addresses: 'files and pages that only this site has, whose addresses stay',
};
type Kind = keyof typeof KINDS;

const NAMES_SHOWN = 3;
/** Up to this many posts are named when their comments are counted. A larger pull counts those of the whole site. */
const IDS_IN_QUERY = 100;

export function noteLeftBehind({ leftBehind: { names } }: Pull, kind: Kind, name: string): void {
  names.set(kind, (names.get(kind) ?? new Set<string>()).add(name));
}

/** Notes what a new file's body still needs this site for. */
export function noteInBody(pull: Pull, body: string, file: string): void {
  const host = new URL(pull.site.url).host.replace(/^www\./, '').replaceAll('.', '\\.');
  if (/<!-- wp:(?:block|navigation) \{[^\n]*?"ref":\d|\[(?:contact-form-7|wpforms|gravityform) /.test(body))
    noteLeftBehind(pull, 'patterns', file);
  if (/\[gallery\b(?![^\]]*\b(?:ids|include)=)/.test(body)) noteLeftBehind(pull, 'attached', file);
  if (new RegExp(`(?:\\]\\(|=["']|":")https?://(?:www\\.)?${host}/`).test(body))
    noteLeftBehind(pull, 'addresses', file);
}

/** One message for the whole pull, or none if the files hold everything. */
export async function reportLeftBehind({ client, leftBehind: { names, postIds } }: Pull): Promise<Message[]> {
  if (postIds.length === 0) return [];
  const query = { per_page: 1, _fields: 'id', post: postIds.length <= IDS_IN_QUERY ? postIds.join() : undefined };
  const comments = (await readPage(client, 'wp/v2/comments', query, 1).catch(ignoreRefusal))?.total;
  const items = (Object.keys(KINDS) as Kind[]).flatMap((kind) => {
    const all = [...(names.get(kind) ?? [])].sort();
    const more = all.length > NAMES_SHOWN ? ` and ${all.length - NAMES_SHOWN} more` : '';
    return all.length > 0 ? `${KINDS[kind]} (${all.slice(0, NAMES_SHOWN).join(', ')}${more})` : [];
  });
  if (comments) items.unshift(`the comments (${comments})`);
  if (items.length === 0) return [];
  return [message('info', 'left-behind', `on another site, the files would come without: ${items.join('; ')}.`)];
}
