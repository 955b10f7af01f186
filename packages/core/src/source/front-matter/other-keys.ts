// Keys that a file has outside its front matter.

import { type Message, message } from '@blog/shared';
import type { Origin } from '../origin/recognise.ts';
import { relativePath } from '../paths.ts';
import { timeOf } from './date.ts';
import { type Entry, foldKey } from './entry.ts';
import { headerEntries, headerLength } from './header.ts';
import { FIELD_KEYS } from './keys.ts';
import { meansStatus } from './values.ts';

/** The fields that a Notion database can be trusted to mean as we do. */
const NOTION_FIELDS = ['tags', 'categories', 'date', 'slug', 'excerpt', 'status'];

export function impliedEntries(path: string, origin: Origin | undefined): Entry[] {
  const keys = origin?.generator.impliedKeys?.(relativePath(origin.folder, path), origin.config) ?? {};
  return Object.entries(keys).map(([key, value]) => ({ key, value, line: undefined }));
}

/** `over`, after those of `under` whose fields it does not set. */
export function withEntries(under: Entry[], over: Entry[]): Entry[] {
  return [...under.filter((entry) => over.every((each) => fieldOf(each) !== fieldOf(entry))), ...over];
}

function fieldOf({ key }: Entry): string {
  return FIELD_KEYS.find(({ keys }) => keys.includes(foldKey(key)))?.field ?? foldKey(key);
}

/**
 * Notion writes a page's properties as the first paragraph under its title. `text` starts after that title, on `line`.
 * Without a known name among them, the lines may be prose, and stay.
 */
export function notionProperties(text: string, line: number): { entries: Entry[]; end: number; messages: Message[] } {
  const start = text.startsWith('\n') ? 1 : 0;
  const end = start + headerLength(text.slice(start));
  const all = headerEntries(text.slice(start, end), line + start).map((entry) => {
    const isDate = /^created(?:time)?$/.test(foldKey(entry.key)) && timeOf(entry.value) !== undefined;
    return isDate ? { ...entry, key: 'datePublished' } : entry;
  });
  const isRead = (entry: Entry): boolean => {
    const field = fieldOf(entry);
    if (field === 'status') return entry.value !== null && meansStatus(entry.value);
    // `Published` may be a box to tick.
    if (field === 'date')
      return timeOf(entry.value) !== undefined || /^published,(?:yes|no)$/i.test(`${entry.key},${entry.value}`);
    return NOTION_FIELDS.includes(field) && !/^(?:url|path)$/i.test(entry.key);
  };
  const isKnown = (entry: Entry): boolean => NOTION_FIELDS.includes(fieldOf(entry));
  if (!all.some(isKnown) || /\S/.test(text.charAt(end))) return { entries: [], end: 0, messages: [] };
  const unread = all.filter((entry) => !isRead(entry));
  const note = `these properties of the page are not published: ${unread.map(({ key }) => key).join(', ')}.`;
  const messages = unread.slice(0, 1).map((entry) => message('warning', 'ignored-value', note, entry.line));
  return { entries: all.filter(isRead), end, messages };
}
