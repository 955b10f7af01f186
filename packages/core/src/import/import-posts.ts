import { setImmediate } from 'node:timers/promises';
import {
  BlogError,
  createReport,
  InterruptedError,
  type Message,
  message,
  type PostReport,
  type Report,
  type Settings,
  UsageError,
} from '@blog/shared';
import { GuardedDownloader } from '../http/guarded-downloader.ts';
import { addressKey } from '../pull/address-key.ts';
import { destinationOf } from '../pull/files/destination.ts';
import { Folder } from '../pull/files/folder.ts';
import { relativePath } from '../source/paths.ts';
import { ImageStore } from './images.ts';
import type { ImportOptions, Item } from './item.ts';
import { type ItemFile, placeEntries } from './places.ts';
import { SEEN_FILE, Seen } from './seen.ts';
import { readSince, selectEntries } from './select.ts';
import { onWpcom, openSource, readLocation } from './sources/open-source.ts';
import { type Destination, writeItem } from './write-item.ts';

/** Items in progress at a time, so that one slow image does not hold up the rest. */
const AT_ONCE = 4;

/**
 * Writes the new items of a feed, of another WordPress or of an export as Markdown under `folder`. `from` is an address
 * or a file. It needs no site, replaces no file, and throws only a UsageError.
 */
export async function importPosts(
  from: string,
  folder: string | undefined,
  given: Settings,
  options: ImportOptions = {},
): Promise<Report> {
  const { dryRun = false, signal, log, onWait } = options;
  const since = options.since === undefined ? undefined : readSince(options.since);
  const wpcomUrl = given.downloads?.wpcomUrl;
  const location = onWpcom(readLocation(from, given.cwd), wpcomUrl);
  const { path, settings } = destinationOf(folder, given, 'Name a folder after the address or export.');
  const typedHosts = [location, URL.parse(wpcomUrl ?? '')].flatMap((url) => (url instanceof URL ? url.host : []));
  const downloader = new GuardedDownloader({ ...given.downloads, typedHosts, signal, log, onWait });
  const posts: PostReport[] = [];
  const messages: Message[] = [];
  try {
    const seen = new Seen(settings.root);
    const source = await openSource(location, downloader, options);
    const { entries, left } = selectEntries(source.entries, seen, since, options.limit);
    if (entries.length > 0) {
      const disk = new Folder(path, settings.root, dryRun);
      const places = placeEntries(entries, disk, settings, seen);
      const images = options.images === false || dryRun ? undefined : new ImageStore(downloader, disk);
      const linkable = new Map(
        [...places].flatMap(([{ link }, place]) => (link ? [[addressKey(link), place.path] as const] : [])),
      );
      const destination = { settings, folder: disk, images, linkable };
      await forEachItem(source.read(entries), signal, async (item) => {
        const place = places.get(item.entry) as ItemFile;
        const report = await importItem(destination, item, place);
        posts.push(report);
        options.onProgress?.(posts.length, entries.length);
        if (report.action !== 'failed' && !dryRun) seen.add(item.entry.key, place.path);
      });
    }
    // A run that finds nothing new says nothing, unless the source is broken.
    messages.push(...source.messages.filter(({ level }) => posts.length > 0 || level === 'error'));
    if (left > 0) messages.push(message('info', 'more-items', `--limit left ${left} more for the next run.`));
  } catch (error) {
    if (!(error instanceof BlogError) || error instanceof UsageError) throw error;
    messages.push(error.toMessage());
  }
  const byFile = (a: PostReport, b: PostReport): number => (String(a.file) < String(b.file) ? -1 : 1);
  return createReport(posts.sort(byFile), messages, dryRun);
}

/** Reads no further ahead than it works. After an error, it lets the items in progress finish. */
async function forEachItem(
  items: AsyncIterable<Item> | Iterable<Item>,
  signal: AbortSignal | undefined,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const running = new Set<Promise<unknown>>();
  const errors: unknown[] = [];
  try {
    for await (const item of items) {
      // Without a turn of the event loop, Ctrl-C would not be noticed.
      await setImmediate();
      if (signal?.aborted) errors.push(new InterruptedError());
      if (errors.length > 0) break;
      const task: Promise<unknown> = work(item)
        .catch((error: unknown) => errors.push(error))
        .finally(() => running.delete(task));
      if (running.add(task).size >= AT_ONCE) await Promise.race(running);
    }
  } finally {
    await Promise.all(running);
  }
  if (errors.length > 0) throw errors[0];
}

async function importItem(destination: Destination, item: Item, place: ItemFile): Promise<PostReport> {
  const { entry, fields, messages } = item;
  const file = relativePath(destination.settings.cwd, place.path);
  const facts = { file, slug: place.slug, type: entry.type, title: fields.title, status: fields.status };
  if (place.exists) {
    const text = `the item has no line in ${SEEN_FILE}, but its file is still here. To import it again, delete both.`;
    return { ...facts, action: 'unchanged', messages: [message('info', 'already-imported', text)] };
  }
  const report: PostReport = { ...facts, action: 'created', date: entry.date, messages };
  try {
    await writeItem(destination, item, place, report);
  } catch (error) {
    if (error instanceof InterruptedError) throw error;
    // One odd item must not keep the others from being imported, in this run and in every later one.
    const text = `the item could not be converted: ${error instanceof Error ? error.message : error}. Copy it by hand.`;
    messages.push(error instanceof BlogError ? error.toMessage() : message('error', 'unexpected', text));
    report.action = 'failed';
  }
  return report;
}
