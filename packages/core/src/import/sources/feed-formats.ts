import type { AtomFeed, JsonFeed, MediaNs, parseFeed, RdfFeed, RssFeed } from 'feedsmith';
import { escapeText } from '../../render/html/escape.ts';
import { plainText } from './values.ts';

/** An item of any format, as the feed has it. Nothing in it has been checked. */
export interface FeedItem {
  id?: string;
  /** What Blogger says that an entry is: `post`, `page`, `comment`, `settings` or `template`. */
  kind?: string;
  link?: string;
  /** Where Blogger has the post, such as `/2010/01/name.html`. */
  path?: string;
  /** Text. */
  title?: string;
  html?: string;
  /** HTML. */
  summary?: string;
  date?: string;
  categories?: (string | undefined)[];
  tags?: string[];
  image?: string;
  /** Enclosures. `type` is a MIME type. */
  files: { url?: string; type?: string }[];
  /** `xml:base` */
  base?: string;
}

/** A feed's items, and the address of its site. */
export function feedItems({ format, feed }: ReturnType<typeof parseFeed<string>>): {
  home?: string;
  items: FeedItem[];
} {
  if (format === 'json') return { home: feed.home_page_url, items: (feed.items ?? []).map(fromJson) };
  if (format !== 'atom') return { home: feed.link, items: (feed.items ?? []).map((item) => fromRss(item)) };
  return { home: pageOf(feed.links), items: (feed.entries ?? []).map((entry) => fromAtom(entry, feed.xml?.base)) };
}

function fromRss(item: RssFeed.Item<string> & RdfFeed.Item<string>): FeedItem {
  const { guid, dc, media } = item;
  const isPage = guid?.isPermaLink !== false && /^https?:/.test(guid?.value ?? '');
  return {
    id: guid?.value ?? item.rdf?.about,
    link: item.link ?? (isPage ? guid?.value : undefined),
    title: plainText(item.title ?? dc?.titles?.[0]),
    html: item.content?.encoded,
    summary: item.description ?? dc?.descriptions?.[0],
    date: item.pubDate ?? dc?.dates?.[0] ?? item.atom?.published ?? item.atom?.updated,
    categories: [...(item.categories ?? []).map(({ name }) => name), ...(dc?.subjects ?? [])],
    image: imageOf(media) ?? item.itunes?.image,
    files: item.enclosures ?? [],
    base: item.xml?.base,
  };
}

function fromAtom(entry: AtomFeed.Entry<string>, feedBase: string | undefined): FeedItem {
  const { content, summary, title, links = [], media } = entry;
  const isHtml = (type = 'text'): boolean => type.includes('html');
  const htmlOf = (part: { value?: string; type?: string } | undefined): string | undefined =>
    isHtml(part?.type) ? part?.value : textToHtml(part?.value);
  const bases = [feedBase, entry.xml?.base, content?.xml?.base].flatMap((base) => base ?? []);
  return {
    id: entry.id,
    path: /^tag:blogger/.test(entry.id ?? '')
      ? /\/(?:\d{4}\/\d\d|p)\/[\w-]+\.html$/.exec(pageOf(links) ?? '')?.[0]
      : undefined,
    kind: entry.categories?.find(({ scheme }) => scheme?.endsWith('#kind'))?.term?.replace(/.*#/, ''),
    link: pageOf(links) ?? content?.src ?? (/^https?:/.test(entry.id ?? '') ? entry.id : undefined),
    title: isHtml(title?.type) ? plainText(title?.value) : title?.value,
    html: htmlOf(content),
    summary: htmlOf(summary ?? media?.groups?.[0]?.description),
    date: entry.published ?? entry.updated,
    // Blogger marks the kind of each entry with a category.
    categories: entry.categories
      ?.filter(({ scheme }) => !scheme?.endsWith('#kind'))
      .map(({ label, term }) => label ?? term),
    image: imageOf(media),
    files: links.filter(({ rel }) => rel === 'enclosure').map(({ href, type }) => ({ url: href, type })),
    base: bases.length > 0 ? bases.reduce((outer, inner) => URL.parse(inner, outer)?.href ?? inner) : undefined,
  };
}

function fromJson(item: JsonFeed.Item<string>): FeedItem {
  return {
    id: item.id,
    link: item.url ?? item.external_url,
    title: item.title,
    html: item.content_html ?? textToHtml(item.content_text),
    summary: textToHtml(item.summary),
    date: item.date_published ?? item.date_modified,
    tags: item.tags,
    image: item.image ?? item.banner_image,
    files: (item.attachments ?? []).map(({ url, mime_type }) => ({ url, type: mime_type })),
  };
}

function pageOf(links: AtomFeed.Link<string>[] = []): string | undefined {
  return links.find(({ rel = 'alternate' }) => rel === 'alternate')?.href;
}

/** WordPress.com lists the author's avatar among an item's media. */
function imageOf(media: MediaNs.ItemOrFeed | undefined): string | undefined {
  const groups = media ? [media, ...(media.groups ?? [])] : [];
  const pictures = groups
    .flatMap(({ contents = [] }) => contents)
    .filter(({ medium, type }) => (medium ?? type)?.startsWith('image'));
  return [...pictures, ...groups.flatMap(({ thumbnails = [] }) => thumbnails)]
    .map(({ url }) => url)
    .find((url) => url && !url.includes('gravatar.com/'));
}

function textToHtml(text: string | undefined): string | undefined {
  const paragraphs = text?.trim().split(/\n\s*\n/);
  return paragraphs?.map((lines) => `<p>${escapeText(lines).replace(/\n+/g, '<br>')}</p>`).join('');
}
