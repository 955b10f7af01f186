import type { WritePlan } from '../post-plan.ts';

// For a user without `unfiltered_html`, WordPress removes the tags of a script and leaves its code as text.

const AD = /class="blog-ad"|adsbygoogle/;
const CODE = /<(script|style)\b[\s\S]*?<\/\1\s*>/gi;

/** Whether the plan writes an ad that needs `unfiltered_html`. */
export function hasAdCode({ changed }: WritePlan): boolean {
  const blocks = changed.flatMap(({ text }) => text?.blocks ?? []);
  return blocks.some(({ kind, markup }) => kind === 'ad' && /<(?:script|iframe|style)\b/i.test(markup));
}

/** Content with an ad loses its scripts whole, so that none of their code is shown to readers. */
export function withoutAdCode(content: string): string {
  return AD.test(content) ? content.replace(CODE, '') : content;
}
