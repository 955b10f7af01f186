import { percentDecode } from '@blog/shared';
import { formerIdentities, type Identity } from '../project/identity.ts';
import { siteSlug } from '../source/slug.ts';

/** The paths that a page at `url` had before it, or a page above it, was renamed. WordPress redirects none of them. */
export function formerPaths(identity: Identity, url: string): string[] {
  const { pathname, search } = new URL(url);
  const [current = [], ...former] = placesOf(identity);
  if (search) return [];
  const [, path = '', end = ''] = /^(.*?)(\/?)$/.exec(percentDecode(pathname)) ?? [];
  const above = path.split('/').slice(0, -current.length);
  return [...new Set(former.map((slugs) => [...above, ...slugs].join('/') + end))];
}

/** Each is the slugs from the top down. The present place comes first. */
function placesOf(identity: Identity): string[][] {
  return [identity, ...formerIdentities(identity)].flatMap(({ parent, slug }) =>
    (parent ? placesOf(parent) : [[]]).map((above) => [...above, siteSlug(slug)]),
  );
}
