// Control characters but tab and line feed, Unicode's line ends, and the overrides that reorder text.
const CONTROLS: RegExp = /(?![\t\n])[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
// GitHub obeys `::name::` at the start of a line; it, Azure and TeamCity obey `##[`, `##vso[` and the like anywhere.
const LEADING_COMMAND: RegExp = /^([\t\v\f\x85\p{Zs}\p{Cf}]*:)(?=:)/gmu;
const INLINE_COMMAND: RegExp = /##(?=[a-z]*\[)/gi;

function escapeUnit(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

export function containsCiCommand(text: string): boolean {
  return text.search(LEADING_COMMAND) >= 0 || text.search(INLINE_COMMAND) >= 0;
}

/** Escapes whatever a terminal or a CI runner would take as a command. The text stays readable. */
export function sanitize(text: string): string {
  return text
    .replaceAll('\r\n', '\n')
    .replace(CONTROLS, escapeUnit)
    .replace(LEADING_COMMAND, '$1 ')
    .replace(INLINE_COMMAND, '## ');
}

/** Like `sanitize`, for JSON. It uses only JSON escapes, so the result parses to the same value. */
export function sanitizeJson(json: string): string {
  return json.replace(CONTROLS, escapeUnit).replace(INLINE_COMMAND, '#\\u0023');
}
