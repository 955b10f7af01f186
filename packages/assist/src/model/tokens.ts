/** Ollama's usual context. It cuts a longer prompt without saying so. */
export const CONTEXT_TOKENS = 4000;

/** A guess on the high side: a token for three ASCII characters, and for two bytes of other text. */
export function estimateTokens(text: string): number {
  const ascii = text.replace(/[^\0-\x7f]+/g, '').length;
  return Math.ceil(ascii / 3 + (Buffer.byteLength(text) - ascii) / 2);
}

/** The longest start of `text` that has at most this many tokens. */
export function firstTokens(text: string, tokens: number): string {
  let [length, cost] = [0, 0];
  for (const character of text) {
    cost += character < '\x80' ? 1 / 3 : Buffer.byteLength(character) / 2;
    if (cost > tokens) break;
    length += character.length;
  }
  return text.slice(0, length);
}
