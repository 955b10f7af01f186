import { posix } from 'node:path';
import { createReport, message, type PostReport, type Report, type Settings } from '@blog/shared';
import { withFolderPages } from '../project/identity.ts';
import { createCatalog } from '../source/catalog.ts';
import { isDocument } from '../source/document.ts';
import { postFolders } from '../source/files/content-folder.ts';
import { findFiles } from '../source/files/find.ts';
import { oldAddresses } from '../source/origin/old-addresses.ts';
import { singleSite, sitesFor } from '../source/sites.ts';
import { siteSlug } from '../source/slug.ts';
import { type Context, loadContext, type PostFile } from '../sync/read-only.ts';
import type { Client } from '../wordpress/client.ts';
import type { SiteOptions } from '../wordpress/connect.ts';
import { withClient } from '../wordpress/connect.ts';
import { postFacts } from '../wordpress/post-report.ts';
import { readHeadsBySlug } from '../wordpress/posts.ts';
import { choosePaths } from './choose-paths.ts';
import { formerPaths } from './former-paths.ts';

/** Each published post's URL, and in `redirects` the old paths that should lead there. It only reads from the site. */
export async function listRedirects(paths: string[], settings: Settings, options: SiteOptions = {}): Promise<Report> {
  const target = singleSite(settings, options.site);
  const found = await findFiles(
    paths.length > 0 ? paths : settings.content ? postFolders(settings) : [settings.root],
    settings,
  );
  const catalog = createCatalog(settings, found.files, found.read);
  const files = found.files.map((path) => catalog.read(path));
  const documents = files.filter(isDocument).filter((document) => sitesFor(document, settings).includes(target));
  const broken = [...found.broken, ...files.filter((file) => !isDocument(file))];

  return withClient(target, options, async (client) => {
    const { context, postFiles, refused } = await loadContext(
      { settings, catalog, coversProject: false },
      target,
      client,
      withFolderPages(documents, catalog),
    );
    const moved = postFiles.flatMap((postFile) => {
      const { document, entry } = postFile;
      const url = liveUrl(postFile);
      if (!url) return [];
      const renamed = postFile.postCache.type.hierarchical ? formerPaths(entry.identity, url) : [];
      const oldPaths = new Set([...oldAddresses(document), ...renamed, ...(entry.found?.stamp?.formerPaths ?? [])]);
      return { postFile, file: document.file, url, oldPaths: [...oldPaths] };
    });
    const chosen = choosePaths(
      moved,
      await urlsInUse(
        client,
        context,
        moved.flatMap(({ oldPaths }) => oldPaths),
      ),
    );
    const byFile = new Map(moved.map(({ postFile }, index) => [postFile, chosen[index]]));
    const posts: PostReport[] = [
      ...postFiles.map((postFile) => ({
        ...factsOf(postFile),
        site: target.name,
        ...(byFile.get(postFile) ?? withoutRules(postFile)),
      })),
      ...[...refused].map(([{ file }, problem]) => ({ file, messages: [problem] })),
      ...broken.map(({ file, messages }) => ({ file, messages })),
    ];
    const unknown = moved.filter(({ postFile, oldPaths }) => postFile.document.origin && oldPaths.length === 0);
    const more = unknown.length > 1 ? ` and ${unknown.length - 1} more` : '';
    const text = `the project's files do not tell the old address of ${unknown[0]?.file}${more}. Give it in \`aliases\`.`;
    return createReport(posts, [
      ...found.messages,
      ...(unknown.length > 0 ? [message('warning', 'no-redirect', text)] : []),
    ]);
  });
}

function liveUrl({ entry: { found, notEditable } }: PostFile): string | undefined {
  const url = found
    ? found.post.status === 'publish' && found.post.link
    : typeof notEditable === 'object' && notEditable.link;
  return url && /^https?:/.test(url) && URL.canParse(url) ? url : undefined;
}

function factsOf(postFile: PostFile): Omit<PostReport, 'messages'> {
  const { document, entry } = postFile;
  return {
    file: document.file,
    slug: document.fields.slug,
    ...(entry.found ? postFacts(entry.found.post) : { url: liveUrl(postFile) }),
  };
}

function withoutRules({ document }: PostFile): Pick<PostReport, 'redirects' | 'messages'> {
  const text = 'the post is not public on the site, so it gets no redirect yet. Publish it, and run this again.';
  const isMissed = oldAddresses(document).length > 0 && document.fields.status !== 'draft';
  return { redirects: [], messages: isMissed ? [message('warning', 'not-published', text)] : [] };
}

/** The URLs of the posts and pages that may stand at one of the old paths. */
async function urlsInUse(client: Client, { postCaches }: Context, oldPaths: string[]): Promise<string[]> {
  const slugs = [...new Set(oldPaths.map((path) => siteSlug(posix.basename(path, '.html'))))].filter(Boolean);
  if (slugs.length === 0) return [];
  const heads = await Promise.all(
    [...postCaches.values()].map(({ type }) => readHeadsBySlug(client, type, slugs, 'public')),
  );
  return heads.flat().flatMap(({ link }) => (URL.canParse(link) ? link : []));
}
