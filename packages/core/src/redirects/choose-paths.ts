import { type Message, message, percentDecode } from '@blog/shared';
import { pathKey } from '../source/origin/old-addresses.ts';

export interface MovedPost {
  file: string;
  /** Its URL on the site. */
  url: string;
  /** Its own old address first. */
  oldPaths: string[];
}

export interface ChosenPaths {
  redirects: string[];
  messages: Message[];
}

/** A rule for one of these would take a part of WordPress itself away. */
const RESERVED = /^\/(?:wp-(?:admin|content|includes|json)(?:\/|$)|[\w-]+\.php(?:\/|$)|feed\/?$)/i;

/**
 * The old paths that each post gets a rule for. No rule starts at a path that is in use on the site, so none can lead
 * to another rule, let alone back to itself. `liveUrls` are those of the site's posts besides these.
 */
export function choosePaths(posts: MovedPost[], liveUrls: string[]): ChosenPaths[] {
  const inUse = new Set([...liveUrls, ...posts.map(({ url }) => url)].map(keyOfUrl));
  const owners = new Map<string, MovedPost>();
  const claims = [
    ...posts.flatMap((post) => post.oldPaths.slice(0, 1).map((path) => ({ post, path }))),
    ...posts.flatMap((post) => post.oldPaths.slice(1).map((path) => ({ post, path }))),
  ];
  for (const { post, path } of claims) if (!owners.has(pathKey(path))) owners.set(pathKey(path), post);

  const whyNot = (post: MovedPost, path: string): string | undefined => {
    const owner = owners.get(pathKey(path));
    if (/[\p{Cc}\p{Cs}\u2028\u2029]/u.test(path)) return 'it holds a control character. Correct it';
    if (path.includes('?')) return 'it has a query, and the rules match paths only. Add this one by hand';
    if (RESERVED.test(path)) return 'WordPress needs that address. Remove it';
    if (inUse.has(keyOfPath(path))) return 'the site has another page there. Move that page, or remove the alias';
    return owner === post ? undefined : `it is also an address of ${owner?.file}. Remove it from one of them`;
  };
  return posts.map((post) => {
    const moved = post.oldPaths.filter((path) => keyOfPath(path) !== keyOfUrl(post.url));
    const verdicts = moved.map((path) => ({ path, problem: whyNot(post, path) }));
    return {
      redirects: verdicts.flatMap(({ path, problem }) => (problem ? [] : path)),
      messages: verdicts.flatMap(({ path, problem }) =>
        problem ? message('warning', 'no-redirect', `${JSON.stringify(path)} gets no redirect: ${problem}.`) : [],
      ),
    };
  });
}

/** WordPress and the Redirection plugin ignore letter case. */
function keyOfPath(path: string): string {
  return pathKey(path.toLowerCase());
}

function keyOfUrl(url: string): string {
  return keyOfPath(percentDecode(new URL(url).pathname));
}
