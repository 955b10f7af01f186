import { isEmbeddable } from '../../render/embeds.ts';
import { tokenize } from '../../render/html/tokens.ts';
import { element, isBlock } from '../../render/html/tree.ts';

const TABLE_PARTS = /^(?:t(?:head|body|foot|[rdh])|caption|col|colgroup|legend)$/;
/** A newline inside these is never a break. */
const SEALED = /^(?:pre|script|style|textarea|svg|math|select|object|audio|video|iframe)$/;

/** Classic content with the `<p>` and `<br>` that WordPress puts in when it shows the post. */
export function withParagraphs(html: string): string {
  let result = '';
  let sealed: string | undefined;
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

  for (const { kind, source, name } of tokenize(html)) {
    if (sealed) {
      result += source;
      if (kind === 'close' && name === sealed) sealed = undefined;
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
      if (kind === 'open' && SEALED.test(name) && !source.endsWith('/>')) sealed = name;
    }
  }
  end('between');
  return result;
}

/** An address on a line of its own is embedded, which in Markdown takes a paragraph of its own. */
function setOffEmbeds(text: string): string {
  return text.replace(/(?<=\n)https?:\S+(?=[ \t]*\n)/g, (url) => (isEmbeddable(url) ? `\n${url}\n` : url));
}
