export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

/** `a, b and 7 more`. */
export function listSome(names: string[], max: number): string {
  const shown = names.slice(0, max).join(', ');
  return names.length > max ? `${shown} and ${names.length - max} more` : shown;
}

/** Shortens text by taking out its middle, never between the halves of a surrogate pair. */
export function truncate(text: string, head: number, tail = 0): string {
  if (text.length <= head + tail + 1) return text;
  const start = text.slice(0, head).replace(/[\ud800-\udbff]$/, '');
  const end = text.slice(text.length - tail).replace(/^[\udc00-\udfff]/, '');
  return `${start}…${end}`;
}

/** `2025-10-28 09:00` from an ISO date, with its offset if it has one. */
export function shortDate(date: string): string {
  return date.replace(/T(\d\d:\d\d)(:\d\d(\.\d+)?)?/, ' $1');
}
