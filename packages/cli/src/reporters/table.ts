import stringWidth from 'string-width';
import { type Line, paint } from '../output/line.ts';

/** One long cell must not push every row's next column off the screen. */
const MAX_COLUMN_WIDTH = 40;

/** Aligned columns, a row to a line. A column with nothing in it is left out. */
export function tableLines(headings: string[], rows: (string | undefined)[][]): Line[] {
  const columns = [...headings.keys()].filter((column) => rows.some((row) => row[column]));
  const cells = [headings, ...rows].map((row) => columns.map((column) => (row[column] ?? '').replace(/\s+/g, ' ')));
  const widths = columns.map((_, at) =>
    cells.reduce((widest, row) => Math.min(MAX_COLUMN_WIDTH, Math.max(widest, stringWidth(row[at] ?? ''))), 0),
  );
  const [heading = '', ...lines] = cells.map((row) =>
    row
      .map((cell, at) => cell + ' '.repeat(Math.max(0, (widths[at] ?? 0) - stringWidth(cell))))
      .join('  ')
      .trimEnd(),
  );
  return [paint(heading, 'bold'), ...lines];
}
