import { expect, test, vi } from 'vitest';
import { dateInPath, otherCalendar, parseDate } from './date.ts';

test.each([
  ['2025-10-28T09:00:00+09:00', '2025-10-28T09:00:00+09:00'],
  ['2025-10-28T09:00:00.123Z', '2025-10-28T09:00:00Z'],
  ['2025-10-28', '2025-10-28T00:00:00'],
  ['2016-1-21 9:13:37', '2016-01-21T09:13:37'],
  ['2023-01-29 18:30:22 -0800', '2023-01-29T18:30:22-08:00'],
  ['2023-01-29 18:30:22 2023 -0800', '2023-01-29T18:30:22-08:00'],
  ['Sun Jan 29 18:30:22 2023 -0800', '2023-01-29T18:30:22-08:00'],
  ['Jul 08 2022', '2022-07-08T00:00:00'],
  ['March 3rd, 2024 at 12:05 AM', '2024-03-03T00:05:00'],
  ['Tue, 28 Oct 2025 21:00:00 GMT', '2025-10-28T21:00:00Z'],
  ['2025년 1월 2일', '2025-01-02T00:00:00'],
  ['2025년 1월 2일 오후 3:05', '2025-01-02T15:05:00'],
  ['2025年1月2日 午前12:05', '2025-01-02T00:05:00'],
  ['28.10.2025', '2025-10-28T00:00:00'],
  ['10/28/2025 9:00 pm', '2025-10-28T21:00:00'],
  // An hour that Los Angeles skips.
  ['2025-03-09 02:30', '2025-03-09T02:30:00'],
])('%s, in any zone of the machine', (written, read) => {
  for (const zone of ['America/Los_Angeles', 'Pacific/Kiritimati']) {
    vi.stubEnv('TZ', zone);
    expect(parseDate(written)).toBe(read);
  }
  vi.unstubAllEnvs();
});

test.each([
  ['03/04/2024', /ambiguous. Write 2024-03-04 or 2024-04-03/],
  ['2023-02-29', /does not exist/],
  ['2024-01-01 25:00', /does not exist/],
  ['2024-01-01 10:00 CST', /not understood/],
  ['tomorrow', /not understood/],
])('%s is refused', (written, problem) => expect(() => parseDate(written)).toThrow(problem));

test('a path gives only a real day', () => {
  expect(['news/2014/9/15/x', '2014-13-01-x', '9999/12/31/x'].map(dateInPath)).toEqual([
    '2014-09-15T00:00:00',
    undefined,
    undefined,
  ]);
});

test.each([
  ['Seg, 24 Set 2018 19:42:40 -0300', '2018-09-24T19:42:40-03:00'],
  ['mar, 3 de diciembre de 2019', '2019-12-03T00:00:00'],
  ['5. März 2020', '2020-03-05T00:00:00'],
  ['12 мая 2021 г.', '2021-05-12T00:00:00'],
  ['٢٠٢٤/٠٥/١٢', '2024-05-12T00:00:00'],
])('%s is read in its language', (written, date) => {
  expect(parseDate(written)).toBe(date);
});

test('a year of another calendar is told', () => {
  const told = ['2567-03-15', '۱۴۰۳/۰۵/۱۲', '1969-07-20'].map((written) => otherCalendar(parseDate(written)));
  expect(told).toEqual([expect.stringContaining('Buddhist'), expect.stringContaining('Persian'), undefined]);
});
