import { existsSync, statSync } from 'node:fs';
import { open, readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { BlogError, InterruptedError, message, UsageError } from '@blog/shared';
import { type Download, type GuardedDownloader, shownAddress } from '../../http/guarded-downloader.ts';
import { isLoopback } from '../../http/loopback.ts';
import { fileProblem } from '../../source/paths.ts';
import { wpcomEndpoint } from '../../wordpress/connection/wpcom.ts';
import type { ImportOptions, Source } from '../item.ts';
import { discover, postsRoute } from './discover.ts';
import { brokenTextWarning, decodeAll, decoderFor, guessWarning } from './encoding.ts';
import { openExport } from './export.ts';
import { readFeed } from './feed.ts';
import { openRestApi } from './rest-api.ts';

const MAX_FEED_MEGABYTES = 64;
const HEAD_BYTES = 64 * 1024;
const FEED = {
  accept: 'application/rss+xml, application/atom+xml, application/feed+json, */*;q=0.8',
  maxMegabytes: MAX_FEED_MEGABYTES,
};

export interface LocalFile {
  path: string;
  /** As the user typed it. */
  name: string;
}

/** What the user named. A file wins over an address without a scheme, such as `example.com`. */
export function readLocation(from: string, cwd: string): URL | LocalFile {
  const hasScheme = /^https?:\/\//i.test(from);
  const path = resolve(cwd, from);
  if (!hasScheme && existsSync(path)) {
    if (statSync(path).isFile()) return { path, name: from };
    throw new UsageError('not-a-file', `${from} is not a file. Name a feed, a WordPress export, or an address.`);
  }
  const isHost =
    /^(?:[\p{L}\d-]+(?:\.[\p{L}\d-]+)+(?<!\.(?:xml|rss|atom|json|wxr|rdf|zip|gz|txt|md))|localhost)(?::\d+)?(?:\/|$)/iu.test(
      from,
    );
  const url = hasScheme ? URL.parse(from) : isHost ? URL.parse(`https://${from}`) : undefined;
  if (!url)
    throw new UsageError('not-found', `${shownAddress(from)} is neither a file nor a web address. Check its spelling.`);
  return !hasScheme && isLoopback(url.hostname) ? new URL(`http://${from}`) : url;
}

/** Where BLOG_WPCOM_URL replaces that service, the home of NAME.wordpress.com is read there. */
export function onWpcom(location: URL | LocalFile, wpcomUrl: string | undefined): URL | LocalFile {
  const isHome = location instanceof URL && location.hostname.endsWith('.wordpress.com') && location.pathname === '/';
  return wpcomUrl && isHome ? new URL(`wp/v2/sites/${location.hostname}/posts`, wpcomEndpoint({ wpcomUrl })) : location;
}

export function openSource(
  location: URL | LocalFile,
  downloader: GuardedDownloader,
  options: ImportOptions,
): Promise<Source> {
  return location instanceof URL ? openAddress(location, downloader, options) : openFile(location, options);
}

/** Its version stands before the first item, so no item's text can make a feed pass for an export. */
function isExport(text: string): boolean {
  return text
    .slice(0, HEAD_BYTES)
    .split(/<(?:item|entry)[\s>]|^\s*\{/, 1)
    .join()
    .includes('<wp:wxr_version>');
}

async function openFile(file: LocalFile, options: ImportOptions): Promise<Source> {
  const { path, name } = file;
  const handle = await open(path).catch((error: unknown) => {
    throw new BlogError('unreadable', `${name} cannot be read: ${fileProblem(error)}.`);
  });
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(HEAD_BYTES)).finally(() => handle.close());
  const head = buffer.subarray(0, bytesRead);
  if (/^(?:504b0304|1f8b)/.test(head.toString('hex', 0, 4)))
    throw new BlogError('not-a-feed', `${name} is an archive. Unpack it, and name the XML file.`);
  if (isExport(decodeAll(head, decoderFor(head, name))))
    return openExport(path, name, () => decoderFor(head, name), options);
  if (statSync(path).size > MAX_FEED_MEGABYTES * 1024 * 1024)
    throw new BlogError(
      'too-large',
      `${name} is no WordPress export, and a feed may have ${MAX_FEED_MEGABYTES} MB at most. Split it.`,
    );
  return feedOf(await readFile(path), name, options);
}

function feedOf(bytes: Buffer, name: string, { search }: ImportOptions, download?: Download): Source {
  const contentType = download?.headers['content-type'];
  const decoder = decoderFor(bytes, name, contentType);
  const text = decodeAll(bytes, decoder);
  if (isExport(text)) {
    const problem = `${name} is a WordPress export, whose scripts and statuses are kept. If you trust it, save it and name the file.`;
    throw new BlogError('remote-export', problem);
  }
  const source = readFeed(text, name, download?.url.href, search);
  if (text.includes('\uFFFD')) source.messages.push(brokenTextWarning(name, decoder));
  source.messages.push(...guessWarning(name, text, decoder, contentType));
  return source;
}

async function openAddress(url: URL, downloader: GuardedDownloader, options: ImportOptions): Promise<Source> {
  const route = postsRoute(url);
  if (route) return openRestApi(route, downloader, options.search);
  const name = shownAddress(url.href);
  const page = await downloader.get(url.href, FEED);
  const start = page.bytes.toString('utf8', 0, 5000);
  const isPage = /<(?:!doctype html|html|head|link|meta|body)[\s>]/i.test(
    start.split(/<(?:rss|feed|rdf:RDF)[\s>]|^\s*\{/, 1).join(),
  );
  if (!isPage) return feedOf(page.bytes, name, options, page);

  const { posts, feeds } = discover(page, page.bytes.toString());
  const failures: BlogError[] = [];
  const noteFailure = (error: unknown): undefined => {
    if (!(error instanceof BlogError) || error instanceof InterruptedError) throw error;
    failures.push(error);
  };
  // A feed has only the latest posts, and the API has all.
  const api = posts && (await openRestApi(posts, downloader, options.search).catch(noteFailure));
  if (api) return api;
  for (const feed of feeds) {
    const source = await downloader
      .get(feed, FEED)
      .then((download) => feedOf(download.bytes, shownAddress(feed), options, download))
      .catch(noteFailure);
    if (!source) continue;
    const note = `the site's REST API cannot be read, so only the posts in its feed were: ${failures[0]?.message}`;
    if (posts) source.messages.push(message('info', 'feed-only', note));
    return source;
  }
  throw new BlogError(
    'no-feed',
    `${name} is a web page, and no feed was found for it. Name the feed's address. The first try: ${failures[0]?.message}`,
  );
}
