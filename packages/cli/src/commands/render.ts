import { renderFiles } from '@blog/core/offline';
import type { Format, PostReport } from '@blog/shared';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { pathsOrContent } from '../default-paths.ts';
import { settingsWithInput } from '../standard-input.ts';

interface Flags {
  format?: Format;
  ads: boolean;
  site?: string;
}

function section({ file = '', content }: PostReport, named: boolean): string[] {
  if (content === undefined) return [];
  const heading = named ? `<!-- ${file.replaceAll('>', '&gt;')} -->\n` : '';
  return [`${heading}${content}${content.endsWith('\n') ? '' : '\n'}`];
}

export async function run(context: Context, paths: string[], flags: Flags): Promise<Outcome> {
  const settings = await settingsWithInput(context, paths);
  const report = await renderFiles(pathsOrContent(paths, settings), settings, {
    ...flags,
    ads: flags.ads ? undefined : false,
  });
  return { report, content: report.posts.flatMap((post) => section(post, report.posts.length > 1)).join('\n') };
}
