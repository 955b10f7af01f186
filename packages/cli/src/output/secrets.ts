const MASK = '[redacted]';
/** Masking a shorter secret would also mask ordinary words, and so reveal the secret. */
const MIN_SECRET_LENGTH = 6;
/** Report keys whose values are fixed words. Programs compare against them, so they are never masked. */
const ENUM_KEYS: Set<string> = new Set(['level', 'code', 'action', 'state', 'status']);
const ENUM_VALUE: RegExp = /^[a-z]+(-[a-z]+)*$/;

function encodings(secret: string): string[] {
  const encoded = encodeURIComponent(Buffer.from(secret).toString());
  const quoted = JSON.stringify(secret).slice(1, -1);
  // WordPress takes an application password with or without its spaces.
  return [secret, secret.replace(/\s/g, ''), encoded, encoded.replaceAll('%20', '+'), quoted];
}

export class Secrets {
  #known: string[] = [];

  add(secrets: readonly string[]): void {
    const all = new Set([...this.#known, ...secrets.flatMap(encodings)]);
    this.#known = [...all].filter((secret) => secret.length >= MIN_SECRET_LENGTH).sort((a, b) => b.length - a.length);
  }

  redact(text: string): string {
    return this.#known.reduce((rest, secret) => rest.replaceAll(secret, MASK), text);
  }

  /** Copies plain data and masks the secrets in its strings. Call it before any string is cut or escaped. */
  redactData<Data>(data: Data): Data {
    if (this.#known.length === 0) return data;
    return JSON.parse(
      JSON.stringify(data, (key: string, value: unknown) =>
        typeof value === 'string' && !(ENUM_KEYS.has(key) && ENUM_VALUE.test(value)) ? this.redact(value) : value,
      ),
    );
  }
}
