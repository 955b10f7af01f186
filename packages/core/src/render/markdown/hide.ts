import { countLines } from '../context.ts';
import { HIDDEN_END, HIDDEN_START, withoutReservedCharacters } from '../placeholders.ts';
import { FENCED_MATH } from './extensions.ts';
import type { Segment } from './segments.ts';

/** Source that the Markdown parser must not see. Each of its lines gets a placeholder, so line numbers stay right. */
export interface HiddenSource {
  /** `literal` is a tag inside Liquid's `raw`. `continuation` is a further line of the entry before it. */
  kind: 'block' | 'tag' | 'literal' | 'math' | 'comment' | 'continuation';
  /** The source that this placeholder replaces: one line, or a whole hand-written block. */
  source: string;
  /** The source of all lines, without the `>` of the block quotes around it. */
  whole: string;
  line: number;
}

/** Any character up to a blank line or a backtick, so that no match crosses paragraphs or enters a code span. */
const WITHIN = String.raw`(?:[^\n\x60]|\n(?![ \t>]*\n))`;
const HIDEABLE = new RegExp(
  [
    String.raw`\{%-?\s*highlight\s[^{}\n]{0,99}\}[^\n\x60]{1,1000}?\{%-?\s*endhighlight\s*-?%\}`,
    String.raw`\{\{<\s*highlight\s[^{}\n]{0,99}\}\}[^\n\x60]{1,1000}?\{\{<\s*/\s*highlight\s*>\}\}`,
    String.raw`\{\{[<%](?:(?!\{\{)${WITHIN}){1,2000}?[>%]\}\}`,
    String.raw`\{%(?:(?!\{%)${WITHIN}){1,2000}?%\}`,
    String.raw`\{\{[^{}\n\x60]{1,500}\}\}`,
    // The parser reads these two. They are matched so that their closing `$$` opens no other formula.
    String.raw`(?<parsed>${FENCED_MATH.replace('^', String.raw`(?<![\s\S])`)}|\$\$(?:(?!\$\$)[^\n\x60]){1,4000}\$\$)`,
    String.raw`\$\$(?<=^[ \t>]{0,99}(?:(?:[-+*]|\d+\.) )?\$\$)(?![^\n]*\$\$)(?:(?!\$\$)${WITHIN}){1,20000}\$\$`,
    // After other text, or with a blank line inside, a formula must look like TeX.
    String.raw`(?<![$\\])\$\$(?=[ \t]*\n|\s*\\[a-z])(?=[^$]{0,300}(?:\\[a-z]{2}|[=^_]))(?:(?!\$\$|\n#)[^\x60]){1,20000}\$\$`,
    String.raw`%%(?<=(?:^|\s)%%)(?:(?!%%)${WITHIN}){1,20000}%%(?!\w)|^%%\n[^\x60]{1,20000}?\n%%$`,
  ].join('|'),
  'gm',
);
const KINDS: Record<string, HiddenSource['kind']> = { $: 'math', '%': 'comment' };
const RAW_TAG = /(?<!`)\{%-?\s*(end)?raw\s*-?%\}|\{%-?\s*(end)?raw\s*-?%\}(?!`(?!`))/g;
/** Hugo and Zola show `{{< x >}}` for a tag that is commented out like this, in code too. */
const COMMENTED_TAG = /(\{\{[<%]?|\{%)\/\*([^\n]{0,1000}?)\*\/([>%]?\}\}|%\})/g;

/**
 * Replaces hand-written blocks, template tags, display math and Obsidian's comments with placeholders, and adds their
 * source to `hidden`.
 */
export function hide(segments: Segment[], hidden: HiddenSource[]): string {
  let line = 1;
  let inRaw = false;
  const placeholder = (kind: HiddenSource['kind'], source: string, whole: string, at: number): string =>
    `${HIDDEN_START}${hidden.push({ kind, source, whole, line: at }) - 1}${HIDDEN_END}`;

  const hideTags = (text: string, firstLine: number): string => {
    let at = firstLine;
    let counted = 0;
    return text.replace(HIDEABLE, (found, parsed: string | undefined, offset: number) => {
      if (parsed) return found;
      at += countLines(text.slice(counted, offset));
      counted = offset;
      const shown = found.replace(COMMENTED_TAG, '$1$2$3');
      const kind = KINDS[found.charAt(0)] ?? (inRaw || shown !== found ? 'literal' : 'tag');
      const isQuoted = found.includes('\n') && /^[ \t]*>/.test(text.slice(text.lastIndexOf('\n', offset) + 1, offset));
      const [first = '', ...rest] = shown.split(isQuoted ? /(\n[ \t>]*)/ : /(\n[ \t]*)/);
      const whole = [first, ...rest.filter((_, index) => index % 2 === 1)].join('\n');
      const further = rest.map((part, index) =>
        index % 2 === 0 || part === '' ? part : placeholder('continuation', part, '', at),
      );
      return placeholder(kind, first, whole, at) + further.join('');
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

  // In code, `{% raw %}` is removed only if it protects other tags. Otherwise the code is an example of `raw` itself.
  const hideFence = (text: string): string => {
    if (inRaw) return text;
    const shown = text.replace(COMMENTED_TAG, '$1$2$3');
    const bare = shown.replace(RAW_TAG, '');
    if (bare === shown || !/\{[{%]/.test(bare) || !shown.includes('endraw')) return shown;
    return shown
      .replace(/(?<=\n[ \t>]{0,99})\{%-?\s*(?:end)?raw\s*-?%\}(?=\n)/g, () => placeholder('continuation', '', '', line))
      .replace(RAW_TAG, '');
  };

  const parts = segments.map(({ kind, text }) => {
    let result: string;
    if (kind === 'block') result = `<!--${placeholder('block', text, text, line)}${'\n'.repeat(countLines(text))}-->`;
    else if (!/\{[{%]|\$\$|%%/.test(text)) result = withoutReservedCharacters(text);
    else
      result =
        kind === 'fence' ? hideFence(withoutReservedCharacters(text)) : hideProse(withoutReservedCharacters(text));
    line += countLines(text);
    return result;
  });
  return parts.join('');
}

/** Turns placeholders back into their source, for code and other places where a tag is only text. */
export function restore(hidden: HiddenSource[], text: string): string {
  if (!text.includes(HIDDEN_START)) return text;
  return text
    .replace(/<!--(\uFDD0\d+\uFDD1)\n*-->/g, (comment, placeholder: string) =>
      hiddenSourceOf(hidden, placeholder)?.kind === 'block' ? placeholder : comment,
    )
    .replace(/^\uFDD0\d+\uFDD1\n|\n\uFDD0\d+\uFDD1$/gm, (found) =>
      hiddenSourceOf(hidden, found.trim())?.source === '' ? '' : found,
    )
    .replace(/\uFDD0\d+\uFDD1/g, (placeholder) => hiddenSourceOf(hidden, placeholder)?.source ?? '');
}

export function hiddenSourceOf(hidden: HiddenSource[], placeholder: string): HiddenSource | undefined {
  return placeholder.startsWith(HIDDEN_START) ? hidden[Number(placeholder.slice(1, -1))] : undefined;
}
