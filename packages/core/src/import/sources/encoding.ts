import { isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { BlogError, type Message, message } from '@blog/shared';

/** Names in use that the Encoding Standard lacks. */
const ALIASES: Record<string, string> = { cp949: 'euc-kr', cp932: 'shift_jis', cp936: 'gbk', 'latin-1': 'latin1' };
const WIDE: [start: RegExp, encoding: string][] = [
  [/^efbbbf/, 'utf-8'],
  [/^(?:fffe|3c00)/, 'utf-16le'],
  [/^(?:feff|003c)/, 'utf-16be'],
];

/**
 * The decoder for a document that starts with `head`: by its byte order mark, the Content-Type, or the XML declaration.
 * Servers often add a charset of their own, so where only one of the last two says UTF-8, the bytes decide.
 */
export function decoderFor(head: Buffer, name: string, contentType = ''): TextDecoder {
  const marked = WIDE.find(([start]) => start.test(head.toString('hex', 0, 3)))?.[1];
  const served = /charset=["']?([\w.:-]+)/i.exec(contentType)?.[1];
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(head.toString('latin1', 0, 1000))?.[1];
  // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
  const labels = [served, declared].flatMap((label) => label?.toLowerCase().replace(/^utf-?(?:8|16)$/, 'utf-8') ?? []);
  const other = labels.find((label) => label !== 'utf-8');
  const label =
    marked ?? (other && !(labels.includes('utf-8') && isUtf8(head) && !other.includes('2022')) ? other : 'utf-8');
  try {
    return new TextDecoder(Object.hasOwn(ALIASES, label) ? ALIASES[label] : label);
  } catch {
    throw new BlogError('encoding', `${name} is in the encoding ${label}, which is not known. Convert it to UTF-8.`);
  }
}

export function decodeAll(bytes: Buffer, decoder: TextDecoder): string {
  // Without `stream`, some versions of Node read Windows-1252's quotes and dashes as control characters.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

export function brokenTextWarning(name: string, { encoding }: TextDecoder): Message {
  const text = `${name} has bytes that are not ${encoding}, which became \uFFFD. Search the new files for that sign.`;
  return message('warning', 'encoding', text);
}
