import { percentDecode } from '@blog/shared';

export interface AddressedPost {
  url: string;
  /** Old paths, decoded. */
  redirects?: string[];
}

/** `www.` is left out, since WordPress sends one spelling to the other. */
export function hostKey(host: string): string {
  return host.toLowerCase().replace(/^www\.|:\d+$/g, '');
}

function pathKey(path: string): string {
  return path
    .toLowerCase()
    .normalize('NFC')
    .replace(/\/(?:index\.html)?$/, '');
}

/** Makes a function that finds the post at a host and a path, as Analytics reports them. */
export function addressMatcher<Post extends AddressedPost>(
  posts: Post[],
): (host: string, address: string) => Post | undefined {
  const byPath = new Map<string, { post: Post; query: [string, string][] }[]>();
  const add = (post: Post, path: string, query: [string, string][]): void => {
    const key = `${hostKey(new URL(post.url).hostname)} ${pathKey(path)}`;
    byPath.set(key, [...(byPath.get(key) ?? []), { post, query }]);
  };
  for (const post of posts) {
    const { pathname, searchParams } = new URL(post.url);
    add(post, percentDecode(pathname), [...searchParams]);
  }
  for (const post of posts) for (const path of post.redirects ?? []) add(post, path, []);
  // With plain permalinks (`/?p=12`) only the query tells posts apart, so the address that asks for most comes first.
  for (const candidates of byPath.values()) candidates.sort((a, b) => b.query.length - a.query.length);

  return (host, address) => {
    const [, written = '', search] = /^([^?#]*)(\?[^#]*)?/.exec(address) ?? [];
    const path = pathKey(percentDecode(written));
    const params = new URLSearchParams(search);
    const at = (key: string): Post | undefined =>
      byPath
        .get(`${hostKey(host)} ${key}`)
        ?.find(({ query }) => query.every(([name, value]) => params.get(name) === value))?.post;
    // `/trip/2/` is the second page of `/trip/`.
    return at(path) ?? at(path.replace(/(?<=.)\/\d\d?$/, ''));
  };
}
