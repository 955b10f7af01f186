import { percentDecode } from '@blog/shared';
import { type Client, ignoreRefusal } from './client.ts';
import type { Query, User } from './contract.ts';
import { fromStoredHtml, toStoredHtml } from './html-text.ts';
import { readAllPages, readMatching, readPage } from './lists.ts';
import { readSite } from './site.ts';

const ROUTE = 'wp/v2/users';

function toUser(user: User): User {
  return { ...user, name: fromStoredHtml(user.name), slug: percentDecode(user.slug) };
}

/** Without `list_users` a list holds only users with published posts, unless it asks for authors, as the editor does. */
async function visibleUsers(client: Client): Promise<Query> {
  const { capabilities } = (await readSite(client)).user;
  const scope = capabilities.list_users ? { context: 'edit' } : { who: 'authors' };
  return { ...scope, orderby: 'id', _fields: 'id,name,slug,username' };
}

/** Candidates by login, slug or name, as far as the role may see. */
export async function findUsers(client: Client, text: string): Promise<User[]> {
  if (!text.trim()) return [];
  const query = { ...(await visibleUsers(client)), search: toStoredHtml(text) };
  const users = await readAllPages((page) => readPage<User>(client, ROUTE, query, page)).catch(ignoreRefusal);
  return (users ?? []).map(toUser);
}

export async function readUsersById(client: Client, ids: number[]): Promise<User[]> {
  const users = await readMatching<User>(client, ROUTE, await visibleUsers(client), 'include', ids).catch(
    ignoreRefusal,
  );
  return (users ?? []).map(toUser);
}
