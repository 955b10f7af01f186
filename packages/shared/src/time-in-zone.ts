/** An instant as the clocks of an IANA zone show it: `2025-10-28T09:30:00`. Undefined for a zone that this Node does not know. */
export function timeInZone(instant: number | string, timeZone: string): string | undefined {
  try {
    // Swedish dates are in ISO order.
    return new Date(instant).toLocaleString('sv', { timeZone }).replace(' ', 'T');
  } catch {
    return undefined;
  }
}
