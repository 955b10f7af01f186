import stringWidth from 'string-width';

/** A word with the spaces before it. A command in backticks is one word, so that it can be copied from one line. */
const WORD: RegExp = / *(?:`[^`\n]*`|[^ ])+/g;

/** Breaks text between words so that it fits `columns`, and indents what follows. A longer word is left whole. */
export function wrap(text: string, columns: number): string {
  return text
    .split('\n')
    .flatMap((line) => (line.length * 2 <= columns ? line : wrapLine(line, columns)))
    .join('\n');
}

function wrapLine(line: string, columns: number): string[] {
  const indent = `${/^ */.exec(line)?.[0]}    `;
  const rows: string[] = [];
  let [row, width] = ['', 0];
  for (const word of line.match(WORD) ?? []) {
    const overflows = row !== '' && width + stringWidth(word) > columns;
    if (overflows) {
      rows.push(row);
      [row, width] = ['', 0];
    }
    const added = overflows ? indent + word.trimStart() : word;
    row += added;
    width += stringWidth(added);
  }
  return [...rows, row];
}
