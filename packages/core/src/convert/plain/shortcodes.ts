import { CODE_SHORTCODE } from '../../render/attachments/code-shortcodes.ts';
import { isPathMention } from '../../render/attachments/file-mentions.ts';
import { escapeAttribute, escapeText } from '../../render/html/escape.ts';
import { asRawFence } from '../../render/wordpress-syntax/raw-fence.ts';

/** Writes the shortcodes for code, captions, galleries, embeds and players as HTML. Others stay, since only their plugin knows them. */
export function withoutShortcodes(markup: string, dropped: Set<string>): string {
  const replace = (
    text: string,
    pattern: RegExp,
    what: string,
    html: (...parts: string[]) => string | undefined,
  ): string =>
    text.replace(pattern, (found, ...parts: string[]) => {
      const written = html(found, ...parts);
      if (written !== undefined) dropped.add(what);
      return written ?? found;
    });
  let html = replace(markup, CODE_SHORTCODE, "a highlighter plugin's tags", code);
  html = replace(
    html,
    /\[(?:wp_)?caption\b([^\]]*)\]([\s\S]*?)\[\/(?:wp_)?caption\]/g,
    'frames around captions',
    (_, attributes = '', inner = '') => {
      const [, image = '', words = ''] =
        /^\s*((?:<a [^<>]*>\s*)?<img [^<>]*>(?:\s*<\/a>)?)?([\s\S]*)$/.exec(inner) ?? [];
      return `<div>${image}</div><div>${/\bcaption="([^"]*)"/.exec(attributes)?.[1] ?? ''}${words}</div>`;
    },
  );
  html = replace(html, /\[gallery\b[^\]]*\bids="([^"]+)"[^\]]*\]/g, 'columns, galleries and boxes', (_, ids = '') => {
    const paths = ids.split(/\s*,\s*/).filter(Boolean);
    return paths.every(isPathMention)
      ? paths.map((path) => `<div><img src="${escapeAttribute(path)}"></div>`).join('')
      : undefined;
  });
  return html
    .replace(/\[embed\b[^\]]*\]([^\s<>[\]]+)\[\/embed\]/g, '<iframe src="$1"></iframe>')
    .replace(
      /\[(audio|video) [^\]]*?\b(?:src|mp[34]|m4[av]|og[gv]|wav|webm)="([^"]+)"[^\]]*\](?:\[\/\1\])?/g,
      '<$1 src="$2"></$1>',
    );
}

function code(markup: string): string | undefined {
  const fence = asRawFence(markup, true);
  const language = fence?.info.split(' ')[0];
  if (!fence || language === 'latex') return undefined;
  const html = escapeText(fence.lines).replaceAll('[', '&#91;');
  if (markup.startsWith('[') && !markup.includes('\n')) return `<code>${html}</code>`;
  return `<pre${language === 'text' ? '' : ` lang="${language}"`}><code>${html}</code></pre>`;
}
