import { BlogError } from '@blog/shared';
import { monthNamed, withAsciiDigits } from './languages.ts';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
/** Abbreviations with one meaning. CST, IST and BST have several. */
const ZONES: Record<string, string> = {
  ...{ z: 'Z', ut: 'Z', utc: 'Z', gmt: 'Z', cet: '+01:00', cest: '+02:00', kst: '+09:00', jst: '+09:00' },
  ...{ est: '-05:00', edt: '-04:00', mst: '-07:00', mdt: '-06:00', pst: '-08:00', pdt: '-07:00' },
};
const DAY_FORMS = [
  /^(?<year>\d{4}) ?[-/.년年] ?(?<month>\d\d?) ?[-/.월月] ?(?<day>\d\d?)(?!\d)[.일日]?/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?!\d)/,
  /^(?<month>[^\s\d.,]{3,12})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})(?!\d)/,
  /^(?<day>\d\d?)(?:st|nd|rd|th|er|\.)?[ -](?<month>[^\s\d.,-]{3,12})[.,]?[ -](?<year>\d{4})(?!\d)/,
  /^(?<first>\d\d?)[-/.](?<second>\d\d?)[-/.](?<year>\d{4})(?!\d)/,
];
const TIME = /^(?:t|,? (?:at )?)(\d\d?):(\d\d?)(?::(\d\d?)(?:[.,]\d+)?)?(?: ?([ap])\.?m\.?)?/;
const OFFSET = /^(?:gmt|utc)?([-+])(\d\d?)(?::?([0-5]\d))?(?: [a-z]{3,5}| \(.*\))?$/;

/** `2025-10-28T09:00:00`, with the offset if one was written. No `Date` parses it, so the machine's zone plays no part. */
export function parseDate(written: string): string {
  const refuse = (problem: string): never => {
    throw new BlogError('invalid-date', `the date "${written.slice(0, 80)}" ${problem}`);
  };
  const unknown = (): never =>
    refuse('is not understood. Write it like 2025-10-28, 2025-10-28 09:00 or 2025-10-28T09:00:00+09:00.');
  const text = withAsciiDigits(written)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .trim()
    .replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]? /, '')
    // A weekday in any language: a word before a day, a month and a year.
    .replace(/^[^\s\d]+ (?=\d\d?\.? (?:de )?[^\s\d]+ (?:de )?\d{4})/, '')
    .replace(/ de | г\./g, (word) => (word === ' de ' ? ' ' : ''))
    .replace(
      / ?(?:(오전|午前|上午)|오후|午後|下午) ?([\d:]+)/,
      (_, morning, time) => ` ${time} ${morning ? 'am' : 'pm'}`,
    )
    // git prints the year after the time, and dates that were copied from it may have it in both places.
    .replace(/^([a-z]{3} \d\d?) ([\d:]{8}) (\d{4})/, '$1 $3 $2')
    .replace(/^((\d{4})-\d\d-\d\d [\d:]{8}) \2/, '$1');
  const form = DAY_FORMS.find((pattern) => pattern.test(text))?.exec(text) ?? unknown();
  let { year = '', month = '', day = '', first, second } = form.groups ?? {};
  if (first && second) {
    if (+first <= 12 && +second <= 12 && +first !== +second) {
      refuse(`is ambiguous. Write ${year}-${pad(first)}-${pad(second)} or ${year}-${pad(second)}-${pad(first)}.`);
    }
    [month, day] = +first > 12 ? [second, first] : [first, second];
  }
  const monthNumber = /^\d/.test(month)
    ? Number(month)
    : MONTHS.findIndex((name) => name.startsWith(month)) + 1 || (monthNamed(month) ?? unknown());
  if (!isDay(+year, monthNumber, +day))
    refuse(
      `does not exist. ${otherCalendar(year) ? 'Write it in the Gregorian calendar' : 'Check its month and day'}.`,
    );

  const rest = text.slice(form[0].length);
  const [time = '', hours = '0', minutes = '0', seconds = '0', half] = TIME.exec(rest) ?? [];
  const hour = half ? (+hours % 12) + (half === 'p' ? 12 : 0) : +hours;
  if (+hours > (half ? 12 : 23) || +minutes > 59 || +seconds > 59)
    refuse('has a time that does not exist. Use 00:00 to 23:59.');
  const zone = parseZone(rest.slice(time.length).trim()) ?? unknown();
  return `${year}-${pad(monthNumber)}-${pad(day)}T${pad(hour)}:${pad(minutes)}:${pad(seconds)}${zone}`;
}

/** Other calendars, with those of their years that a post could have. */
const CALENDARS: [name: string, from: number, to: number, advice: string][] = [
  ['Persian or Islamic', 1300, 1500, 'Convert it'],
  ['Buddhist', 2480, 2650, 'Subtract 543 from the year'],
  ['Hebrew', 5700, 5850, 'Convert it'],
];

/** A warning for a parsed date whose year is most likely not Gregorian. */
export function otherCalendar(date: string): string | undefined {
  const year = Number(date.slice(0, 4));
  const [name, , , advice] = CALENDARS.find(([, from, to]) => year >= from && year <= to) ?? [];
  return (
    name && `the year ${year} looks like one of the ${name} calendar, but WordPress takes it as Gregorian. ${advice}.`
  );
}

/** The instant of a written date, with UTC for a missing zone. Undefined if it is no date, or Go's unset one. */
export function timeOf(written: unknown): number | undefined {
  if (!written) return undefined;
  try {
    const date = parseDate(written instanceof Date ? written.toISOString() : String(written));
    return Date.parse(date.length > 19 ? date : `${date}Z`);
  } catch (error) {
    if (error instanceof BlogError) return undefined;
    throw error;
  }
}

/** The day in a name such as `2016-01-21-hello` or in a path such as `2016/01/21/hello`. */
export function dateInPath(path: string): string | undefined {
  const [, year = '', month = '', day = ''] = /(?:^|\/)(\d{4})[-/](\d\d?)[-/](\d\d?)(?=[-_/ ]|$)/.exec(path) ?? [];
  // Some blogs mark a draft with a year such as 9999, which is no date to schedule it for.
  const isReal = +year >= 1900 && +year < 2200 && isDay(+year, +month, +day);
  return isReal ? `${year}-${pad(month)}-${pad(day)}T00:00:00` : undefined;
}

function parseZone(text: string): string | undefined {
  if (text === '') return '';
  const [, sign, hours = '', minutes = '00'] = OFFSET.exec(text) ?? [];
  if (sign) return +hours <= 14 ? `${sign}${pad(hours)}:${minutes}` : undefined;
  return Object.hasOwn(ZONES, text) ? ZONES[text] : undefined;
}

function isDay(year: number, month: number, day: number): boolean {
  return (
    year >= 1000 && month >= 1 && month <= 12 && day >= 1 && day <= new Date(Date.UTC(year, month, 0)).getUTCDate()
  );
}

function pad(number: string | number): string {
  return String(number).padStart(2, '0');
}
