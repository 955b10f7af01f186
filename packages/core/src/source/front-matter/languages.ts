// The digits and the names of months in other languages, as the platform knows them.

/** The zeros of the Arabic, Persian, Devanagari, Bengali, Thai and Burmese digits. */
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50, 0x1040];
const LOCALES = 'en pt es fr de it nl ca ro sv da nb fi pl cs sk hu tr id ru uk el he ar hi th'.split(' ');

let months: Map<string, number | undefined> | undefined;

export function withAsciiDigits(text: string): string {
  return text.replace(/[^\0-\x7F]/g, (character) => {
    const digit = ZEROS.map((zero) => character.charCodeAt(0) - zero).find((value) => value >= 0 && value <= 9);
    return digit === undefined ? character : String(digit);
  });
}

/** From 1 to 12. Undefined for any other word, and for one that two languages use for different months. */
export function monthNamed(word: string): number | undefined {
  months ??= listMonths();
  return months.get(word);
}

function listMonths(): Map<string, number | undefined> {
  const found = new Map<string, number | undefined>();
  for (const locale of LOCALES) {
    for (const month of ['long', 'short'] as const) {
      // Beside a day, many languages inflect the month.
      const format = new Intl.DateTimeFormat(locale, { month, day: 'numeric', calendar: 'gregory', timeZone: 'UTC' });
      for (let number = 1; number <= 12; number++) {
        const part = format.formatToParts(Date.UTC(2001, number - 1, 15)).find(({ type }) => type === 'month');
        const name = part?.value.toLowerCase().replace(/\.$/, '') ?? '';
        for (const each of [name, name.slice(0, 3)])
          found.set(each, found.has(each) && found.get(each) !== number ? undefined : number);
      }
    }
  }
  return found;
}
