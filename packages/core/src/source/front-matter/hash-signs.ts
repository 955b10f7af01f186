import { type Message, message } from '@blog/shared';
import type { FrontMatterBlock } from './block.ts';

const TAG = String.raw`#[\p{L}_][\p{L}\p{N}_/-]*`;
const TAGS_ENTRY = /^tags?:.*(?:\n *- .*)*/im;
const ONLY_TAGS = new RegExp(`^(tags?:| *-) +(${TAG}(?:(?:, ?| )${TAG})*) *$`, 'gimu');
const IN_BRACKETS = new RegExp(String.raw`"[^"]*"|'[^']*'|(?<=[[,] ?)(${TAG})(?= ?[,\]])`, 'gu');
const CUT_SHORT = /^(title|excerpt|description|summary|password): +[^\s"'#|>[{].*? #[^\s#]/i;

/** Obsidian users write `tags: #a #b` and `tags: [#a, #b]`, which to YAML are a comment and an error. */
export function quoteHashTags(yaml: string): string {
  if (!yaml.includes('#')) return yaml;
  return yaml.replace(TAGS_ENTRY, (entry) =>
    entry.replace(ONLY_TAGS, '$1 "$2"').replace(IN_BRACKETS, (all, tag?: string) => (tag ? `"${tag}"` : all)),
  );
}

/** `title: Issue #12` is valid YAML for the title "Issue". */
export function valuesCutShort({ language, text, line }: FrontMatterBlock): Message[] {
  if (language !== 'yaml' || !text.includes(' #')) return [];
  return text.split('\n').flatMap((source, index) => {
    const key = CUT_SHORT.exec(source)?.[1];
    const advice = `${key} ends at " #", which starts a comment in YAML. Put the value in quotes to keep the rest.`;
    return key ? message('warning', 'ignored-value', advice, line + index) : [];
  });
}
