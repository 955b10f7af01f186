import type { PostReport, SiteSettings } from '@blog/shared';
import type { Document } from '../../../source/document.ts';
import { scanTargets } from '../../read/fields/body/references.ts';
import { createGate } from './confirm-creates.ts';
import { type PublishRequest, publishToSite, type SiteOutcome } from './publish-site.ts';

export interface SiteFiles {
  target: SiteSettings;
  documents: Document[];
}

/** Publishes to all sites at once, and then again each file that links to a post that another site has just written. */
export async function publishToSites(request: PublishRequest, sites: SiteFiles[]): Promise<SiteOutcome[]> {
  const outcomes = await Promise.all(sites.map(({ target, documents }) => publishToSite(request, target, documents)));
  const { options } = request;
  if (sites.length < 2 || options.dryRun || options.signal?.aborted) return outcomes;
  const written = new Set(outcomes.flatMap(({ posts }) => posts.filter(isWritten).map(({ file }) => file)));
  const again: PublishRequest = {
    ...request,
    options: { ...options, prune: false },
    coversProject: false,
    withheld: [],
    gate: createGate(0, {}),
    advance: () => undefined,
  };
  const relink = async ({ target, documents }: SiteFiles, first: SiteOutcome): Promise<SiteOutcome> => {
    const done = new Set(
      first.posts.filter((post) => isWritten(post) || post.action === 'unchanged').map(({ file }) => file),
    );
    const linking = documents.filter(
      (document) =>
        done.has(document.file) &&
        [...scanTargets(request, target, document).values()].some(
          (to) => to.elsewhere && written.has(to.elsewhere.file),
        ),
    );
    if (linking.length === 0) return first;
    const second = await publishToSite(again, target, linking);
    const later = new Map(second.posts.map((post) => [post.file, post]));
    const posts = first.posts.map((post) => combine(post, later.get(post.file)));
    return {
      ...first,
      posts,
      messages: [...first.messages, ...second.messages.filter(({ level }) => level === 'error')],
    };
  };
  return written.size === 0
    ? outcomes
    : Promise.all(sites.map((site, at) => relink(site, outcomes[at] as SiteOutcome)));
}

/** One report of both writes. Only the second knows which links are still plain text. */
function combine(first: PostReport, second: PostReport | undefined): PostReport {
  if (!second) return first;
  const all = [...first.messages.filter(({ code }) => code !== 'unpublished-link'), ...second.messages];
  const messages = [...new Map(all.map((each) => [`${each.line} ${each.text}`, each])).values()];
  const hasFailed = second.action === 'failed' || second.action === 'conflict';
  return { ...(isWritten(first) && !hasFailed ? first : second), messages };
}

function isWritten({ action }: PostReport): boolean {
  return action === 'created' || action === 'updated';
}
