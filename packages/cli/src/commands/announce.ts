import { announce } from '@blog/audience/announce';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { pathsOrContent } from '../default-paths.ts';
import { askYesNo } from '../prompt.ts';
import { announcementLines } from '../reporters/announcements.ts';

interface Flags {
  to?: string[];
  dryRun?: boolean;
  yes?: boolean;
  site?: string;
}

export async function run(context: Context, paths: string[], { yes, to, dryRun, site }: Flags): Promise<Outcome> {
  const { signal, log, onWait, output } = context;
  const settings = await context.settings();
  async function ask(files: string[], networks: string[]): Promise<boolean> {
    output.status();
    output.note(files.map((file) => `  ${file}`));
    const agreed = await askYesNo(context, `Announce these ${files.length} posts on ${networks.join(', ')}?`);
    output.status('Announcing');
    return agreed;
  }
  const confirm = yes ? async (): Promise<boolean> => true : context.interactive ? ask : undefined;
  output.status('Looking at the site');
  const options = { to, dryRun, site, signal, log, onWait, confirm };
  return { report: await announce(pathsOrContent(paths, settings), settings, options), view: announcementLines };
}
