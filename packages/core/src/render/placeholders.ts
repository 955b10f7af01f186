// Placeholders used during rendering. Unicode reserves these characters for internal use, so real text has none.

/** These two enclose an index into `context.hidden`, in place of source that the Markdown parser must not see. */
export const HIDDEN_START = '\uFDD0';
export const HIDDEN_END = '\uFDD1';
/** A `[` that must not start a shortcode. */
export const LITERAL_BRACKET = '\uFDD2';
/** An `&` that the HTML serialiser must not escape a second time. */
export const ESCAPED_AMPERSAND = '\uFDD3';

export function withoutReservedCharacters(text: string): string {
  return text.replace(/[\0\uFDD0-\uFDD3]/g, '\uFFFD');
}

/** `rewriteContainers` gives each container at least this many colons. Fewer are the author's text. */
export const CONTAINER_MARK = '::::::::';
