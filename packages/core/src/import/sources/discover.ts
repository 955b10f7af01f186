import { decodeHTMLAttribute } from 'entities/decode';
import type { Download } from '../../http/guarded-downloader.ts';
import { ATTRIBUTE } from '../../render/html/tokens.ts';
import { wpcomName } from '../../wordpress/connection/wpcom.ts';
import { webAddress } from './values.ts';

const FEED_TYPE = /^application\/(?:(?:rss|atom|rdf)\+xml|feed\+json)/i;
/** Where the common generators put a feed that their theme does not announce. */
const USUAL_PATHS = ['feed/', 'feed.xml', 'index.xml', 'atom.xml', 'rss.xml', 'feed.json'];
const MAX_ANNOUNCED = 3;

export interface Discovered {
  /** WordPress's list of posts, if the page is the home of such a site. */
  posts?: URL;
  /** The likeliest first. */
  feeds: string[];
}

/** The address of WordPress's list of posts, if `url` is that or the root of its API. */
export function postsRoute(url: URL): URL | undefined {
  const hosted = wpcomName(url);
  if (hosted) return new URL(`/wp/v2/sites/${hosted}/posts`, url);
  const route = new URL(url);
  const parameter = url.searchParams.get('rest_route');
  if (parameter !== null) {
    if (/^\/(?:wp\/v2\/?)?$/.test(parameter)) route.searchParams.set('rest_route', '/wp/v2/posts');
    return route;
  }
  route.pathname = url.pathname.replace(/\/wp-json(?:\/wp\/v2)?\/?$/, '/wp-json/wp/v2/posts');
  return /\/wp\/v2\/(?:sites\/[^/]+\/)?posts\/?$/.test(route.pathname) ? route : undefined;
}

/** Where a web page says that its posts are. */
export function discover({ url, headers }: Download, html: string): Discovered {
  const links = [...html.matchAll(/<link\s[^<>]{0,2000}>/gi)].map(([tag]) => attributesOf(tag));
  const announced = /<([^<>]+)>;\s*rel="https:\/\/api\.w\.org\/"/.exec(headers.link ?? '')?.[1];
  const api = URL.parse(
    webAddress(announced ?? links.find(({ rel }) => rel === 'https://api.w.org/')?.href, url.href) ?? '',
  );
  const folder = url.pathname.replace(/\/?$/, '/');
  // On a category's or an author's page, the user wants that page's feed and not the whole site.
  const isHome = api?.pathname.replace(/(?:index\.php\/?)?(?:wp-json\/?)?$/, '') === folder && !url.search;

  const isOwn = (feed: string): number =>
    Number(feed.startsWith(url.origin + folder) && feed.includes(url.search.slice(1)));
  const feeds = links
    .filter(
      ({ rel = '', type = '', href = '' }) =>
        /\balternate\b/i.test(rel) && (FEED_TYPE.test(type) || /feed\.json$/.test(href)),
    )
    .flatMap(({ href }) => webAddress(href, url.href) ?? [])
    .filter((feed) => !/\/comments\/(?:feed|default)|feed=comments/.test(feed))
    .sort((a, b) => isOwn(b) - isOwn(a))
    .slice(0, MAX_ANNOUNCED);
  const base = /\.\w+$/.test(url.pathname) ? url : url.origin + folder;
  return {
    posts: api && isHome ? postsRoute(api) : undefined,
    feeds: feeds.length > 0 ? feeds : USUAL_PATHS.map((path) => new URL(path, base).href),
  };
}

function attributesOf(tag: string): Record<string, string | undefined> {
  const pairs = [...tag.matchAll(ATTRIBUTE)].map(([, name = '', double, single, bare]) => [
    name.toLowerCase(),
    decodeHTMLAttribute(double ?? single ?? bare ?? ''),
  ]);
  return Object.fromEntries(pairs);
}
