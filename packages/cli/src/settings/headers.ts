/** `A: 1; B: 2`, the same on separate lines, or a JSON object. `undefined` for anything that HTTP cannot carry. */
export function parseHeaders(text: string): Record<string, string> | undefined {
  const pairs = text.startsWith('{') ? jsonPairs(text) : linePairs(text);
  const isValid = ([name, value]: unknown[]): boolean =>
    /^[\w!#$%&'*+.^`|~-]+$/.test(String(name)) && typeof value === 'string' && /^[\t -~]*$/.test(value);
  return pairs?.every(isValid) ? Object.fromEntries(pairs) : undefined;
}

function jsonPairs(text: string): unknown[][] | undefined {
  try {
    return Object.entries(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** A semicolon or comma ends a value only before the next name, since cookies and lists hold them too. */
function linePairs(text: string): unknown[][] {
  const lines = text.replace(/;$/, '').split(/[\r\n]+|[;,] *(?=[\w-]+:(?!\/\/))/);
  return lines.map(
    (line) =>
      /^([^:]+):(.*)$/
        .exec(line)
        ?.slice(1)
        .map((part) => part.trim()) ?? [],
  );
}
