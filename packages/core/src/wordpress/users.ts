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

/**
 * Finds the users whose login, slug or name may match one of the texts, among those that the role may see. For many
 * texts it lists all users, if that takes fewer requests.
 */
export async function findUsers(client: Client, texts: string[]): Promise<User[]> {
  const query = await visibleUsers(client);
  const pageOf = (search?: string) => (page: number) => readPage<User>(client, ROUTE, { ...query, search }, page);
  const find = async (): Promise<User[]> => {
    const first = texts.length > 2 ? await pageOf()(1) : undefined;
    if (first && first.pages <= texts.length) return readAllPages(pageOf(), first);
    return (await Promise.all(texts.map((text) => readAllPages(pageOf(toStoredHtml(text)))))).flat();
  };
  const users = (await find().catch(ignoreRefusal)) ?? [];
  return [...new Map(users.map((user) => [user.id, toUser(user)])).values()];
}

export async function readUsersById(client: Client, ids: number[]): Promise<User[]> {
  const users = await readMatching<User>(client, ROUTE, await visibleUsers(client), 'include', ids).catch(
    ignoreRefusal,
  );
  return (users ?? []).map(toUser);
}
