import { isRecord } from './reply.ts';
import type { PostBody } from './resources.ts';

/** Where a value lives in a post, under REST's keys: `['title']`, `['meta', 'colour']`. */
export type Path = readonly [string, ...string[]];

export function valueAt(post: PostBody, path: Path): unknown {
  return path.reduce<unknown>((at, key) => (isRecord(at) && Object.hasOwn(at, key) ? at[key] : undefined), post);
}

export function bodyAt(path: Path, value: unknown): PostBody {
  return path.reduceRight((inner, key) => ({ [key]: inner }), value) as PostBody;
}

/** Merges request bodies. Later values win, and maps such as `meta` are merged by key. */
export function mergeBodies(bodies: readonly PostBody[]): PostBody {
  const merged: PostBody = {};
  for (const [key, value] of bodies.flatMap((body) => Object.entries(body))) {
    const earlier = merged[key];
    merged[key] = isRecord(value) && isRecord(earlier) ? mergeBodies([earlier, value]) : value;
  }
  return merged;
}

export function pathsOf(body: PostBody): Path[] {
  return Object.entries(body).flatMap(([key, value]): Path[] =>
    isRecord(value) ? Object.keys(value).map((inner): Path => [key, inner]) : [[key]],
  );
}
