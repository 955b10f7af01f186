import { setTimeout } from 'node:timers/promises';
import { BlogError, type Message, message, type SiteSettings } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { type Identity, identitiesOf, identityOf, withParents } from '../../../project/identity.ts';
import { hostOf } from '../../../project/remote-images.ts';
import { duplicateSlug, findSlugClashes } from '../../../project/slug-clash.ts';
import type { Document } from '../../../source/document.ts';
import { sitesFor } from '../../../source/sites.ts';
import type { Client } from '../../../wordpress/client.ts';
import { hasPolylang, readLanguages } from '../../../wordpress/plugins/polylang.ts';
import type { Post } from '../../../wordpress/resources.ts';
import { Rights, rightsOf } from '../../../wordpress/rights.ts';
import { readSite } from '../../../wordpress/site.ts';
import { unknownType } from '../../../wordpress/types.ts';
import { siteKey } from '../match/language-match.ts';
import { slugsOf } from '../match/post-index.ts';
import { findSiteIdentities, otherSlugsOf, withSiteType } from '../match/site-identity.ts';
import { SiteIndex } from '../match/site-index.ts';
import { MediaCache } from '../site/media-cache.ts';
import { PostCache } from '../site/post-cache.ts';
import { createPostCaches } from '../site/post-types.ts';
import { Checkout } from '../stamp/checkout.ts';
import { projectHash } from '../stamp/stamp.ts';
import { loadRenderer } from './body/content.ts';
import { scanTargets } from './body/references.ts';
import type { Context, DescribeOptions, PostFile, Project } from './context.ts';
import { searchLookalikesEarly } from './lookalikes.ts';
import { readAhead } from './read-ahead.ts';
import { addTranslations } from './translations.ts';
import { siblingsOf } from './trees/order.ts';
import { readFormerPlaces, settlePages, type TreePosts } from './trees/tree-posts.ts';
import { keysOf, matchWithheldPosts, readWithheldPosts, type WithheldPost } from './withheld-posts.ts';

/** How long the first requests need to leave the machine, in milliseconds. */
const SEND_DELAY = 10;
/** Up to this many files, the renderer is loaded before it is known to be needed. */
const SMALL_RUN = 200;

export interface LoadOptions extends DescribeOptions {
  /** Make a cache for each of the site's types, not only for the types that the files have. */
  everyType?: boolean;
  /** Read the posts' excerpts even if no file has one. */
  excerpts?: boolean;
  /** The paths of the files that replace every edit on the site. */
  overwrite?: ReadonlySet<string>;
  /** By the file's path, the posts that the caller has read already. */
  knownPosts?: ReadonlyMap<string, Post>;
  /** The outlines of withheld files, whose posts are to be found too. */
  withheld?: Document[];
  /** Start to look for the posts that new files may have had under another name. */
  findsRenames?: boolean;
}

export interface MatchedFiles extends TreePosts {
  context: Context;
  /** Those of `LoadOptions.withheld` that have a post. */
  withheld: WithheldPost[];
}

