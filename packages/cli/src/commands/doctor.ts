import { type Check, createDiagnosis, type Diagnosis, diagnose, flagged } from '@blog/core/site';
import { type Settings, UsageError } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { type Line, paint, type Style } from '../output/line.ts';

const COLOURS: Record<Check['status'], Style> = { ok: 'green', warning: 'yellow', error: 'red', skipped: 'dim' };

function row({ name, status, text, absent }: Check): Line {
  if (absent) return paint(`${'-'.padEnd(9)}${name.padEnd(11)}${text}`, 'dim');
  return [paint(status.padEnd(9), COLOURS[status]), name.padEnd(11), text];
}

function siteLines(site: string | undefined, checks: Check[]): Line[] {
  const done = checks.filter(({ status }) => status !== 'skipped');
  return [
    ...(site === undefined ? [] : ['', paint(site, 'bold')]),
    ...done.map(row),
    ...(done.length < checks.length ? [paint('The other checks can run once that is fixed.', 'dim')] : []),
  ];
}

function view({ checks }: Diagnosis): Line[] {
  return [...groupBy(checks, ({ site }) => site)].flatMap(([site, ofSite]) => siteLines(site, ofSite));
}

export async function run(context: Context, _args: string[], flags: { site?: string }): Promise<Outcome<Diagnosis>> {
  let settings: Settings;
  try {
    settings = await context.settings();
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return { report: createDiagnosis([flagged('settings', 'cannot be read', error.toMessage())]), view };
  }
  const { signal, log, onWait, output } = context;
  output.status('Looking at the site');
  const options = { site: flags.site, signal, log, onWait };
  const { checks } = await diagnose(settings, options);
  const usesModel = settings.model || settings.instructions;
  const model = usesModel ? await (await import('@blog/assist/doctor')).checkModel(settings, options) : [];
  const networks = settings.networks
    ? await (await import('@blog/audience/credentials')).checkNetworks(settings, options)
    : [];
  // The first check is that of the settings, and each site's follow.
  return { report: createDiagnosis(checks.toSpliced(1, 0, ...model, ...networks)), view };
}
