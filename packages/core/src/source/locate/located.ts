export type Located =
  /** A file to upload, by its real path, which is inside the project root. */
  | { kind: 'file'; path: string }
  /** `fragment` is empty, or starts with `#`. `oldAddress` is the link, if it named the post by its former address.
   * `isDead` says that the post has no such fragment. */
  | { kind: 'post'; path: string; fragment: string; oldAddress?: string; isDead?: true }
  /** A file on another host, whose address the generator would have completed. */
  | { kind: 'url'; url: string }
  /** Not a file of the project: an external URL, or a path on the site. */
  | { kind: 'keep' }
  /** `withheld` is the path of a post that is there, but must not leave the machine. */
  | { kind: 'missing'; level: 'error' | 'warning'; code: string; text: string; withheld?: string };

/**
 * The text is computed only when read: most misses come from the quick text scan and are never reported, and finding a
 * suggestion is slow.
 */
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
