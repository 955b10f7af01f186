import type { AdExperiment } from '@blog/shared';
import { describe, expect, test } from 'vitest';
import { daysFrom } from './days.ts';
import { judgeExperiment } from './experiment.ts';
import { criticalT, pairedDifference } from './paired-test.ts';

const experiment: AdExperiment = {
  start: '2026-01-05',
  days: 28,
  arms: { a: { slot: '1', positions: ['top'] }, b: { slot: '2', positions: ['middle'] } },
};
const DAYS = daysFrom(experiment.start, 28);

function judge(earned: (day: number) => number[], today = '2026-02-02') {
  const rows = DAYS.flatMap((day, index) =>
    earned(index).flatMap((amount, arm) => (amount > 0 ? { day, slot: String(arm + 1), amount } : [])),
  );
  return judgeExperiment(experiment, { rows, warnings: [] }, today);
}

test.each([
  [1, 12.706],
  [2, 4.303],
  [5, 2.571],
  [27, 2.052],
  [120, 1.98],
])('the critical t for %i degrees of freedom is that of the tables', (degrees, value) => {
  expect(criticalT(degrees)).toBeCloseTo(value, 3);
});

test('the interval is that of the paired differences, whatever the days have in common', () => {
  // The differences 1, 2 and 6 have the mean 3 and the variance 7.
  const { mean, low, high } =
    pairedDifference([
      { a: 5, b: 6 },
      { a: 900, b: 902 },
      { a: 0, b: 6 },
    ]) ?? {};
  expect([mean, low?.toFixed(2), high?.toFixed(2)]).toEqual([3, '-3.57', '9.57']);
});

test('a clear lead wins only once the last day has ended', () => {
  const lead = (day: number) => [1, 2 + (day % 2)];
  expect(judge(lead, '2026-02-01')).toMatchObject({ state: 'running', winner: null, daily: { length: 27 } });
  expect(judge(lead, '2025-12-01')).toMatchObject({ state: 'running', difference: undefined, daily: [] });
  expect(judge(lead)).toMatchObject({ state: 'decided', winner: 'b', end: '2026-02-01', difference: { mean: 1.5 } });
  expect(judge((day) => lead(day).reverse(), '2027-01-01')).toMatchObject({ winner: 'a', daily: { length: 28 } });
});

test('a day without a row earned nothing, and a slot without any row cannot lose', () => {
  expect(judge((day) => [1, day % 2 ? 2 : 0])).toMatchObject({ state: 'undecided', difference: { mean: 0 } });
  expect(judge(() => [1, 1])).toMatchObject({ state: 'undecided', winner: null });
  expect(judge(() => [1, 0])).toMatchObject({ state: 'no-data', winner: null });
});

describe('on invented traffic', () => {
  /** The share of experiments that name a winner. Each view draws an arm, and one in a hundred is a paid click. */
  function winners(trials: number, gain: number): number {
    let seed = 1;
    const random = () => {
      seed = (seed * 48_271) % 2_147_483_647;
      return seed / 2_147_483_647;
    };
    const day = (index: number) => {
      const views = 1000 * (index % 7 > 4 ? 0.6 : 1) * (0.5 + random()) * (random() < 0.03 ? 5 : 1);
      const viewsToClick = () => -100 * Math.log(random());
      let [a, b] = [0, 0];
      for (let view = viewsToClick(); view < views; view += viewsToClick()) {
        const price = -0.3 * Math.log(random());
        if (random() < 0.5) a += price;
        else b += price * gain;
      }
      return [a, b];
    };
    return Array.from({ length: trials }, () => judge(day)).filter(({ winner }) => winner).length / trials;
  }

  test('about 5% of experiments between equal arms name a winner', () => {
    const share = winners(2000, 1);
    expect(share).toBeGreaterThan(0.035);
    expect(share).toBeLessThan(0.065);
  });

  test('an arm that pays double is nearly always found', () => {
    expect(winners(200, 2)).toBeGreaterThan(0.9);
  });
});
