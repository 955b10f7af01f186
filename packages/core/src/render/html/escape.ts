import { LITERAL_BRACKET } from '../placeholders.ts';

/**
 * How text is kept from the filters that WordPress runs on display. An `entity` is the least markup, but the editor
 * decodes entities in rich text, and the next save there would set the text free; a `span` survives.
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

/** A shortcode's bracket, the colon of a lone URL (it would be embedded), and the `p` that WordPress capitalises. */
const FILTERED =
  /\[(?=[^\s\d[\]"'&-])|:(?<=^[ \t]*[hH][tT][tT][pP][sS]?:)(?=\/\/[^\s<>"]+[ \t]*$)|p(?<=Wordp)(?=ress)/gm;

/** As a browser writes text, which is what the editor saves. */
export function escapeText(value: string): string {
  return value.replace(/[&<>\u00A0\r]/g, (character) => ENTITIES[character] ?? character);
}

export function escapeAttribute(value: string): string {
  return value
    .replace(/[&<>"\u00A0]/g, (character) => ENTITIES[character] ?? character)
    .replaceAll(LITERAL_BRACKET, '[');
}

export function guardProse(html: string, guard: Guard): string {
  return html.replaceAll(LITERAL_BRACKET, shield('[', guard));
}

export function guardCode(html: string, guard: Guard): string {
  return html.replaceAll(LITERAL_BRACKET, '[').replace(FILTERED, (character) => shield(character, guard));
}

/** The editor escapes every `[` and the first lone URL of a code block; what it would leave open gets a span. */
export function guardCodeBlock(code: string): string {
  const html = escapeText(code.replaceAll(LITERAL_BRACKET, '['))
    .replaceAll('[', '&#91;')
    .replace(/^([^\S\n]*https?:)\/\/(?=[^\s<>"]+[^\S\n]*$)(?![^\n]*Wordpress)/m, '$1&#47;&#47;');
  return guardCode(html, 'span');
}

function shield(character: string, guard: Guard): string {
  // Three digits, as WordPress would rewrite it for an Author.
  return guard === 'span' ? `<span>${character}</span>` : `&#${String(character.charCodeAt(0)).padStart(3, '0')};`;
}
