import { listPosts } from '@blog/core/posts';
import { hasError } from '@blog/shared/message';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { type Line, paint } from '../output/line.ts';
import { tableLines } from '../reporters/table.ts';
import { count, shortDate } from '../reporters/words.ts';

interface Flags {
  status?: string[];
  type?: string;
  search?: string;
  page?: number;
  perPage?: number;
  site?: string;
}

type Listing = Awaited<ReturnType<typeof listPosts>>;

function view({ posts, messages, page, pages, total }: Listing): Line[] {
  if (posts.length === 0) {
    if (hasError(messages)) return [];
    return [total > 0 || page > 1 ? `No posts on page ${page}.` : 'No posts found.'];
  }
  const rows = posts.map(({ site, id, status, date, slug, title }) => [
    site,
    String(id),
    status,
    date && shortDate(date),
    slug,
    title,
  ]);
  const next = page < pages ? ` Next: --page ${page + 1}` : '';
  const position = pages > 1 ? `, page ${page} of ${pages}` : '';
  return [
    ...tableLines(['SITE', 'ID', 'STATUS', 'DATE (SITE TIME)', 'SLUG', 'TITLE'], rows),
    paint(`${count(total, 'post')}${position}.${next}`, 'dim'),
  ];
}

export async function run(context: Context, _args: string[], flags: Flags): Promise<Outcome<Listing>> {
  const { signal, log, onWait, output } = context;
  const settings = await context.settings();
  output.status('Looking at the site');
  return { report: await listPosts(settings, { ...flags, signal, log, onWait }), view };
}
