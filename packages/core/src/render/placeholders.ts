// Unicode sets these noncharacters aside for a program's own use, so no real text holds them.

/** Around the index of a piece of source that is hidden from the Markdown parser. */
export const HIDDEN_START = '\uFDD0';
export const HIDDEN_END = '\uFDD1';
/** A `[` that must not start a shortcode. */
export const LITERAL_BRACKET = '\uFDD2';
/** An `&` that the HTML serialiser must not escape a second time. */
export const ESCAPED_AMPERSAND = '\uFDD3';

export function withoutReservedCharacters(text: string): string {
  return text.replace(/[\0\uFDD0-\uFDD3]/g, '\uFFFD');
}
