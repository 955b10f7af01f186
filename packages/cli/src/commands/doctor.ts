import { type Check, createDiagnosis, type Diagnosis, diagnose, flagged } from '@blog/core/site';
import { type Settings, UsageError } from '@blog/shared';
import type { Context } from '../context.ts';
import type { Outcome } from '../contract.ts';
import { type Line, paint, type Style } from '../output/line.ts';

const COLOURS: Record<Check['status'], Style> = { ok: 'green', warning: 'yellow', error: 'red', skipped: 'dim' };

function view({ checks }: Diagnosis): Line[] {
  return checks.flatMap(({ site, name, status, text }, index): Line[] => [
    ...(site === checks[index - 1]?.site ? [] : ['', paint(site ?? '', 'bold')]),
    [paint(status.padEnd(9), COLOURS[status]), name.padEnd(11), status === 'skipped' ? paint(text, 'dim') : text],
  ]);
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
  return { report: await diagnose(settings, { site: flags.site, signal, log, onWait }), view };
}
