import { anyOf } from '../literals/patterns.ts';

const MARKDOWN = anyOf(
  'm',
  /!?\[[^[\]\n]{0,300}\]\([^()\s]|!\[\[|\[\^\w+\]/,
  /\*\*\S[^*\n]{0,300}\*\*|~~\S[^~\n]{0,300}~~|`[^`\n]{1,300}`/,
  /^[ \t]*(?:#{1,6} \S|[-*] \S|1\. \S|```|:::|\|.*\|[ \t]*$|\$\$)/,
);

/** Whether text that would be shown as it is was likely meant as Markdown. */
export function looksLikeMarkdown(text: string): boolean {
  return MARKDOWN.test(text);
}
