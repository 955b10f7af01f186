import { isEmbeddable } from '../../render/embeds.ts';
import { tokenize } from '../../render/html/tokens.ts';
import { element, isBlock } from '../../render/html/tree.ts';

const TABLE_PARTS = /^(?:t(?:head|body|foot|[rdh])|caption|col|colgroup|legend)$/;
/** A newline inside these elements never becomes `<br>`. */
const NO_BREAKS = /^(?:pre|script|style|textarea|svg|math|select|object|audio|video|iframe)$/;
/** WordPress reads two `<br>` as a blank line. The pattern also matches the elements to skip. */
const TWO_BREAKS = /<(pre|script|style|textarea)[\s>][\s\S]*?(?:<\/\1>|$)|<br\s*\/?>\s*<br\s*\/?>/g;

/** Adds `<p>` and `<br>` to classic content, as WordPress's `wpautop` does when it shows the post. */
export function withParagraphs(html: string): string {
  let result = '';
  let noBreaksIn: string | undefined;
  /** `bare` text stands directly in its container, as in `<li>text`. */
  let state = 'between' as 'between' | 'bare' | 'paragraph';
  let hasContent = false;
  let broken = false;
  let gap = '';
  const end = (next: typeof state): void => {
    result += (state === 'paragraph' ? '</p>' : '') + gap;
    [state, hasContent, broken, gap] = [next, false, false, ''];
  };
  const add = (source: string): void => {
    if (state === 'between') [result, state, gap] = [`${result}${gap}<p>`, 'paragraph', ''];
    result += (hasContent && gap ? (broken ? '' : '<br>') : gap) + source;
    [hasContent, broken, gap] = [true, /^<br\b/i.test(source), ''];
  };

  const withBlankLines = html.replace(TWO_BREAKS, (found, skipped?: string) => (skipped ? found : '\n\n'));
  for (const { kind, source, name } of tokenize(withBlankLines)) {
    if (noBreaksIn) {
      result += source;
      if (kind === 'close' && name === noBreaksIn) noBreaksIn = undefined;
    } else if (kind === 'text') {
      for (const part of setOffEmbeds(source).split(/((?<![ \t])[ \t]*\n[ \t\n]*)/)) {
        if (/\n[^\n]*\n/.test(part)) end('between');
        if (part.includes('\n')) gap = '\n';
        else if (hasContent ? part : /[^ \t]/.test(part)) add(part);
      }
    } else {
      const standsAlone = !hasContent && (kind === 'comment' || name === 'script' || name === 'style');
      if (isBlock(element(name)) || TABLE_PARTS.test(name)) {
        end(kind === 'open' && !/^(?:blockquote|hr|pre)$/.test(name) ? 'bare' : 'between');
        result += source;
      } else if (standsAlone) result += source;
      else add(source);
      if (kind === 'open' && NO_BREAKS.test(name) && !source.endsWith('/>')) noBreaksIn = name;
    }
  }
  end('between');
  return result;
}

/** WordPress embeds a URL that is alone on a line. In Markdown that URL needs a paragraph of its own. */
function setOffEmbeds(text: string): string {
  return text.replace(/(?<=\n)https?:\S+(?=[ \t]*\n)/g, (url) => (isEmbeddable(url) ? `\n${url}\n` : url));
}
