import { siteSlug } from '../../../../source/slug.ts';
import type { Client } from '../../../../wordpress/client.ts';
import { readMediaBySlug } from '../../../../wordpress/media.ts';
import { readHeadsBySlug, readPostPage } from '../../../../wordpress/posts.ts';
import type { PostHead } from '../../../../wordpress/resources.ts';
import { decodeSlug } from '../../../../wordpress/slugs.ts';
import type { PostCache } from '../../../read/site/post-cache.ts';
import type { Job } from '../job.ts';

// WordPress numbers a slug that is taken. It finds that out with a query of its own, which no theme or plugin filters.

/** Slugs that WordPress numbers although no post has them. */
const RESERVED = /^(?:feed|rdf|rss2?|atom|embed|(?:page)?\d+)$/;
/** Of a long row of numbered slugs, only the last few are looked into. */
const MAX_NUMBERED = 5;

function trailingNumbers(slug: string): number {
  return /(?:-\d+)*$/.exec(slug)?.[0].split('-').length ?? 0;
}

/** The slugs that WordPress passed over for a job's new post, as the site spells them: `a` and `a-2` for `a-3`. */
export function takenSlugs({ postFile: { document, entry } }: Job): string[] {
  const [asked, stored] = [siteSlug(document.fields.slug), decodeSlug(entry.found?.post.slug ?? '')];
  const [, base, number] = /^(.+)-(\d+)$/.exec(stored) ?? [];
  // A plugin may spell a slug in its own way, with a number that counts nothing.
  if (!base || trailingNumbers(stored) <= trailingNumbers(asked) || Number(number) < 2) return [];
  const count = Math.min(Number(number) - 2, MAX_NUMBERED);
  const numbered = Array.from({ length: count }, (_, index) => `${base}-${Number(number) - 1 - index}`);
  // WordPress shortens a long slug to make room for the number.
  return [asked.startsWith(base) ? asked : base, ...numbered];
}

function isAccountedFor({ postFile: { postCache, entry } }: Job, slug: string): boolean {
  return RESERVED.test(slug) || !!postCache.withSlug(slug, entry.found?.post.parent);
}

export interface SlugHolders {
  /** The taken slugs for which no list shows a reason. */
  unexplained: string[];
  /** The public post with the file's slug, if the user may not edit it. */
  notEditable?: PostHead;
}

/** Finds out what has the slugs that a job's new post did not get. Posts that it reads go into `fresh`. */
export async function readSlugHolders(client: Client, job: Job, fresh: PostCache): Promise<SlugHolders> {
  const { postCache: known, entry } = job.postFile;
  const { type } = known;
  const parent = entry.found?.post.parent;
  const holders: SlugHolders = { unexplained: [] };
  for (const [index, slug] of takenSlugs(job).entries()) {
    if (isAccountedFor(job, slug) || fresh.withSlug(slug, parent)) continue;
    const params = { slug, ...(parent !== undefined && { parent }) };
    const { items, total } = await readPostPage(client, type, { params, fields: fresh.fields }, 1);
    for (const post of items) fresh.set(post);
    if (fresh.withSlug(slug, parent)) continue;
    if (total > items.length) {
      // WordPress counts the posts that the user may not edit, such as another author's draft.
      const heads = index === 0 ? await readHeadsBySlug(client, type, [slug], 'public') : [];
      holders.notEditable ??= heads.find((head) => head.parent === parent);
    } else if (!type.hierarchical || (await readMediaBySlug(client, [slug])).length === 0) {
      holders.unexplained.push(slug);
    }
  }
  return holders;
}
