export interface Token {
  kind: 'text' | 'comment' | 'open' | 'close';
  source: string;
  /** In lower case; empty for text and comments. */
  name: string;
  /** The content of a script, a style or a text area, where `<` starts nothing. */
  verbatim?: boolean;
}

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
const VERBATIM = /^(?:script|style|textarea)$/;
const MARKUP = /<!--|<[!?][^<>]*>|<(\/?)([a-z][^\s/<>"']*)(?=[\s/>])[^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*){0,100}>/gi;

/** Splits HTML into tags, comments and text without losing a byte, so that it can be edited in place. */
export function tokenize(html: string): Token[] {
  const tokens: Token[] = [];
  const markup = new RegExp(MARKUP);
  const lastCommentEnd = html.lastIndexOf('-->');
  let at = 0;
  const push = (kind: Token['kind'], end: number, name = '', verbatim = false): void => {
    if (end > at) tokens.push({ kind, source: html.slice(at, end), name, verbatim });
    at = end;
  };
  for (let match = markup.exec(html); match; match = markup.exec(html)) {
    const isComment = match[0] === '<!--';
    if (isComment && lastCommentEnd < match.index + 2) continue;
    const name = match[2]?.toLowerCase() ?? '';
    push('text', match.index);
    if (isComment) push('comment', html.indexOf('-->', at + 2) + 3);
    else push(name ? (match[1] ? 'close' : 'open') : 'comment', markup.lastIndex, name);
    if (!match[1] && VERBATIM.test(name)) {
      const close = new RegExp(`</${name}|$`, 'gi');
      close.lastIndex = at;
      push('text', close.exec(html)?.index ?? html.length, '', true);
    }
    markup.lastIndex = at;
  }
  push('text', html.length);
  return tokens;
}

export function needsClosing(token: Token): boolean {
  return token.kind === 'open' && !VOID.test(token.name) && !token.source.endsWith('/>');
}

/** Matches an attribute. The groups are its name, then its value in double quotes, single quotes or none. */
export const ATTRIBUTE = /(?<=[\s"'])([^\s"'<>/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g;
