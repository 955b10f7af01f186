import { stripVTControlCharacters } from 'node:util';
import { BlogError, type Fields, type Message, message } from '@blog/shared';
import type { Document } from '../document.ts';
import { dateInPath, otherCalendar, parseDate, timeOf } from './date.ts';
import { type Entry, foldKey } from './entry.ts';
import { FIELD_KEYS, intendedKey, isKnownKey } from './keys.ts';
import { READERS, type ReadContext, readBoolean } from './values.ts';

/** A time without an offset may come this much later on the site than in UTC. */
const ZONE_MARGIN = 12 * 60 * 60 * 1000;

export interface FrontMatterFields {
  fields: Partial<Fields>;
  lines: Document['lines'];
  messages: Message[];
  /** The date in the URL that the slug was taken from. */
  dateInUrl?: string;
}

/** Turns the front matter keys of any generator into our fields. `jekyll` says that the file is in a Jekyll site. */
export function understand(entries: Entry[], jekyll = false): FrontMatterFields {
  const result: FrontMatterFields = { fields: {}, lines: {}, messages: [] };
  const byKey = index(entries, result.messages);
  for (const { field, keys } of FIELD_KEYS) {
    for (const key of keys) {
      const entry = byKey.get(key);
      if (entry && readField(field, entry, key === keys[0], jekyll, result)) break;
    }
  }
  const calendar = otherCalendar(result.fields.date ?? '');
  if (calendar) result.messages.push(message('warning', 'other-calendar', calendar, result.lines.date));
  readDraftSwitch(byKey, result);
  liftBuiltInTaxonomies(result);
  waitForPublishDate(byKey.get('publishdate') ?? byKey.get('pubdate'), result);
  for (const key of ['path', 'url', 'permalink']) {
    const { value, line } = byKey.get(key) ?? {};
    const date = typeof value === 'string' ? dateInPath(value) : undefined;
    if (date && result.fields.date === undefined) [result.fields.date, result.lines.date] = [date, line];
    if (date && !byKey.has('slug')) result.dateInUrl ??= date.slice(0, 10);
  }
  return result;
}

function index(entries: Entry[], messages: Message[]): Map<string, Entry> {
  const byKey = new Map<string, Entry>();
  for (const entry of entries) {
    const key = foldKey(entry.key);
    const earlier = byKey.get(key);
    if (earlier && isKnownKey(key)) {
      const text = `${entry.key} is also set on line ${earlier.line}; this later one counts. Remove one of them.`;
      messages.push(message('warning', 'repeated-key', text, entry.line));
    }
    byKey.set(key, entry);
  }
  for (const [key, entry] of byKey) {
    const visible = stripVTControlCharacters(entry.key).replace(/[\p{Cc}\p{Cf}]/gu, '');
    const intended = isKnownKey(key) ? undefined : intendedKey(key);
    if (visible !== entry.key && isKnownKey(foldKey(visible))) {
      const text = `the key ${visible} is ignored, because it has invisible characters or colour codes. Type it again.`;
      messages.push(message('warning', 'unknown-key', text, entry.line));
    } else if (intended && !byKey.has(foldKey(intended))) {
      messages.push(
        message('warning', 'unknown-key', `the key ${entry.key} is ignored. Did you mean ${intended}?`, entry.line),
      );
    }
  }
  return byKey;
}

/** Reads one entry into `result`. Returns false if it has no usable value, so that the field's next key is tried. */
function readField(
  field: keyof Fields,
  entry: Entry,
  own: boolean,
  jekyll: boolean,
  result: FrontMatterFields,
): boolean {
  if (entry.value === null) return false;
  const warn = (text: string): void => void result.messages.push(message('warning', 'ignored-value', text, entry.line));
  const ignore = (expected: string): undefined => void warn(`${entry.key} is ignored, because it is not ${expected}.`);
  const context: ReadContext = { entry, own, jekyll, warn, ignore };
  try {
    const value = READERS[field](entry.value, context);
    if (value === undefined) return false;
    (result.fields as Record<string, unknown>)[field] = value;
    if (entry.line !== undefined) result.lines[field] = entry.line;
  } catch (error) {
    if (!(error instanceof BlogError)) throw error;
    result.messages.push(message('error', error.code, error.message, entry.line));
  }
  return true;
}

/** `draft: true` and `published: false` override a public status, because hiding a post by mistake does less harm. */
function readDraftSwitch(byKey: Map<string, Entry>, { fields, lines, messages }: FrontMatterFields): void {
  for (const key of ['draft', 'published', 'publish']) {
    const entry = byKey.get(key);
    if (!entry || entry.value === null || entry.value === '') continue;
    const isOn = readBoolean(entry.value);
    if (isOn === undefined) {
      const isDate = key !== 'draft' && (lines.date === entry.line || /\d{4}/.test(String(entry.value)));
      if (!isDate) messages.push(message('error', 'invalid-value', `${entry.key} must be true or false.`, entry.line));
      continue;
    }
    const isDraft = isOn === (key === 'draft');
    const isShown = fields.status === 'publish' || fields.status === 'future';
    if (isDraft && isShown) {
      const text = `${entry.key}: ${entry.value} contradicts line ${lines.status}, so the post is a draft. Remove one of them.`;
      messages.push(message('warning', 'ignored-value', text, entry.line));
    }
    if (fields.status === undefined || (isDraft && isShown))
      [fields.status, lines.status] = [isDraft ? 'draft' : 'publish', entry.line];
  }
}

/** Hugo hides a post until its `publishDate`, whatever its `date` is. WordPress has one date, which waits for it. */
function waitForPublishDate(entry: Entry | undefined, { fields, lines, messages }: FrontMatterFields): void {
  const time = timeOf(entry?.value) ?? 0;
  if (!entry || time + ZONE_MARGIN < Date.now() || time <= (timeOf(fields.date) ?? time)) return;
  [fields.date, lines.date] = [parseDate(String(entry.value)), entry.line];
  const text = `the post is dated by ${entry.key} until that has passed, so that it is not public before.`;
  messages.push(message('info', 'publish-date', text, entry.line));
}

/** Zola lists tags and categories under `[taxonomies]`. */
function liftBuiltInTaxonomies({ fields, lines }: FrontMatterFields): void {
  if (!fields.taxonomies) return;
  const custom = Object.entries(fields.taxonomies).filter(([name, terms]) => {
    const field = /^(?:post_)?tags?$/i.test(name)
      ? 'tags'
      : /^categor(?:y|ies)$/i.test(name)
        ? 'categories'
        : undefined;
    if (!field) return true;
    fields[field] = [...new Set([...(fields[field] ?? []), ...terms])];
    lines[field] ??= lines.taxonomies;
    return false;
  });
  if (custom.length > 0) fields.taxonomies = Object.fromEntries(custom);
  else delete fields.taxonomies;
}
