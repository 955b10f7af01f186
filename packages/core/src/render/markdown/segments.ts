import { findBlocks } from '../block-markup.ts';

export interface Segment {
  /** `block` is hand-written block markup. */
  kind: 'prose' | 'fence' | 'block';
  text: string;
}

const OPENING =
  /^((?:[ \t>]|[-+*][ \t]|\d{1,9}[.)][ \t]){0,400})(?:(`{3,})[^`]*$|(~{3,})|(\{%-?\s*highlight\s[^{}]*\}|\{\{[<%]\s*highlight\s[^{}]*\}\})[ \t]*$)/;
const HIGHLIGHT_END = /\{%-?\s*endhighlight\s*-?%\}|\{\{[<%]\s*\/\s*highlight\s*[>%]\}\}/g;
const LIST_ITEM = /^[ \t>]*(?:[-+*]|\d{1,9}[.)])[ \t]/;

/**
 * Splits a body into prose, fenced code and hand-written blocks before it is parsed, and turns `highlight` tags into
 * fences. Line numbers do not change.
 */
export function splitSegments(body: string): Segment[] {
  const blocks = findBlocks(body);
  const segments: Segment[] = [];
  let proseStart = 0;
  let inList = false;
  let highlights = true;
  for (let at = 0; at < body.length; ) {
    const line = body.slice(at, lineEnd(body, at));
    if (LIST_ITEM.test(line)) inList = true;
    else if (/^[^\s>]/.test(line) && body[at - 2] === '\n') inList = false;

    let found: (Segment & { end: number }) | undefined;
    const blockEnd = blocks.get(at + (inList ? 0 : line.search(/[^ ]|(?<= {3})/)));
    const [, prefix = '', backticks, tildes, highlight] = OPENING.exec(line) ?? [];
    const isIndentedCode = !inList && /^(?: {4}|\t)/.test(prefix);
    if (blockEnd !== undefined) {
      let end = blockEnd;
      for (let next = blocks.get(end); next !== undefined; next = blocks.get(end)) end = next;
      found = { kind: 'block', text: body.slice(at, end).trimStart(), end };
    } else if (highlight && highlights && !isIndentedCode) {
      found = highlightFence(body, at + line.length, prefix, highlight);
      highlights = found !== undefined;
    } else if ((backticks || tildes) && !isIndentedCode) {
      const end = fenceEnd(body, at + line.length, backticks ?? tildes ?? '', prefix, inList);
      found = { kind: 'fence', text: body.slice(at, end), end };
    }
    if (found) {
      segments.push({ kind: 'prose', text: body.slice(proseStart, at) }, { kind: found.kind, text: found.text });
      proseStart = found.end;
    }
    at = lineEnd(body, found?.end ?? at) + 1;
  }
  return [...segments, { kind: 'prose', text: body.slice(proseStart) }];
}

function lineEnd(body: string, from: number): number {
  const end = body.indexOf('\n', from);
  return end === -1 ? body.length : end;
}

/** A fence ends at its closing line, or with the quote or list item that holds it. */
function fenceEnd(body: string, from: number, fence: string, prefix: string, inList: boolean): number {
  const quoted = prefix.includes('>');
  const nested = quoted || (inList && prefix.length > 1);
  const closing = nested ? /^[ \t>]*([`~]+)[ \t]*$/ : /^ {0,3}([`~]+)[ \t]*$/;
  let end = from;
  while (end < body.length) {
    const line = body.slice(end + 1, lineEnd(body, end + 1));
    if (quoted ? !/^[ \t]*>/.test(line) : nested && /^\S/.test(line)) break;
    end += line.length + 1;
    if (closing.exec(line)?.[1]?.startsWith(fence)) break;
  }
  return end;
}

function highlightFence(
  body: string,
  from: number,
  prefix: string,
  tag: string,
): (Segment & { end: number }) | undefined {
  HIGHLIGHT_END.lastIndex = from;
  const closing = HIGHLIGHT_END.exec(body);
  if (!closing) return undefined;
  const lines = body.slice(from + 1, closing.index).split('\n');
  if (/^[ \t>]*$/.test(lines.at(-1) ?? '')) lines.pop();
  const indent = prefix.replace(/[^\t>]/g, ' ');
  const isIndented = lines.every((line) => line.startsWith(indent) || line.trim() === indent.trim());
  const longest = lines.reduce((most, line) => Math.max(most, /`+/.exec(line)?.[0].length ?? 0), 2);
  const fence = '`'.repeat(longest + 1);
  const language = /highlight\s+["']?([\w#+.-]+)/.exec(tag)?.[1] ?? '';
  const code = lines.map((line) => `${isIndented ? '' : indent}${line}\n`).join('');
  const end = closing.index + closing[0].length;
  const rest = body.slice(end, lineEnd(body, end)).trim() ? `\n${indent}` : '';
  return { kind: 'fence', text: `${prefix}${fence}${language}\n${code}${indent}${fence}${rest}`, end };
}
