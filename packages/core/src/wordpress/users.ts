import { percentDecode } from '@blog/shared';
import { type Client, ignoreRefusal } from './client.ts';
import { fromStoredHtml, toStoredHtml } from './html-text.ts';
import { readAllPages, readMatching, readPage } from './lists.ts';
import type { Query, User } from './resources.ts';
import { readSite } from './site.ts';

const ROUTE = 'wp/v2/users';

function toUser(user: User): User {
  return { ...user, name: fromStoredHtml(user.name), slug: percentDecode(user.slug) };
}

/**
 * Without `list_users` a list holds only users with published posts, unless it asks for authors, as the editor does.
 * The role may list that capability although WordPress denies it, so a refusal is followed by the second way.
 */
async function readVisible(client: Client, read: (query: Query) => Promise<User[]>): Promise<User[]> {
  const { id, capabilities } = (await readSite(client)).user;
  // The site blocks these routes.
  if (id === 0) return [];
  const attempt = (scope: Query): Promise<User[] | undefined> =>
    read({ ...scope, orderby: 'id', _fields: 'id,name,slug,username,email' }).catch(ignoreRefusal);
  const all = capabilities.list_users ? await attempt({ context: 'edit' }) : undefined;
  const users = all ?? (await attempt({ who: 'authors' })) ?? [];
  return [...new Map(users.map((user) => [user.id, toUser(user)])).values()];
}

/**
 * Finds the users whose login, slug or name may match one of the texts, among those that the role may see. For many
 * texts it lists all users, if that takes fewer requests.
 */
export function findUsers(client: Client, texts: string[]): Promise<User[]> {
  return readVisible(client, async (query) => {
    const pageOf = (search?: string) => (page: number) => readPage<User>(client, ROUTE, { ...query, search }, page);
    const first = texts.length > 2 ? await pageOf()(1) : undefined;
    if (first && first.pages <= texts.length) return readAllPages(pageOf(), first);
    return (await Promise.all(texts.map((text) => readAllPages(pageOf(toStoredHtml(text)))))).flat();
  });
}

export function readUsersById(client: Client, ids: number[]): Promise<User[]> {
  return readVisible(client, (query) => readMatching<User>(client, ROUTE, query, 'include', ids));
}
