import { formatRedirects, listRedirects, type RedirectFormat } from '@blog/core/redirects';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';

interface Flags {
  format?: RedirectFormat;
  site?: string;
}

export async function run(context: Context, paths: string[], { format = 'csv', site }: Flags): Promise<Outcome> {
  const { signal, log } = context;
  const report = await listRedirects(paths, await context.settings(), { site, signal, log });
  const rules = report.posts.flatMap(({ redirects = [], url = '' }) => redirects.map((from) => ({ from, to: url })));
  return { report, content: report.posts.length > 0 ? formatRedirects(rules, format) : '' };
}
