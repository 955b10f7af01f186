// Builds long patterns from parts that each fit in a glance.

export function anyOf(flags: string, ...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'), flags);
}

export function inOrder(flags: string, ...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => `(?:${source})`).join(''), flags);
}

/** Matches a text that is one of these words. */
export function oneOf(words: string, flags = ''): RegExp {
  return new RegExp(`^(?:${words.trim().replace(/\s+/g, '|')})$`, flags);
}
