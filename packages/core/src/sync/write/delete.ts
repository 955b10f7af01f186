import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import {
  BlogError,
  createReport,
  type PostReport,
  type Report,
  type Settings,
  siteFlag,
  UsageError,
} from '@blog/shared';
import { fromPath, type Identity, identityOf } from '../../project/identity.ts';
import { type Catalog, createCatalog } from '../../source/catalog.ts';
import { type Document, outlineOf } from '../../source/document.ts';
import { diskSpelling } from '../../source/files/disk-spelling.ts';
import { singleSite, sitesFor } from '../../source/sites.ts';
import { type Client, ignoreRefusal } from '../../wordpress/client.ts';
import type { SiteOptions } from '../../wordpress/connect.ts';
import { withClient } from '../../wordpress/connect.ts';
import { hasPolylang, readLanguages } from '../../wordpress/plugins/polylang.ts';
import { postFacts } from '../../wordpress/post-report.ts';
import { readPostsById } from '../../wordpress/posts.ts';
import type { Post, PostType, Site } from '../../wordpress/resources.ts';
import { readSite } from '../../wordpress/site.ts';
import { findType, readTypes } from '../../wordpress/types.ts';
import { slugsOf } from '../read/match/post-index.ts';
import { findSiteIdentities, otherSlugsOf } from '../read/match/site-identity.ts';
import { SiteIndex } from '../read/match/site-index.ts';
import { HiddenPosts } from '../read/site/hidden-posts.ts';
import { PostCache } from '../read/site/post-cache.ts';
import { projectHash } from '../read/stamp/stamp.ts';
import { Journal } from './journal/journal.ts';
import { type TrashResult, trashPosts } from './send/trash.ts';

export interface DeleteOptions extends SiteOptions {
  /** For a slug; a file names its own. */
  type?: string;
  dryRun?: boolean;
}

/** Moves the post with an ID or a slug, or the post of a file, to the trash. */
export async function deletePost(
  which: string | number,
  settings: Settings,
  options: DeleteOptions = {},
): Promise<Report> {
  const { dryRun = false } = options;
  const slugOrFile = String(which);
  const path = /\.(mdx?|markdown|html)$/i.test(slugOrFile)
    ? diskSpelling(resolve(settings.cwd, slugOrFile))
    : undefined;
  if (path && !existsSync(path))
    throw new UsageError('not-found', `${slugOrFile} does not exist. If the file is gone, give the post's slug.`);
  const catalog = createCatalog(settings, path ? [path] : []);
  const read = path ? catalog.read(path) : undefined;
  const document = read && outlineOf(read);
  if (read && !document)
    return createReport([{ file: read.file, action: 'failed', messages: read.messages }], [], dryRun);
  const [taker, other] = document ? sitesFor(document, settings) : [];
  const target = singleSite(settings, options.site ?? (other ? undefined : taker?.name));

  const journal = new Journal(dryRun ? undefined : settings.root, 'delete');
  const report = await withClient(target, options, async (client) => {
    const byName = async (): Promise<{ type: PostType; post: Post }> => {
      const [site, type] = await Promise.all([readSite(client), typeOnSite(client, document, options.type)]);
      const identity = document
        ? identityOf(document, catalog)
        : fromPath(type.name, slugOrFile, settings.defaultLanguage);
      const siteUrl = target.connection?.url ?? '';
      return {
        type,
        post: await findPost(client, site, type, identity, { catalog, settings, siteUrl, site: target.name }),
      };
    };
    const { type, post } = await (typeof which === 'number' ? findById(client, which, options.type) : byName());
    const site = await readSite(client);
    const file = document?.file;
    const [result] = (
      dryRun
        ? [{ post, messages: [] }]
        : await trashPosts({ client, site, target, journal }, type, [{ post, file }], false)
    ) as [TrashResult];
    const done: PostReport = {
      file,
      ...postFacts(post),
      site: target.name,
      action: 'trashed',
      status: 'trash',
      messages: result.messages,
    };
    return createReport(
      [
        'error' in result
          ? { ...done, action: 'failed', status: post.status, messages: [result.error.toMessage()] }
          : done,
      ],
      [],
      dryRun,
    );
  });
  return journal.close(report);
}

async function findById(client: Client, id: number, given?: string): Promise<{ type: PostType; post: Post }> {
  for (const type of given ? [await findType(client, given)] : await readTypes(client)) {
    const [post] = (await readPostsById(client, type, [id]).catch(ignoreRefusal)) ?? [];
    if (post?.status === 'trash') throw alreadyTrashed(`${type.name} ${id}`);
    if (post) return { type, post };
  }
  throw new BlogError(
    'not-found',
    `the site has no ${given ?? 'post'} ${id} that this user may edit. \`blog list\` shows the IDs.`,
  );
}

function alreadyTrashed(what: string): BlogError {
  return new BlogError('already-trashed', `${what} is in the trash already. Only wp-admin deletes it for good.`);
}

async function typeOnSite(client: Client, document: Document | undefined, given = 'post'): Promise<PostType> {
  if (!document?.optionalType) return findType(client, document?.fields.type ?? given);
  return (await readTypes(client)).find(({ name }) => name === document.optionalType) ?? findType(client, 'post');
}

async function findPost(
  client: Client,
  site: Site,
  type: PostType,
  identity: Identity,
  project: { catalog: Catalog; settings: Settings; siteUrl: string; site?: string },
): Promise<Post> {
  const postCache = new PostCache(type, [], new HiddenPosts(project.settings.root, project.siteUrl, type.name));
  const options = {
    project: projectHash(project.settings.project),
    multilingual: hasPolylang(site),
    coversProject: false,
  };
  const [languages] = await Promise.all([
    readLanguages(client, site),
    postCache.readSlugs(client, [...slugsOf([identity]), ...otherSlugsOf([identity])]),
  ]);
  const known = { ...options, languages, catalog: project.catalog, postCaches: new Map([[type.name, postCache]]) };
  const index = new SiteIndex(await findSiteIdentities(client, [identity], known), { ...known, takes: () => true });
  const entry = index.entryOf(identity);
  await index.lookUp(client, site);
  const post = postCache.withText(entry.found?.post.id)?.post;
  const what = `${type.name} "${identity.slug}"`;
  if (post?.status === 'trash') throw alreadyTrashed(what);
  if (post && identity.document && entry.matchedBySlugOnly) {
    throw new BlogError(
      'foreign-post',
      `${what} was not published from this file. To trash it all the same, run \`blog delete --id ${post.id}${siteFlag(project.site)}\`.`,
    );
  }
  if (post) return post;
  if (entry.notEditable)
    throw new BlogError('not-editable', `the user may not edit ${what}. Delete it as its author or as an Editor.`);
  throw new BlogError(
    'not-found',
    `the site lists no ${what}, or several. \`blog list\` shows its posts. An ID goes after --id; for a page add --type page, and its parents as in about/team. A theme or plugin may also hide it from lists.`,
  );
}
