/** Making a format costs far more than using it. */
const formats = new Map<string, Intl.DateTimeFormat>();

/** An instant as the clocks of an IANA zone show it: `2025-10-28T09:30:00`. Undefined for a zone that this Node does not know. */
export function timeInZone(instant: number | string, timeZone: string): string | undefined {
  try {
    // Swedish dates are in ISO order.
    const format =
      formats.get(timeZone) ?? new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
    formats.set(timeZone, format);
    return format.format(new Date(instant)).replace(' ', 'T');
  } catch {
    return undefined;
  }
}
