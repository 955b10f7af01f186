import { createReadStream } from 'node:fs';
import type { TextDecoder } from 'node:util';
import { BlogError, InterruptedError, type Message, message } from '@blog/shared';
import { SaxesParser } from 'saxes';
import { brokenTextWarning } from './encoding.ts';

/** A child of the export's `<channel>`: a post or an attachment (`item`), a term, or a fact such as `link`. */
export interface ExportRecord {
  name: string;
  /** The text of each child element, by its name. The record's own text is under `''`. */
  values: Map<string, string>;
  meta: Map<string, string>;
  terms: { taxonomy: string; slug: string; name: string }[];
  comments: number;
}

export interface ExportFile {
  path: string;
  name: string;
  newDecoder(): TextDecoder;
  signal?: AbortSignal;
}

/** `<rss>` and `<channel>` are above a record. */
const RECORD_DEPTH = 3;

/**
 * Streams an export, and holds one chunk of it at a time. The parser expands only XML's five entities and numbers.
 * What is wrong with the file goes into `messages`.
 */
export async function* readRecords(file: ExportFile, messages: Message[] = []): AsyncIterable<ExportRecord> {
  const parser = new SaxesParser();
  const decoder = file.newDecoder();
  const done: ExportRecord[] = [];
  const warnOnce = (entry: Message): void => {
    if (!messages.some(({ code }) => code === entry.code)) messages.push(entry);
  };
  let record: ExportRecord | undefined;
  let [depth, text, metaKey, isClosed] = [0, '', '', false];

  parser.on('opentag', ({ name }) => {
    depth++;
    text = '';
    if (depth === RECORD_DEPTH) record = { name, values: new Map(), meta: new Map(), terms: [], comments: 0 };
  });
  for (const event of ['text', 'cdata'] as const) {
    parser.on(event, (part: string) => {
      text += part;
    });
  }
  parser.on('closetag', ({ name, attributes }) => {
    const level = depth-- - RECORD_DEPTH;
    isClosed ||= name === 'channel' && level === -1;
    if (!record || level < 0) return;
    if (level === 0) {
      record.values.set('', text.trim());
      done.push(record);
    } else if (name === 'wp:meta_key') metaKey = text.trim();
    else if (name === 'wp:meta_value' && level === 2) record.meta.set(metaKey, text);
    else if (name === 'wp:comment') record.comments++;
    else if (name === 'category' && attributes.nicename !== undefined)
      record.terms.push({ taxonomy: attributes.domain ?? 'category', slug: attributes.nicename, name: text });
    else if (level === 1) record.values.set(name, text.trim());
  });
  parser.on('error', ({ message: problem }) => {
    // WordPress exports the control characters that a post holds, although XML forbids them.
    if (problem.includes('disallowed character')) return;
    const text = `${file.name}:${problem} The XML is read on from there: check the post at that line.`;
    warnOnce(message('warning', 'broken-xml', text));
  });

  try {
    for await (const chunk of createReadStream(file.path)) {
      if (file.signal?.aborted) throw new InterruptedError();
      const part = decoder.decode(chunk, { stream: true });
      if (part.includes('\uFFFD')) warnOnce(brokenTextWarning(file.name, decoder));
      parser.write(part);
      yield* done.splice(0);
    }
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    throw syscall ? new BlogError('unreadable', `${file.name} cannot be read (${code}). Check the file.`) : error;
  }
  const cutShort = `${file.name} ends in the middle, at line ${parser.line}. Export again, and import that to get the rest.`;
  if (!isClosed) messages.push(message('error', 'cut-short', cutShort));
}
