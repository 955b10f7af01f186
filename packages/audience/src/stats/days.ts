// A day is written as 2026-01-05, so days compare as text.

export function addDays(day: string, count: number): string {
  return new Date(Date.parse(day) + count * 86_400_000).toISOString().slice(0, 10);
}

export function daysFrom(start: string, length: number): string[] {
  return Array.from({ length }, (_, index) => addDays(start, index));
}

export function dayIn(timeZone: string, nowMs: number): string {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, year: 'numeric', month: '2-digit', day: '2-digit' });
  const { year, month, day } = Object.fromEntries(format.formatToParts(nowMs).map(({ type, value }) => [type, value]));
  return `${year}-${month}-${day}`;
}
