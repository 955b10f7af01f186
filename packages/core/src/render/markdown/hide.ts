import { countLines } from '../context.ts';
import { HIDDEN_END, HIDDEN_START, withoutReservedCharacters } from '../placeholders.ts';
import type { Segment } from './segments.ts';

/** Source that Markdown's rules must not touch. One that spans lines is hidden line by line. */
export interface Hidden {
  /** `literal` is a tag inside Liquid's `raw`; `rest` is a further line of the entry before it. */
  kind: 'block' | 'tag' | 'literal' | 'math' | 'comment' | 'rest';
  /** What this entry stands for on its line. */
  source: string;
  /** All of it, without the marks of the quotes that it stands in. */
  whole: string;
  line: number;
}

/** Up to a blank line or a backtick, so that nothing reaches across paragraphs or into a code span. */
const WITHIN = String.raw`(?:[^\n\x60]|\n(?![ \t>]*\n))`;
const HIDEABLE = new RegExp(
  [
    String.raw`\{%-?\s*highlight\s[^{}\n]{0,99}\}[^\n\x60]{1,1000}?\{%-?\s*endhighlight\s*-?%\}`,
    String.raw`\{\{<\s*highlight\s[^{}\n]{0,99}\}\}[^\n\x60]{1,1000}?\{\{<\s*/\s*highlight\s*>\}\}`,
    String.raw`\{\{[<%](?:(?!\{\{)${WITHIN}){1,2000}?[>%]\}\}`,
    String.raw`\{%(?:(?!\{%)${WITHIN}){1,2000}?%\}`,
    String.raw`\{\{[^{}\n\x60]{1,500}\}\}`,
    String.raw`\$\$(?<=^[ \t>]{0,99}(?:(?:[-+*]|\d+\.) )?\$\$)(?![^\n]*\$\$)(?:(?!\$\$)${WITHIN}){1,20000}\$\$`,
    String.raw`%%(?<=(?:^|\s)%%)(?:(?!%%)${WITHIN}){1,20000}%%(?!\w)|^%%\n[^\x60]{1,20000}?\n%%$`,
  ].join('|'),
  'gm',
);
const KINDS: Record<string, Hidden['kind']> = { $: 'math', '%': 'comment' };
const RAW_TAG = /(?<!`)\{%-?\s*(end)?raw\s*-?%\}|\{%-?\s*(end)?raw\s*-?%\}(?!`(?!`))/g;
/** Hugo and Zola show `{{< x >}}` for a tag that is commented out like this, in code too. */
const COMMENTED_TAG = /(\{\{[<%]?|\{%)\/\*([^\n]{0,1000}?)\*\/([>%]?\}\}|%\})/g;

/** The text for the parser, with marks in place of blocks, template tags, display math and Obsidian's comments. */
export function hide(segments: Segment[], hidden: Hidden[]): string {
  let line = 1;
  let inRaw = false;
  const mark = (kind: Hidden['kind'], source: string, whole: string, at: number): string =>
    `${HIDDEN_START}${hidden.push({ kind, source, whole, line: at }) - 1}${HIDDEN_END}`;

  const hideTags = (text: string, firstLine: number): string => {
    let at = firstLine;
    let counted = 0;
    return text.replace(HIDEABLE, (found, offset: number) => {
      at += countLines(text.slice(counted, offset));
      counted = offset;
      const shown = found.replace(COMMENTED_TAG, '$1$2$3');
      const kind = KINDS[found.charAt(0)] ?? (inRaw || shown !== found ? 'literal' : 'tag');
      const isQuoted = found.includes('\n') && /^[ \t]*>/.test(text.slice(text.lastIndexOf('\n', offset) + 1, offset));
      const [first = '', ...rest] = shown.split(isQuoted ? /(\n[ \t>]*)/ : /(\n[ \t]*)/);
      const whole = [first, ...rest.filter((_, index) => index % 2 === 1)].join('\n');
      const further = rest.map((part, index) => (index % 2 === 0 || part === '' ? part : mark('rest', part, '', at)));
      return mark(kind, first, whole, at) + further.join('');
    });
  };

  const hideProse = (text: string): string => {
    let at = line;
    return text
      .split(RAW_TAG)
      .map((part, index, parts) => {
        if (index % 3 === 1) inRaw = !(part ?? parts[index + 1]);
        if (index % 3 > 0) return '';
        const result = hideTags(part, at);
        at += countLines(part);
        return result;
      })
      .join('');
  };

  // In code, `raw` is taken as markup only where it has a job to do; else the code is about the tag itself.
  const hideFence = (text: string): string => {
    if (inRaw) return text;
    const shown = text.replace(COMMENTED_TAG, '$1$2$3');
    const bare = shown.replace(RAW_TAG, '');
    if (bare === shown || !/\{[{%]/.test(bare) || !shown.includes('endraw')) return shown;
    return shown
      .replace(/(?<=\n[ \t>]{0,99})\{%-?\s*(?:end)?raw\s*-?%\}(?=\n)/g, () => mark('rest', '', '', line))
      .replace(RAW_TAG, '');
  };

  const parts = segments.map(({ kind, text }) => {
    let result: string;
    if (kind === 'block') result = `<!--${mark('block', text, text, line)}${'\n'.repeat(countLines(text))}-->`;
    else if (!/\{[{%]|\$\$|%%/.test(text)) result = withoutReservedCharacters(text);
    else
      result =
        kind === 'fence' ? hideFence(withoutReservedCharacters(text)) : hideProse(withoutReservedCharacters(text));
    line += countLines(text);
    return result;
  });
  return parts.join('');
}

/** The source again, for code and the other places where a tag is only text. */
export function restore(hidden: Hidden[], text: string): string {
  if (!text.includes(HIDDEN_START)) return text;
  return text
    .replace(/<!--(\uFDD0\d+\uFDD1)\n*-->/g, (comment, mark: string) =>
      entryOf(hidden, mark)?.kind === 'block' ? mark : comment,
    )
    .replace(/^\uFDD0\d+\uFDD1\n|\n\uFDD0\d+\uFDD1$/gm, (found) =>
      entryOf(hidden, found.trim())?.source === '' ? '' : found,
    )
    .replace(/\uFDD0\d+\uFDD1/g, (mark) => entryOf(hidden, mark)?.source ?? '');
}

export function entryOf(hidden: Hidden[], mark: string): Hidden | undefined {
  return mark.startsWith(HIDDEN_START) ? hidden[Number(mark.slice(1, -1))] : undefined;
}
