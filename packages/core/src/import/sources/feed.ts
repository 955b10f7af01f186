import { BlogError, type Message, message } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { parseFeed } from 'feedsmith';
import { escapeAttribute } from '../../render/html/escape.ts';
import { otherCalendar } from '../../source/front-matter/date.ts';
import type { Item, Source } from '../item.ts';
import { type FeedItem, feedItems } from './feed-formats.ts';
import {
  hashOf,
  itemKey,
  matchesSearch,
  oneLine,
  ownExcerpt,
  plainText,
  readDate,
  slugOf,
  termNamed,
  webAddress,
} from './values.ts';

const TITLE_LENGTH = 60;
const MAX_TERMS = 100;
/** What may come before the root element, and a document type with its declarations. */
const DOCTYPE = /^((?:\s|<\?[^>]*>|<!--(?:(?!-->).){0,5000}-->){0,200})<!DOCTYPE[^[>]*(\[.*?\]\s*)?>/is;
const NO_POST = /^(?:comment|settings|template|trash)$/;

/** Reads an RSS, Atom or JSON feed. `address` is where it came from, unless it is a file. */
export function readFeed(text: string, name: string, address: string | undefined, search?: string): Source {
  const messages: Message[] = [];
  // No entity is expanded, so none can be fetched or grow.
  if (DOCTYPE.exec(text)?.[2]?.includes('<!ENTITY'))
    messages.push(message('warning', 'xml-entities', `${name} defines XML entities. They stay as text, like &name;.`));
  const { home, items: all } = feedItems(parse(withKinds(text.replace(DOCTYPE, '$1')), name));
  const found = all.filter(({ kind = '' }) => !NO_POST.test(kind));
  const note = `${all.length - found.length} entries are not imported: they are comments, settings, templates or trash.`;
  if (found.length < all.length) messages.push(message('info', 'not-imported', note));
  const site = webAddress(home, address);
  // The query of a feed's address may be a secret.
  const base = address?.replace(/[?#].*/, '') ?? site;
  const linked = found.map((item) => {
    const own = webAddress(item.base, base) ?? base;
    return { ...item, link: webAddress(item.link, own), base: item.base ? own : (webAddress(item.link, own) ?? own) };
  });
  // Some feeds give many items one id, or one link.
  const sameId = groupBy(linked, ({ id, link }) => id ?? link);
  const items = linked.map((item) => {
    const host = URL.parse(item.link ?? site ?? address ?? '')?.host ?? '';
    const twins = sameId.get(item.id ?? item.link) ?? [];
    const isShared = twins.some(({ link, title }) => link !== item.link || (!item.id && title !== item.title));
    const unique = isShared ? (item.id ? item.link : undefined) : (item.id ?? item.link);
    const key = itemKey(unique ?? hashOf(`${item.title}\n${item.date}\n${item.title ? '' : item.html}`), host);
    return toItem(item, key, search);
  });
  const byEntry = new Map(items.map((item) => [item.entry, item]));
  return {
    entries: [...byEntry.keys()],
    read: (entries) => entries.flatMap((entry) => byEntry.get(entry) ?? []),
    messages,
  };
}

/** Blogger's newer export, from Google Takeout, has elements of its own where the older has a category. */
function withKinds(text: string): string {
  if (!text.includes('<blogger:type>')) return text;
  return text.replace(/<entry>.*?<\/entry>/gs, (entry) => {
    const isTrash = /<blogger:status>\w*TRASHED</.test(entry);
    const kind = isTrash ? 'trash' : (/<blogger:type>(\w+)</.exec(entry)?.[1]?.toLowerCase() ?? 'post');
    const path = /<blogger:filename>([\w/.-]+)</.exec(entry)?.[1];
    return entry.replace(
      '<entry>',
      `<entry><category scheme="#kind" term="${kind}"/>${path ? `<link href="${path}"/>` : ''}`,
    );
  });
}

function parse(text: string, name: string): ReturnType<typeof parseFeed<string>> {
  const broken = (reason: string): BlogError =>
    new BlogError('not-a-feed', `${name} ${reason}. Name an RSS, Atom or JSON feed, a WordPress export, or a site.`);
  let feed: ReturnType<typeof parseFeed<string>>;
  try {
    feed = parseFeed(text);
  } catch {
    throw broken('cannot be read as a feed');
  }
  // The parser takes half a document, whose last item would be imported with half of its text and never again.
  if (feed.format !== 'json' && !/<\/(?:[\w-]+:)?(?:rss|feed|rdf)\s*>/i.test(text))
    throw new BlogError('cut-short', `${name} ends in the middle. Try again, or download it again.`);
  return feed;
}

function toItem(item: FeedItem, key: string, search: string | undefined): Item {
  const { link, base, summary = '' } = item;
  const html = item.html || summary;
  const title =
    oneLine(item.title) || firstWords(plainText(html.slice(0, 5000).replace(/<[^<>]*>?/g, ' '))) || 'Untitled';
  const date = readDate(item.date);
  const messages: Message[] = [];
  if (item.date && !date)
    messages.push(
      message(
        'warning',
        'invalid-date',
        `the date "${oneLine(item.date).slice(0, 80)}" is not understood. Add \`date\` to the file.`,
      ),
    );
  const calendar = otherCalendar(date ?? '');
  if (calendar) messages.push(message('warning', 'other-calendar', calendar));
  const terms = (names: (string | undefined)[] = []): Item['fields']['tags'] =>
    [...new Set(names.map(plainText))].filter(Boolean).slice(0, MAX_TERMS).map(termNamed);
  const files = item.files.flatMap(({ url, type = '' }) => {
    const address = webAddress(url, base);
    return address ? { address, kind: type.replace(/\/.*/s, '') } : [];
  });
  const cover = webAddress(item.image, base) ?? files.find(({ kind }) => kind === 'image')?.address;
  const attached = files
    .filter(({ address, kind }) => kind !== 'image' && !html.includes(address))
    .map(({ address, kind }) => {
      const url = escapeAttribute(address);
      return kind === 'audio' || kind === 'video' ? `<${kind} src="${url}"></${kind}>` : `<a href="${url}">${url}</a>`;
    });
  return {
    entry: {
      key,
      type: item.kind === 'page' ? 'page' : 'post',
      slug: slugOf(item.path?.replace(/.*\/|\.html$/g, ''), title),
      date,
      isFilteredOut: !matchesSearch(search, title, html),
    },
    fields: {
      title,
      status: 'draft',
      source: link,
      aliases: item.path && item.kind ? [item.path] : undefined,
      excerpt: ownExcerpt(plainText(summary), html),
      categories: terms(item.categories),
      tags: terms(item.tags),
    },
    cover: cover ? { url: cover } : undefined,
    html: [html, ...new Set(attached)].join('\n\n'),
    base,
    messages,
  };
}

function firstWords(text: string): string {
  const characters = [...text];
  if (characters.length <= TITLE_LENGTH) return text;
  return `${characters
    .slice(0, TITLE_LENGTH)
    .join('')
    .replace(/ \S{0,20}$/, '')}…`;
}
