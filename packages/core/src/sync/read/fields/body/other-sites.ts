// Links to files that go to another of the config's sites. Only that site knows their addresses.

import { BlogError, InterruptedError, message, type SiteSettings } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { withFolderPages } from '../../../../project/identity.ts';
import type { Document } from '../../../../source/document.ts';
import { sitesFor } from '../../../../source/sites.ts';
import type { Client } from '../../../../wordpress/client.ts';
import type { Context, PostFile, ResolvedReference } from '../context.ts';

/** Asks the other sites for the posts that these files link to. */
export async function readOtherSites(client: Client, context: Context, postFiles: PostFile[]): Promise<void> {
  const known = context.elsewhere;
  const linked = postFiles.flatMap(({ references }) =>
    [...references.values()].flatMap((each) => each.elsewhere ?? []),
  );
  const fresh = [...new Set(linked)].filter(({ path }) => !known.has(path));
  const read = async ([site, documents]: [SiteSettings | undefined, Document[]]): Promise<void> => {
    if (!site?.connection) return;
    const other = client.forSite(site.connection);
    try {
      const { postFiles: found } = await context.matchOn(site, other, withFolderPages(documents, context.catalog));
      for (const { path } of documents) known.set(path, undefined);
      for (const { document, entry } of found) {
        const head = typeof entry.notEditable === 'object' ? entry.notEditable : undefined;
        known.set(document.path, entry.found?.post.status === 'publish' ? entry.found.post.link : head?.link);
      }
    } catch (error) {
      if (!(error instanceof BlogError) || error instanceof InterruptedError) throw error;
      for (const { path } of documents) known.set(path, error.toMessage());
    } finally {
      await other.close();
    }
  };
  await Promise.all([...groupBy(fresh, (document) => siteOf(context, document))].map(read));
}

/** A site that does not answer is an error, since plain text might replace a link that readers have. */
export function resolveElsewhere(context: Context, to: Document, fragment: string, line?: number): ResolvedReference {
  const address = context.elsewhere.get(to.path);
  if (typeof address === 'string') return { resolution: { kind: 'post', url: address + fragment } };
  const site = siteOf(context, to);
  const problem = address
    ? message(
        'error',
        address.code,
        `${to.file} is on site ${site?.name}, which could not be read: ${address.text}`,
        line,
      )
    : message(
        'warning',
        'unpublished-link',
        site?.connection
          ? `${to.file} is not public on site ${site.name}, so the link is plain text for now. Publish it, then this file again.`
          : `${to.file} is on site ${site?.name}, so the link is plain text. Set ${site?.missing.join(', ')} to link to it.`,
        line,
      );
  return { resolution: { kind: 'text' }, problem };
}

/** Without a site's credentials, rendering an unchanged file anew would only turn its links there into plain text. */
export function lacksOtherSite(context: Context, { references }: PostFile): boolean {
  return [...references.values()].some(({ elsewhere }) => elsewhere && !siteOf(context, elsewhere)?.connection);
}

function siteOf({ settings }: Context, document: Document): SiteSettings | undefined {
  const sites = sitesFor(document, settings);
  return sites.find(({ connection }) => connection) ?? sites[0];
}
