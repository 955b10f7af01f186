const TAG = String.raw`#[\p{L}_][\p{L}\p{N}_/-]*`;
const TAGS_ENTRY = /^tags?:.*(?:\n *- .*)*/im;
const ONLY_TAGS = new RegExp(`^(tags?:| *-) +(${TAG}(?:(?:, ?| )${TAG})*) *$`, 'gimu');
const IN_BRACKETS = new RegExp(String.raw`"[^"]*"|'[^']*'|(?<=[[,] ?)(${TAG})(?= ?[,\]])`, 'gu');

/** Obsidian users write `tags: #a #b` and `tags: [#a, #b]`, which to YAML are a comment and an error. */
export function quoteHashTags(yaml: string): string {
  if (!yaml.includes('#')) return yaml;
  return yaml.replace(TAGS_ENTRY, (entry) =>
    entry.replace(ONLY_TAGS, '$1 "$2"').replace(IN_BRACKETS, (all, tag?: string) => (tag ? `"${tag}"` : all)),
  );
}
