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

/** The text for a place without colours. Changed words are marked as `git diff --word-diff` marks them. */
export function markedText(line: Line): string {
  const spans = spansOf(line).map((span) => {
    if (typeof span === 'string' || !span.styles.includes('inverse')) return span;
    return span.styles.includes('red') ? `[-${span.text}-]` : `{+${span.text}+}`;
  });
  return plainText(spans);
}

export function plainText(line: Line): string {
  return spansOf(line)
    .map((span) => (typeof span === 'string' ? span : span.text))
    .join('');
}
