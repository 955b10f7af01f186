import { timeInZone } from '@blog/shared/time-in-zone';

// The parts from which generators build a post's address.

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const DAY = 24 * 60 * 60 * 1000;

/** Fills in the `:names` of a permalink pattern. Undefined if one has no value, as the address is then unknown. */
export function fillPattern(pattern: string, valueFor: (name: string) => string | undefined): string | undefined {
  let isComplete = true;
  const filled = pattern.replace(/:([a-z\d]+(?:_[a-z]+)*)/gi, (_, name: string) => {
    const value = valueFor(name);
    isComplete &&= value !== undefined;
    return value ?? '';
  });
  return isComplete ? filled : undefined;
}

/** The parts of a date, under the names that Jekyll, Hexo and Hugo give them. */
export function dateParts(date: string | undefined): Record<string, string> {
  const [, year = '', month = '', day = '', hour = '', minute = '', second = ''] =
    /^(\d+)-(\d+)-(\d+)T(\d+):(\d+):(\d+)/.exec(date ?? '') ?? [];
  if (!year) return {};
  const time = Date.UTC(+year, +month - 1, +day);
  const monthname = MONTHS[+month - 1] ?? '';
  const yearday = String((time - Date.UTC(+year, 0, 0)) / DAY);
  return {
    ...{ year, month, day, hour, minute, second, yearday, monthname },
    ...{ short_year: year.slice(2), i_month: String(+month), i_day: String(+day), y_day: yearday.padStart(3, '0') },
    ...{ short_month: monthname.slice(0, 3), long_month: monthname },
  };
}

/** A date with an offset, as the clocks of an IANA zone showed it. Any other date or zone leaves it as it is. */
export function inZone(date: string | undefined, timeZone: string | undefined): string | undefined {
  if (!date || !timeZone || !/(?:Z|[+-]\d\d:\d\d)$/.test(date)) return date;
  return timeInZone(date, timeZone) ?? date;
}

/** Joins the runs of letters and digits with hyphens. */
export function hyphenate(text: string): string {
  return text.replace(/[^\p{L}\p{M}\p{N}]+/gu, '-').replace(/^-|-$/g, '');
}

/** Without its Latin accents, and hyphenated in lower case. */
export function asciiSlug(text: string): string {
  return hyphenate(
    text
      .normalize('NFD')
      .replace(/[\u0300-\u036f]/g, '')
      .normalize('NFC'),
  ).toLowerCase();
}

/** `path` without the leading `folder`, or undefined if it is not in that folder. `''` holds every path. */
export function below(folder: string, path: string): string | undefined {
  const prefix = folder.replace(/^\.(?:\/|$)|\/$/g, '');
  if (prefix === '') return path;
  return path.startsWith(`${prefix}/`) ? path.slice(prefix.length + 1) : undefined;
}

/** `trip/index` stands for `trip`. */
export function withoutIndex(path: string): string {
  return path.replace(/(?:^|\/)(?:_?index|readme)$/i, '');
}
