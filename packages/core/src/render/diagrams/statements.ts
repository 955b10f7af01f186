// beautiful-mermaid skips a line that it does not understand, and draws the rest as if nothing were wrong. So each
// diagram is first rewritten in the part of Mermaid that it does read, and is refused if that would lose anything.

/** A diagram that stays code. The message completes "This diagram cannot be drawn: ...". */
export class Undrawable extends Error {}

export function notUnderstood(line: string): Undrawable {
  return new Undrawable(`"${line.trim().split('\n')[0]?.slice(0, 60)}" is not understood`);
}

/** A diagram in the syntax that the library reads. */
export interface Statements {
  lines: string[];
  /** Text that must be in the picture. */
  labels: string[];
  /** What the diagram shows, in phrases for the alt text. */
  phrases: string[];
}

/** A label without its quotes, line breaks and formatting. */
export function plainLabel(label: string): string {
  return label
    .replace(/<br\s*\/?>|\\n/gi, ' ')
    .replace(/<\/?(?:b|strong|i|em|u|s|del|su[bp]|small|mark)>|\*\*|^"|"$/gi, '')
    .replace(/\s+/g, ' ')
    .trim();
}
