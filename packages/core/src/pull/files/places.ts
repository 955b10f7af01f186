import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { decodeHTMLStrict } from 'entities/decode';
import { fromPath } from '../../project/identity.ts';
import { folderForNewFiles } from '../../source/files/content-folder.ts';
import { siteSlug, slugify } from '../../source/slug.ts';
import { currentPost, type PostFile } from '../../sync/read-only.ts';
import { defaultLanguage, shownLanguage } from '../../wordpress/languages.ts';
import { readPostsById } from '../../wordpress/posts.ts';
import type { Post } from '../../wordpress/resources.ts';
import { decodeSlug } from '../../wordpress/slugs.ts';
import type { Pull, PulledPost } from '../pull-run.ts';
import type { Selection } from '../select.ts';
import { safeName } from './folder.ts';
import { foldersWithoutFile, folderUnder } from './tree-folders.ts';

/** By ID, the place of each selected post and of each post that has a file. */
export async function placePosts(
  pull: Pull,
  selected: Selection['posts'],
  postFiles: PostFile[],
): Promise<Map<number, PulledPost>> {
  const places = new Map<number, PulledPost>();
  for (const postFile of postFiles) {
    const post = currentPost(postFile)?.post;
    const { path, fields } = postFile.document;
    if (post && !postFile.document.tree?.generated)
      places.set(post.id, { post, type: postFile.postCache.type, path, slug: fields.slug, postFile });
  }
  const posts = await withAncestors(pull, selected);
  const types = new Map(selected.map(({ post, type }) => [post.id, type]));
  const keyOf = (place: string, language: string | undefined): string =>
    `${place} ${pull.context.languages ? language : ''}`;
  const files = postFiles.filter(({ document }) => !document.tree?.generated);
  const bare = foldersWithoutFile(pull);
  const keys = new Set(files.map(({ entry }) => keyOf(entry.identity.place, entry.language)));
  const slugPaths = new Map<number, string | undefined>();

  /** Gives a selected post its place. Returns its path of slugs, or undefined for a post without a slug. */
  const visit = (post: Post | undefined): string | undefined => {
    if (!post || post.status === 'trash') return undefined;
    if (slugPaths.has(post.id)) return slugPaths.get(post.id);
    slugPaths.set(post.id, undefined);
    const above = visit(posts.get(post.parent ?? 0));
    const parent = above ? (places.get(post.parent ?? 0) ?? above) : undefined;
    const under = (slug: string): string => (above ? `${above}/${slug}` : slug);
    const type = types.get(post.id);
    let place = places.get(post.id);
    if (place) Object.assign(place, { post: { ...place.post, ...post }, parent });
    else if (type) {
      const language = languageOf(pull, post);
      const isFree = (slug: string): boolean =>
        keys.size < keys.add(keyOf(fromPath(type.name, under(slug), language).place, language)).size;
      const slug = firstOf(ownSlug(post), post.id, isFree);
      const usual = folderFor(pull, type.base, language);
      const inTree = type.hierarchical
        ? (bare.get(post.id) ?? bare.get(post.parent ?? 0) ?? folderUnder(pull, parent ?? '', usual))
        : undefined;
      const folder =
        inTree ?? (typeof parent === 'object' && !parent.postFile ? parent.path.replace(/\.md$/, '') : usual);
      const name = firstOf(bare.has(post.id) ? 'index' : safeName(slug, String(post.id)), post.id, (each) => {
        const path = join(folder, `${each}.md`);
        return pull.folder.claim(path) && !pull.folder.has(path);
      });
      place = { post, type, path: join(folder, `${name}.md`), slug, parent, isPlacedByTree: !!inTree };
      places.set(post.id, place);
    }
    const slug = place?.slug ?? decodeSlug(post.slug);
    slugPaths.set(post.id, slug ? under(slug) : undefined);
    return slugPaths.get(post.id);
  };
  // Drafts may share a slug with each other and with a live post, which then keeps it.
  const rank = ({ slug, status }: Post): number => (slug ? Number(status === 'draft' || status === 'pending') : 2);
  for (const { post } of selected.toSorted((a, b) => rank(a.post) - rank(b.post))) visit(post);
  return places;
}

/** A post's language: the one that Polylang shows, or else one that the config gives to the site. */
export function languageOf({ settings, target, context, site }: Pull, post: Post): string {
  const own =
    context.languages && (shownLanguage(context.languages, post, site.url) ?? defaultLanguage(context.languages));
  if (own) return own;
  const { languages = [] } = target;
  return languages.includes(settings.defaultLanguage)
    ? settings.defaultLanguage
    : (languages[0] ?? settings.defaultLanguage);
}

/** A draft has no slug until it is published. */
function ownSlug({ slug, title, type, id }: Post): string {
  const given = decodeSlug(slug).replaceAll('/', '-');
  return (siteSlug(given) && given) || siteSlug(slugify(decodeHTMLStrict(title ?? ''))) || `${type}-${id}`;
}

function firstOf(name: string, id: number, accept: (name: string) => boolean): string {
  for (let count = 0; ; count++) {
    const candidate = [name, count > 0 && id, count > 1 && count].filter(Boolean).join('-');
    if (accept(candidate)) return candidate;
  }
}

/** In the content folder each type has a folder. In any other folder that the user names, posts go directly. */
function folderFor({ folder, settings }: Pull, base: string, language: string): string {
  const isContent = folder.path === folderForNewFiles(settings);
  const path = base === 'posts' && !isContent ? folder.path : join(folder.path, safeName(base, 'type'));
  const inLanguage = join(path, safeName(language, 'language'));
  return existsSync(inLanguage) ? inLanguage : path;
}

async function withAncestors({ client }: Pull, selected: Selection['posts']): Promise<Map<number, Post>> {
  const posts = new Map(selected.map(({ post }) => [post.id, post]));
  for (const type of new Set(selected.map((each) => each.type))) {
    let level = selected.filter((each) => each.type === type).map(({ post }) => post);
    while (level.length > 0) {
      const missing = level.flatMap(({ parent }) => (parent && !posts.has(parent) ? parent : []));
      level = (await readPostsById(client, type, missing, ['-excerpt'])).filter(({ id }) => !posts.has(id));
      for (const post of level) posts.set(post.id, post);
    }
  }
  return posts;
}
