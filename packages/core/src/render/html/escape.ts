import { LITERAL_BRACKET } from '../placeholders.ts';

/**
 * How to protect text from the filters that WordPress runs when it shows a post. An `entity` is shorter, but the editor
 * decodes entities in rich text, so the next save there would remove the protection. A `span` survives.
 */
export type Guard = 'entity' | 'span';

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\u00A0': '&nbsp;',
  '\r': '\n',
};

/**
 * What those filters act on: the `[` of a shortcode, the `:` of a URL alone on a line (which is embedded), and the `p`
 * in "Wordpress".
 */
const FILTERED =
  /\[(?=[^\s\d[\]"'&-])|:(?<=^[ \t]*[hH][tT][tT][pP][sS]?:)(?=\/\/[^\s<>"]+[ \t]*$)|p(?<=Wordp)(?=ress)/gm;

/** Escapes text exactly as a browser does, because that is what the editor saves. */
export function escapeText(value: string): string {
  return value.replace(/[&<>\u00A0\r]/g, (character) => ENTITIES[character] ?? character);
}

export function escapeAttribute(value: string): string {
  return value
    .replace(/[&<>"\u00A0]/g, (character) => ENTITIES[character] ?? character)
    .replaceAll(LITERAL_BRACKET, '[');
}

export function guardProse(html: string, guard: Guard): string {
  return html.replaceAll(LITERAL_BRACKET, protect('[', guard));
}

export function guardCode(html: string, guard: Guard): string {
  return html.replaceAll(LITERAL_BRACKET, '[').replace(FILTERED, (character) => protect(character, guard));
}

/**
 * Escapes the HTML of a Code block as the editor does: every `[`, and the first URL that is alone on a line. Anything
 * else that a filter would change gets a `<span>`.
 */
export function guardCodeBlock(code: string): string {
  const html = code
    .replaceAll(LITERAL_BRACKET, '[')
    .replaceAll('[', '&#91;')
    .replace(/^([^\S\n]*https?:)\/\/(?=[^\s<>"]+[^\S\n]*$)(?![^\n]*Wordpress)/m, '$1&#47;&#47;');
  return guardCode(html, 'span');
}

function protect(character: string, guard: Guard): string {
  // Three digits, because WordPress pads the number to three for a user with the Author role.
  return guard === 'span' ? `<span>${character}</span>` : `&#${String(character.charCodeAt(0)).padStart(3, '0')};`;
}
