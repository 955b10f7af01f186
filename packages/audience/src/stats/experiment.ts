import { singleSite } from '@blog/core/audience';
import { type AdExperiment, createReport, message, type Report, type Settings, UsageError } from '@blog/shared';
import { type Earnings, readEarnings, readTimeZone } from './adsense.ts';
import { addDays, dayIn, daysFrom } from './days.ts';
import { type GoogleOptions, withGoogle } from './google.ts';
import { type Difference, pairedDifference, sum } from './paired-test.ts';

type Arm = keyof AdExperiment['arms'];
export const ARMS: Arm[] = ['a', 'b'];

export interface ExperimentResult {
  start: string;
  end: string;
  days: number;
  currency?: string;
  arms: Record<Arm, AdExperiment['arms'][Arm] & { earnings: number }>;
  /** The earnings on each day that has ended. */
  daily: { date: string; a: number; b: number }[];
  /** For one day. Absent before there are two days. */
  difference?: Difference;
  /** `no-data`: AdSense has no row for an arm's slot. `undecided`: the interval holds zero. */
  state: 'running' | 'no-data' | 'undecided' | 'decided';
  winner: Arm | null;
}

export interface ExperimentReport extends Report {
  experiment: ExperimentResult;
}

/** Compares the arms of the site's `ads.experiment` by their AdSense earnings. It does not ask the site. */
export async function readExperiment(
  settings: Settings,
  options: GoogleOptions & { site?: string } = {},
): Promise<ExperimentReport> {
  const { unit, experiment } = singleSite(settings, options.site).ads ?? {};
  if (!experiment || unit?.kind !== 'adsense')
    throw new UsageError('no-experiment', 'there is no experiment to read. Set ads.experiment in blog.config.yaml.');
  const account = unit.client.replace(/^ca-/, '');
  return withGoogle(settings, options, async (google) => {
    const call = await google.open('adsense', `the AdSense account ${account}`);
    const today = dayIn(await readTimeZone(call, account), Date.now());
    const last = endedDays(experiment, today).at(-1);
    const earnings = last ? await readEarnings(call, account, experiment.start, last) : { rows: [], warnings: [] };
    const messages = earnings.warnings.map((text) => message('warning', 'adsense-warning', `AdSense says: ${text}`));
    if (ARMS.some((arm) => experiment.arms[arm].slot === unit.slot)) {
      const text = `slot ${unit.slot} is an arm's and also your usual one. Whatever it earns outside the experiment favours that arm. Give each arm a new ad unit.`;
      messages.push(message('warning', 'slot-reused', text));
    }
    return { ...createReport([], messages), experiment: judgeExperiment(experiment, earnings, today) };
  });
}

function endedDays({ start, days }: AdExperiment, today: string): string[] {
  return daysFrom(start, days).filter((day) => day < today);
}

/** A winner is named only after the last day: stopping at the first good-looking interval finds false ones. */
export function judgeExperiment(
  experiment: AdExperiment,
  { rows, currency }: Earnings,
  today: string,
): ExperimentResult {
  const { start, days, arms } = experiment;
  const rowsOf = (arm: Arm): Earnings['rows'] => rows.filter(({ slot }) => slot === arms[arm].slot);
  const byArm = { a: rowsOf('a'), b: rowsOf('b') };
  const earned = (arm: Arm, date: string): number => byArm[arm].find(({ day }) => day === date)?.amount ?? 0;
  const daily = endedDays(experiment, today).map((date) => ({ date, a: earned('a', date), b: earned('b', date) }));
  const total = (arm: Arm): ExperimentResult['arms'][Arm] => ({
    ...arms[arm],
    earnings: Number(sum(daily.map((day) => day[arm])).toFixed(6)),
  });
  const difference = pairedDifference(daily);
  const result = {
    start,
    end: addDays(start, days - 1),
    days,
    currency,
    arms: { a: total('a'), b: total('b') },
    daily,
    difference,
  };
  if (daily.length < days || !difference) return { ...result, state: 'running', winner: null };
  if (ARMS.some((arm) => byArm[arm].length === 0)) return { ...result, state: 'no-data', winner: null };
  if (difference.low <= 0 && difference.high >= 0) return { ...result, state: 'undecided', winner: null };
  return { ...result, state: 'decided', winner: difference.mean > 0 ? 'b' : 'a' };
}
