const MASK = '[redacted]';
/** Masking anything shorter would garble ordinary words, and give the secret away by doing so. */
const SHORTEST = 6;
/** Our own vocabulary in a report, which programs compare against. */
const FIXED_WORDS: Set<string> = new Set(['level', 'code', 'action', 'state', 'status']);
const WORD: RegExp = /^[a-z]+(-[a-z]+)*$/;

function spellings(secret: string): string[] {
  const encoded = encodeURIComponent(Buffer.from(secret).toString());
  const quoted = JSON.stringify(secret).slice(1, -1);
  // WordPress takes an application password with or without its spaces.
  return [secret, secret.replace(/\s/g, ''), encoded, encoded.replaceAll('%20', '+'), quoted];
}

export class Secrets {
  #known: string[] = [];

  add(secrets: readonly string[]): void {
    const all = new Set([...this.#known, ...secrets.flatMap(spellings)]);
    this.#known = [...all].filter((secret) => secret.length >= SHORTEST).sort((a, b) => b.length - a.length);
  }

  redact(text: string): string {
    return this.#known.reduce((rest, secret) => rest.replaceAll(secret, MASK), text);
  }

  /** A copy of plain data with its strings redacted, made before anything cuts, escapes or serialises them. */
  redactData<Data>(data: Data): Data {
    if (this.#known.length === 0) return data;
    return JSON.parse(
      JSON.stringify(data, (key: string, value: unknown) =>
        typeof value === 'string' && !(FIXED_WORDS.has(key) && WORD.test(value)) ? this.redact(value) : value,
      ),
    );
  }
}