/** Reads a site's set-up and finds the post of each file. Offline there is no client, and every post is new. */
export async function loadContext(
  project: Project,
  target: SiteSettings,
  client: Client | undefined,
  documents: Document[],
  options: LoadOptions = {},
): Promise<MatchedFiles> {
  const { settings, catalog } = project;
  const siteReply = client && readSite(client);
  // It is awaited further down, after work that may throw first.
  siteReply?.catch(() => undefined);

  const refused = new Map<Document, Message>();
  const files = documents.flatMap((document) => {
    try {
      return { document, identity: identityOf(document, catalog), references: scanTargets(project, target, document) };
    } catch (error) {
      if (!(error instanceof BlogError)) throw error;
      refused.set(document, error.toMessage());
      return [];
    }
  });
  const identities = files.map(({ identity }) => identity);
  const linked = files.flatMap(({ references }) => [...references.values()].flatMap(({ identity }) => identity ?? []));
  linked.push(...siblingsOf(identities, catalog));
  const wanted = [...new Set([...identities, ...linked].flatMap(withParents))];

  const hash = projectHash(settings.project);
  const involved = wanted.flatMap(({ document }) => document ?? []);
  const withheld = identitiesOf(options.withheld ?? [], catalog);
  const everyType =
    options.everyType ||
    involved.some(({ optionalType }) => optionalType) ||
    [...withheld, ...linked].some(({ type }) => type !== 'post' && type !== 'page');
  const { postCaches, taxonomies } = await createPostCaches(client, involved, settings, {
    ...options,
    everyType,
    siteUrl: target.connection?.url,
  });
  const unknown = wanted.filter((identity) => !options.knownPosts?.has(identity.document?.path ?? ''));
  const postReplies = [...groupBy(unknown, (identity) => withSiteType(identity, postCaches).type)].map(
    ([type, group]) => client && postCaches.get(type)?.readSlugs(client, [...slugsOf(group), ...otherSlugsOf(group)]),
  );
  const languagesReply = client && siteReply?.then((known) => readLanguages(client, known));
  // Loading takes about as long as the first replies, so it starts once their requests have left.
  // In a large run that gains little, and costs time if nothing has changed.
  const loading = documents.length <= SMALL_RUN && setTimeout(SEND_DELAY).then(loadRenderer);
  const [site, languages] = await Promise.all([siteReply, languagesReply, loading, ...postReplies]);

  // A file that no site takes still exists, so its post must not count as removed.
  const takes = ({ document }: Identity): boolean => {
    const sites = document && sitesFor(document, settings);
    return !!sites && (sites.length === 0 || sites.includes(target));
  };
  const multilingual = site ? hasPolylang(site) : true;
  const coversProject = project.coversProject && refused.size === 0;
  const onSite = await findSiteIdentities(client, [...wanted, ...withheld], {
    project: hash,
    multilingual,
    languages,
    catalog,
    postCaches,
  });
  const rights = client ? rightsOf(client) : new Rights();
  const checkout = new Checkout(
    settings.root,
    documents.map(({ path }) => path),
  );
  const index = new SiteIndex(onSite, {
    project: hash,
    multilingual,
    languages,
    coversProject,
    checkout,
    catalog,
    postCaches,
    takes,
    // The check after a create needs no sample. A dry run with ads may need its one spare request for the user's rights.
    skipsSample: options.checksCreates || (!!target.ads && rights.answer('unfiltered_html') === undefined),
  });
  const context: Context = {
    settings,
    catalog,
    coversProject,
    checkout,
    options,
    target,
    site,
    rights,
    project: hash,
    index,
    taxonomies,
    languages,
    postCaches,
    schemas: new Map(),
    siteLanguage: {},
    blockTypes: new Map(),
    termCaches: new Map(),
    media: new MediaCache(settings.images, hostOf(target)),
    users: new Map(),
    translations: new Map(),
    refusedTemplates: new Set(),
    elsewhere: new Map(),
    matchOn: (...given) => loadContext({ settings, catalog, coversProject: false }, ...given),
    renderings: new Map(),
  };

  const clashes = findSlugClashes(identities.map(onSite), (identity) => siteKey(identity, { multilingual, languages }));
  const postFiles: PostFile[] = [];
  for (const { document: read, identity, references } of files) {
    const { document = read } = onSite(identity);
    const entry = index.entryOf(identity);
    const knownPost = options.knownPosts?.get(document.path);
    if (knownPost) index.setKnownPost(entry, knownPost);
    const others = clashes.get(document);
    const postCache = others ? duplicateSlug(document, others) : postCacheFor(document, postCaches);
    const overwrite = !!options.overwrite?.has(document.path);
    if (postCache instanceof PostCache) postFiles.push({ document, entry, postCache, overwrite, references });
    else refused.set(document, postCache);
  }
  for (const identity of linked) index.entryOf(identity);
  addTranslations(context, postFiles);
  const sought = withheld
    .map(onSite)
    .map((identity) => ({ identity, keys: keysOf(identity, { multilingual, languages }) }));
  if (client && settings.trees) await readFormerPlaces(client, context);
  if (client && site)
    await Promise.all([
      index.lookUp(client, site),
      options.checksCreates && readAhead(client, context, postFiles),
      readWithheldPosts(client, context, sought),
      options.findsRenames && searchLookalikesEarly(client, context, postFiles),
    ]);
  return { context, ...settlePages(context, postFiles, refused), withheld: matchWithheldPosts(context, sought) };
}

/** The cache for the file's type, or the reason why the file cannot be published as that type. */
function postCacheFor({ fields, lines }: Document, postCaches: Map<string, PostCache>): PostCache | Message {
  const postCache = postCaches.get(fields.type);
  const types = [...postCaches.values()].map(({ type }) => type);
  if (!postCache) return unknownType(fields.type, types, lines.type).toMessage();
  const text = `the user's role may not edit a ${fields.type}. Publish as an Editor, or change \`type\`.`;
  return postCache.forbidden ? message('error', 'type-not-allowed', text, lines.type) : postCache;
}
