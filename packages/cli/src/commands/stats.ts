import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { readExperiment, readStats } from '@blog/audience/stats';
import { message, type Report, UsageError } from '@blog/shared';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { pathsOrContent } from '../default-paths.ts';
import { experimentPage, GENERATOR_TAG, statsPage } from '../stats/page.ts';
import { experimentLines, statsLines } from '../stats/terminal.ts';

interface Flags {
  days?: number;
  ads?: boolean;
  html?: string;
  site?: string;
}

/** `blog stats --html content/post.md` is an easy slip, so only an earlier report is ever replaced. */
function refuseOtherFile(path: string, shown: string): void {
  const old = existsSync(path) ? readFileSync(path, 'utf8') : '';
  if (old === '' || old.includes(GENERATOR_TAG)) return;
  throw new UsageError('usage', `${shown} exists, and blog stats did not write it. Give --html another name.`);
}

export async function run(context: Context, paths: string[], { days, ads, html, site }: Flags): Promise<Outcome> {
  if (ads && (days !== undefined || paths.length > 0))
    throw new UsageError(
      'usage',
      '--ads takes no paths and no --days: it reads the whole period that the config fixes.',
    );
  const { signal, log, onWait, cwd } = context;
  const { secrets } = context.output;
  if (html) refuseOtherFile(resolve(cwd, html), html);
  const settings = await context.settings();
  const options = { site, days, signal, log, onWait, onSecrets: (found: string[]) => secrets.add(found) };

  function savePage<Result extends Report>(report: Result, page: (report: Result) => string): void {
    if (!html) return;
    mkdirSync(dirname(resolve(cwd, html)), { recursive: true });
    writeFileSync(resolve(cwd, html), page(secrets.redactData(report)));
    report.messages.push(message('info', 'stats-page', `wrote ${html}.`));
  }

  if (ads) {
    const report = await readExperiment(settings, options);
    savePage(report, experimentPage);
    return { report, view: experimentLines };
  }
  const report = await readStats(pathsOrContent(paths, settings), settings, options);
  const { period } = report;
  if (period) savePage(report, (shown) => statsPage(shown, period));
  else if (html)
    report.messages.push(message('warning', 'stats-page', `${html} was not written: there are no figures.`));
  return { report, view: statsLines };
}
