import { isAscii, isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { BlogError, type Message, message } from '@blog/shared';
import { likelyEncodings } from '../../source/legacy-encoding.ts';

/** Names in use that the Encoding Standard lacks. */
const ALIASES: Record<string, string> = { cp949: 'euc-kr', cp932: 'shift_jis', cp936: 'gbk', 'latin-1': 'latin1' };
/** What servers and templates name when nobody has chosen. */
const LATIN_1 = /8859-1$|latin-?1|1252|ascii/i;
const WIDE: [start: RegExp, encoding: string][] = [
  [/^efbbbf/, 'utf-8'],
  [/^(?:fffe|3c00)/, 'utf-16le'],
  [/^(?:feff|003c)/, 'utf-16be'],
];

/**
 * The decoder for a document that starts with `head`. Servers and templates often name the wrong encoding, and no text
 * is UTF-8 by chance, so the bytes decide whether it is. The Content-Type or the XML declaration tells which other it is.
 */
export function decoderFor(head: Buffer, name: string, contentType = ''): TextDecoder {
  const marked = WIDE.find(([start]) => start.test(head.toString('hex', 0, 3)))?.[1];
  const served = /charset=["']?([\w.:-]+)/i.exec(contentType)?.[1];
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(head.toString('latin1', 0, 1000))?.[1];
  // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
  const labels = [served, declared].flatMap((label) => label?.toLowerCase().replace(/^utf-?(?:8|16)$/, 'utf-8') ?? []);
  const other = labels.find((label) => label !== 'utf-8');
  // ISO-2022 spells every letter in ASCII's bytes.
  const byLabels = labels.includes('utf-8') && !other?.includes('2022') ? 'utf-8' : (other ?? 'utf-8');
  const label = marked ?? (isAscii(head) ? byLabels : byBytes(head, other));
  try {
    return new TextDecoder(Object.hasOwn(ALIASES, label) ? ALIASES[label] : label);
  } catch {
    throw new BlogError('encoding', `${name} is in the encoding ${label}, which is not known. Convert it to UTF-8.`);
  }
}

function byBytes(head: Buffer, named: string | undefined): string {
  if (isUtf8(head)) return 'utf-8';
  const text = head.toString('utf8');
  const [foreign, broken] = [/[^\0-\x7F]/g, /\uFFFD/g].map((pattern) => text.match(pattern)?.length ?? 0);
  // UTF-8 with a damaged spot, or cut in the middle of a letter. Other encodings make a few valid sequences too.
  if ((broken ?? 0) * (named ? 10 : 2) <= (foreign ?? 0)) return 'utf-8';
  if (named && !LATIN_1.test(named)) return named;
  const likely = likelyEncodings(head);
  return (named && likely.includes('Windows-1252') ? named : likely[0]?.toLowerCase()) ?? 'utf-8';
}

/** A warning, if only the bytes point to the encoding. */
export function guessWarning(name: string, text: string, { encoding }: TextDecoder, contentType = ''): Message[] {
  const named = /(?:charset|encoding)\s*=\s*["']?(?!utf-?8)([\w.:-]+)/i.exec(
    `${contentType} ${text.slice(0, 200)}`,
  )?.[1];
  const isNamed = !!named && (encoding === 'windows-1252' || !LATIN_1.test(named));
  if (isNamed || encoding.startsWith('utf-')) return [];
  return [message('warning', 'encoding', `${name} is not UTF-8, and was read as ${encoding}. Check the new files.`)];
}

export function decodeAll(bytes: Buffer, decoder: TextDecoder): string {
  // Without `stream`, some versions of Node read Windows-1252's quotes and dashes as control characters.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

export function brokenTextWarning(name: string, { encoding }: TextDecoder): Message {
  const text = `${name} has bytes that are not ${encoding}, which became \uFFFD. Search the new files for that sign.`;
  return message('warning', 'encoding', text);
}
