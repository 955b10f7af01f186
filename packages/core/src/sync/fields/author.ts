import { message } from '@blog/shared';
import type { Client } from '../../wordpress/client.ts';
import type { User } from '../../wordpress/contract.ts';
import { findUsers } from '../../wordpress/users.ts';
import { PENDING_ID, sending } from '../field.ts';
import { shortHash } from '../hash.ts';
import { can, isSettled, type Job, type Run } from '../run.ts';
import type { Draft, FieldSource } from './source.ts';

export const author: FieldSource = { look, describe };

async function look(client: Client, run: Run, jobs: Job[]): Promise<void> {
  const open = jobs.flatMap((job) => {
    const text = job.document.fields.author;
    return text && !run.users.has(text) && !isSettled(job, 'author', shortHash(text)) ? text : [];
  });
  const users = open.length > 0 ? await findUsers(client, [...new Set(open)]) : [];
  for (const text of open) run.users.set(text, users);
}

function describe({ fields, messages }: Draft, run: Run, job: Job): void {
  const text = job.document.fields.author;
  if (!text) return;
  const field = { name: 'author', path: ['author'] as const, said: shortHash(text), shown: text, initial: 'any' };
  if (isSettled(job, 'author', field.said)) {
    fields.push(field);
    return;
  }
  const matches = bestMatches(text, run.users.get(text) ?? []);
  const id = matches[0]?.id ?? PENDING_ID;
  const problem = run.site && whyNot(run, matches);
  if (problem)
    messages.push(
      message('warning', 'author-not-set', `author "${text}" was left out: ${problem}`, job.document.lines.author),
    );
  else fields.push({ ...field, ...sending(field.path, id) });
}

function bestMatches(text: string, users: User[]): User[] {
  const having = (key: 'username' | 'slug' | 'name'): User[] =>
    users.filter((user) => user[key]?.toLowerCase() === text.toLowerCase());
  return [having('username'), having('slug'), having('name')].find((found) => found.length > 0) ?? [];
}

function whyNot(run: Run, matches: User[]): string | undefined {
  if (matches.length === 0)
    return 'the site shows no user with that login, slug or name. Add the user, or change `author`.';
  if (matches.length > 1) return `it may mean ${matches.map((user) => user.slug).join(' or ')}. Give one of these.`;
  if (matches[0]?.id === run.site?.user.id || can(run, 'edit_others_posts')) return undefined;
  return "the user's role may not post as somebody else. Publish as an Editor.";
}
