export type Located =
  /** A file to upload, by its real path, which is inside the project root. */
  | { kind: 'file'; path: string }
  /** `fragment` is empty, or starts with `#`. */
  | { kind: 'post'; path: string; fragment: string }
  /** Not ours: external, or a plain address on the site. */
  | { kind: 'keep' }
  | { kind: 'missing'; level: 'error' | 'warning'; code: string; text: string };

/** Most misses are candidates from a text scan that nobody reports, so the search for a suggestion waits until asked. */
export function missing(level: 'error' | 'warning', code: string, describe: () => string): Located {
  return {
    kind: 'missing',
    level,
    code,
    get text(): string {
      return describe();
    },
  };
}
