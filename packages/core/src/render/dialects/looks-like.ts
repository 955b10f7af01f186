const MARKDOWN =
  /!?\[[^[\]\n]{0,300}\]\([^()\s]|!\[\[|\*\*\S[^*\n]{0,300}\*\*|~~\S[^~\n]{0,300}~~|`[^`\n]{1,300}`|\[\^\w+\]|^[ \t]*(?:#{1,6} \S|[-*] \S|1\. \S|```|:::|\|.*\|[ \t]*$|\$\$)/m;

/** Whether text that would be shown as it is was likely meant as Markdown. */
export function looksLikeMarkdown(text: string): boolean {
  return MARKDOWN.test(text);
}
