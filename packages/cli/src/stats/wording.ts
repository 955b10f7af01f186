// The words and tables that the terminal and the HTML page share.

import { ARMS, type CountedPost, type ExperimentResult, type StatsReport, sum } from '@blog/audience/stats';
import { count } from '../reporters/words.ts';

export type Period = NonNullable<StatsReport['period']>;

export function number(value: number): string {
  return value.toLocaleString('en-US');
}

/** `signed` is for a difference. It gets two significant digits at least, so that no end of an interval shows as zero. */
export function money(value: number, currency = '', signed = false): string {
  const digits =
    signed && Math.abs(value) < 0.1 && Math.abs(value) > 1e-9 ? 1 - Math.floor(Math.log10(Math.abs(value))) : 2;
  const signDisplay = signed ? 'exceptZero' : 'auto';
  const amount = value.toLocaleString('en-US', {
    minimumFractionDigits: 2,
    maximumFractionDigits: digits,
    signDisplay,
  });
  return `${amount} ${currency}`.trim();
}

export function change(now: number, before: number): string {
  if (before === 0) return now === 0 ? '' : 'new';
  return (now / before - 1).toLocaleString('en-US', { style: 'percent', signDisplay: 'exceptZero' });
}

export function periodText({ start, end, days }: Period): string {
  return `${start} to ${end}, against the ${count(days, 'day')} before`;
}

export function figureHeadings({ currency }: Period): string[] {
  return ['Views', 'Change', 'Readers', 'Change', ...(currency ? [`Revenue ${currency}`, 'Change'] : [])];
}

export function figureCells({ stats, trend: { previous } }: CountedPost): string[] {
  const { views, users, revenue } = stats;
  return [
    ...[number(views), change(views, previous.views), number(users), change(users, previous.users)],
    ...(revenue === undefined ? [] : [money(revenue), change(revenue, previous.revenue ?? 0)]),
  ];
}

/** Readers have no total: one person reads several posts. */
export function totalsText(posts: CountedPost[], { currency }: Period): string {
  const total = (key: 'views' | 'revenue', show: (value: number) => string): string => {
    const now = sum(posts.map(({ stats }) => stats[key] ?? 0));
    const changed = change(now, sum(posts.map(({ trend }) => trend.previous[key] ?? 0)));
    return show(now) + (changed && ` (${changed})`);
  };
  const views = total('views', (value) => `${number(value)} view${value === 1 ? '' : 's'}`);
  return `${count(posts.length, 'post')}: ${views}${currency ? `, ${total('revenue', (value) => money(value, currency))}` : ''}.`;
}

export const ARM_HEADINGS: string[] = ['Arm', 'Slot', 'Positions', 'Earnings'];

export function armRows({ arms, currency }: ExperimentResult): string[][] {
  return ARMS.map((arm) => [arm, arms[arm].slot, arms[arm].positions.join(', '), money(arms[arm].earnings, currency)]);
}

export function experimentPeriod({ start, end, days, daily }: ExperimentResult): string {
  return `${start} to ${end}, ${daily.length} of ${days} days counted`;
}

export function differenceText({ difference, currency }: ExperimentResult): string {
  if (!difference) return 'A difference needs two whole days.';
  const { mean, low, high } = difference;
  return `b minus a: ${money(mean, currency, true)} a day (95% interval: ${money(low, '', true)} to ${money(high, '', true)}).`;
}

export function verdictText({ state, winner, end }: ExperimentResult): string {
  return {
    running: `No winner yet: the experiment runs until the end of ${end}, and an early lead is often chance.`,
    'no-data':
      "No winner: AdSense has no data for an arm's slot. Check the slots, and that the posts were published with them.",
    undecided: 'No winner: the interval includes zero, so the difference may be chance.',
    decided: `Winner: arm ${winner}.`,
  }[state];
}
