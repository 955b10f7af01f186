export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

/** `a, b and 7 more`. */
export function someOf(names: string[], most: number): string {
  const shown = names.slice(0, most).join(', ');
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}

/** Shortens text by taking out its middle, never between the halves of a surrogate pair. */
export function elide(text: string, head: number, tail = 0): string {
  if (text.length <= head + tail + 1) return text;
  const start = text.slice(0, head).replace(/[\ud800-\udbff]$/, '');
  const end = text.slice(text.length - tail).replace(/^[\udc00-\udfff]/, '');
  return `${start}…${end}`;
}

/** `2025-10-28 09:00` from an ISO date, with its offset if it has one. */
export function shortDate(date: string): string {
  return date.replace(/T(\d\d:\d\d)(:\d\d(\.\d+)?)?/, ' $1');
}
