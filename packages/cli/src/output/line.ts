export type Style = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan' | 'inverse';

/** Text with styles. Only `Output` turns styles into escape codes, so it can treat any other escape code as unsafe. */
export type Span = string | { text: string; styles: Style[] };

export type Line = Span | Span[];

export function paint(text: string, ...styles: Style[]): Span {
  return { text, styles };
}

export function spansOf(line: Line): Span[] {
  return Array.isArray(line) ? line : [line];
}

export function plainText(line: Line): string {
  return spansOf(line)
    .map((span) => (typeof span === 'string' ? span : span.text))
    .join('');
}
