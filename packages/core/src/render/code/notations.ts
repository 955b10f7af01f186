import type { LineMark } from './markup.ts';

export interface CodeLine {
  text: string;
  mark?: LineMark;
}

const OPENER = String.raw`(?:\{?\/\*|<!--|\/\/|#|--|;+|%+|')`;
const CLOSER = String.raw`(?:\*\/\}?|-->)`;
/** Shiki's `[!code ++]` and `[!code focus:3]`, and the `highlight-next-line` of Docusaurus and Gatsby. */
const NOTATION =
  /\[!code (\+\+|--|highlight|hl|focus|error|warning|word:[^\]:]+)(?::(\d+))?\]|highlight-(next-line|line|start|end)/g;
const NOTATIONS = `((?:(?:${NOTATION.source}) ?)+)`;
const WHOLE_COMMENT = new RegExp(`${OPENER} ?${NOTATIONS} *${CLOSER}?$`);
/** A notation that ends a comment with other words in it. */
const END_OF_COMMENT = new RegExp(String.raw`(?<=${OPENER} .*) ((?:\[!code [^\]]+\] ?)+)(?= *${CLOSER}?$)`);

const MARKS: Record<string, LineMark> = { '++': 'added', '--': 'removed' };

/** Splits code into lines, and turns the comments that only mark lines into marks. */
export function readNotations(code: string, language: string | undefined): CodeLine[] {
  const lines: CodeLine[] = [];
  let pending: { mark: LineMark; count: number } | undefined;
  for (const written of code.split('\n')) {
    const match = findNotation(written.trimEnd(), language);
    const text = match ? without(match) : written;
    for (const [, kind = '', count = '1', magic] of match?.[1]?.matchAll(NOTATION) ?? []) {
      if (kind.startsWith('word:')) continue;
      const length = magic === 'start' ? Number.POSITIVE_INFINITY : magic === 'end' ? 0 : Number(count);
      pending = { mark: MARKS[kind] ?? 'marked', count: length };
    }
    // A comment on a line of its own goes with its line, and marks the lines after it.
    if (match && !text) continue;
    lines.push(pending && pending.count-- > 0 ? { text, mark: pending.mark } : { text });
  }
  return lines;
}

function findNotation(line: string, language: string | undefined): RegExpExecArray | null {
  if (!language || line.length > 1000 || !/\[!code |highlight-/.test(line)) return null;
  const match = WHOLE_COMMENT.exec(line) ?? END_OF_COMMENT.exec(line);
  // `#highlight-line` after code may be a selector or a fragment.
  if (match && /^\S+highlight-/.test(match[0]) && /^[#'-]/.test(match[0])) return null;
  // In a sample of Markdown, a comment of another language shows how the notation is written.
  return /^(?:md|mdx|markdown)$/.test(language) && !match?.[0].startsWith('<!--') ? null : match;
}

function without({ input, index, 0: found }: RegExpExecArray): string {
  const rest = input.slice(index + found.length).trim();
  return `${input.slice(0, index).trimEnd()}${rest && ` ${rest}`}`;
}
