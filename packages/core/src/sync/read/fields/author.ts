import { message } from '@blog/shared';
import { shortHash } from '@blog/shared/hash';
import type { Client } from '../../../wordpress/client.ts';
import type { Site, User } from '../../../wordpress/resources.ts';
import { findUsers } from '../../../wordpress/users.ts';
import { PLACEHOLDER_ID, sending } from '../plan/field.ts';
import { type Context, can, type PostFile, unchangedInFile } from './context.ts';
import type { DescribedPost, FieldHandler } from './handler.ts';

export const author: FieldHandler = { prefetch, describe };

async function prefetch(client: Client, context: Context, postFiles: PostFile[]): Promise<void> {
  const open = postFiles.flatMap((postFile) => {
    const text = postFile.document.fields.author;
    return text && !context.users.has(text) && !unchangedInFile(postFile, 'author', shortHash(text)) ? text : [];
  });
  const users = open.length > 0 ? await findUsers(client, [...new Set(open)]) : [];
  for (const text of open) context.users.set(text, users);
}

function describe({ fields, messages }: DescribedPost, context: Context, postFile: PostFile): void {
  const text = postFile.document.fields.author;
  if (!text) return;
  const field = { name: 'author', path: ['author'] as const, fileHash: shortHash(text), shown: text, initial: 'any' };
  if (unchangedInFile(postFile, 'author', field.fileHash)) {
    fields.push(field);
    return;
  }
  const me = context.site?.user;
  const matches = bestMatches(text, context.users.get(text) ?? [], me);
  const id = matches[0]?.id ?? PLACEHOLDER_ID;
  const problem = context.site && whyNot(context, text, matches);
  const warn = (code: string, note: string): void =>
    void messages.push(message('warning', code, note, postFile.document.lines.author));
  if (problem) {
    warn('author-not-set', `author "${text}" was left out: ${problem}`);
    return;
  }
  fields.push({ ...field, ...sending(field.path, id) });
  const former = postFile.entry.found?.post.author;
  // That plugin copies the author into a list of its own only when a post is first saved.
  const setsByline = !!postFile.document.fields.taxonomies?.author;
  if (former && former !== id && !setsByline && context.site?.namespaces.includes('coauthors/v1'))
    warn('byline-kept', `Co-Authors Plus keeps its own byline. Put "${text}" into it under Authors in the editor.`);
}

function bestMatches(text: string, users: User[], me: Site['user'] | undefined): User[] {
  if (me?.email?.toLowerCase() === text.toLowerCase()) return [{ ...me, slug: text }];
  const having = (key: 'username' | 'email' | 'slug' | 'name'): User[] =>
    users.filter((user) => user[key]?.toLowerCase() === text.toLowerCase());
  return [having('username'), having('email'), having('slug'), having('name')].find((found) => found.length > 0) ?? [];
}

function whyNot(context: Context, text: string, matches: User[]): string | undefined {
  if (matches.length === 0 && text.includes('@') && !context.site?.user.capabilities.list_users)
    return "WordPress shows other users' e-mail addresses only to an Administrator. Give the user's slug or name.";
  if (matches.length === 0)
    return 'the site shows no user with that login, e-mail address, slug or name. Add the user, or change `author`.';
  if (matches.length > 1) return `it may mean ${matches.map((user) => user.slug).join(' or ')}. Give one of these.`;
  if (matches[0]?.id === context.site?.user.id || can(context, 'edit_others_posts')) return undefined;
  return "the user's role may not post as somebody else. Publish as an Editor.";
}
