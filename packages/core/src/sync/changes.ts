import type { FieldChange } from '@blog/shared';
import { decodeHTMLStrict } from 'entities/decode';
import type { Client } from '../wordpress/client.ts';
import type { Post } from '../wordpress/contract.ts';
import { readUsersById } from '../wordpress/users.ts';
import type { Field } from './field.ts';
import { MASK } from './fields/basics.ts';
import { decodeSlug, valueAt } from './held.ts';
import { type Job, type Run, shownPath } from './run.ts';
import { scheduleAfter } from './schedule.ts';
import { withoutStamp } from './stamp-markup.ts';
import type { TermBook } from './term-book.ts';

/** Puts into the reports what the jobs' plans would change, with names in place of IDs. */
export async function reportPlans(client: Client | undefined, run: Run, jobs: Job[]): Promise<void> {
  const heldIds = (wanted: (field: Field) => boolean): number[] =>
    jobs.flatMap(
      ({ step, entry }) =>
        (step?.changed ?? [])
          .filter(wanted)
          .flatMap(({ path }) => (entry.found && valueAt(entry.found.post, path)) || []) as number[],
    );
  const authorIds = heldIds(({ name }) => name === 'author');
  const [authors] = client
    ? await Promise.all([
        authorIds.length > 0 ? readUsersById(client, authorIds) : [],
        run.media.readIds(
          client,
          heldIds(({ name }) => name === 'featuredImage'),
        ),
        ...[...run.books.values()].map((book) =>
          book.readIds(
            client,
            heldIds((field) => bookOf(run, field) === book),
          ),
        ),
      ])
    : [[]];
  const names = new Map(authors.map(({ id, name }) => [id, name]));
  const uploaded = new Set<string>();
  for (const { step, entry, report, body } of jobs) {
    const changed = step?.changed.filter((field) => field.body) ?? [];
    report.changes = changed.map((field): FieldChange => {
      const site = entry.found && shownOnSite(run, entry.found.post, field, names);
      const file = field.name === 'content' ? field.shown + shownFootnotes(field.body ?? {}) : field.shown;
      return { field: field.name, site, file, ...(step?.conflicting.includes(field) && { conflict: true }) };
    });
    if (!step?.write) continue;
    const assets = changed
      .flatMap((field) => field.assets ?? [])
      .filter(({ id }) => !uploaded.has(id) && uploaded.add(id));
    if (assets.length > 0) report.uploads = assets.map(({ path }) => shownPath(run, path));
    report.ads = body.ads;
    Object.assign(report, scheduleAfter(step.write.body, entry.found?.post, run.site));
  }
}

function bookOf(run: Run, { path }: Field): TermBook | undefined {
  return [...run.books.values()].find(({ taxonomy }) => path.length === 1 && taxonomy.base === path[0]);
}

function shownOnSite(run: Run, post: Post, field: Field, authors: Map<number, string>): string {
  if (field.delivery) return `(${field.delivery.plugin} does not show its value)`;
  const value = valueAt(post, field.path) ?? '';
  const book = bookOf(run, field);
  if (book) return [...(value as number[])].map((id) => book.term(id)?.name ?? `#${id}`).join(', ');
  const named = (name: string | undefined): string => name ?? (value ? `#${value}` : '');
  switch (field.name) {
    case 'content':
      return withoutStamp(post.content) + shownFootnotes(post);
    case 'title':
    case 'excerpt':
      return decodeHTMLStrict(String(value));
    case 'slug':
      return decodeSlug(post.slug);
    case 'date':
      return field.path[0] === 'date' ? post.date : `${post.date_gmt}Z`;
    case 'password':
      return value ? MASK : '';
    case 'author':
      return named(authors.get(Number(value)));
    case 'featuredImage':
      return named(run.media.address(Number(value)));
    case 'parent':
      return named(run.surveys.get(post.type)?.posts.get(Number(value))?.post.slug);
    default:
      return typeof value === 'string' ? value : JSON.stringify(value);
  }
}

function shownFootnotes(post: Record<string, unknown>): string {
  const json = valueAt(post, ['meta', 'footnotes']);
  return typeof json === 'string' && json.length > 2 ? `\n\nFootnotes:\n${json.replaceAll('},{', '},\n{')}` : '';
}
