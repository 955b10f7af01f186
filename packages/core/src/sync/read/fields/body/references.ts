import { BlogError, message, percentDecode, type SiteSettings } from '@blog/shared';
import { valueHash } from '@blog/shared/hash';
import { identityOf, patternIdentity } from '../../../../project/identity.ts';
import { hostsToResolve, remoteImage } from '../../../../project/remote-images.ts';
import { keptSuffix } from '../../../../render/address.ts';
import { scanFileMentions } from '../../../../render/attachments/file-mentions.ts';
import type { FoundReference, Reference, Resolution } from '../../../../render/options.ts';
import { scanReferences } from '../../../../render/scan.ts';
import { type Document, fullText, isDocument } from '../../../../source/document.ts';
import { shownPath } from '../../../../source/paths.ts';
import { sitesFor } from '../../../../source/sites.ts';
import type { Entry } from '../../match/post-index.ts';
import { PLACEHOLDER_ID } from '../../plan/field.ts';
import { type Asset, remoteAsset } from '../../site/media-cache.ts';
import { assetAt, missingFile, uploadObstacle } from '../attachments.ts';
import type { Context, PostFile, Project, ReferenceTarget, ResolvedReference } from '../context.ts';
import { resolveElsewhere } from './other-sites.ts';
import { resolvePattern } from './server-blocks.ts';

const KEEP: Resolution = { kind: 'keep' };

export function referenceKey({ use, style, target }: Reference): string {
  return `${use} ${style} ${target}`;
}

/** What a body may refer to, by `referenceKey`. The body is scanned, not parsed. */
export function scanTargets(project: Project, site: SiteSettings, document: Document): Map<string, ReferenceTarget> {
  return new Map(
    [
      ...scanReferences(fullText(document), hostsToResolve(project.settings, document)),
      ...scanFileMentions(fullText(document)),
    ].map((reference) => [referenceKey(reference), targetOfReference(project, site, document, reference)]),
  );
}

export function targetOfReference(
  { catalog, settings }: Project,
  site: SiteSettings,
  from: Document,
  reference: Reference,
): ReferenceTarget {
  if (reference.style === 'pattern')
    return { located: { kind: 'keep' }, identity: patternIdentity(reference.target, from, catalog) };
  const located = catalog.locate(from, reference);
  const remote = remoteImage(settings, site, from, reference, located);
  if (remote) return { located, remote };
  const read = located.kind === 'post' ? catalog.read(located.path) : undefined;
  if (!read || !isDocument(read)) return { located };
  const sites = sitesFor(read, settings);
  if (!sites.includes(site)) return sites.length > 0 ? { located, elsewhere: read } : { located };
  try {
    return { located, identity: identityOf(read, catalog) };
  } catch (error) {
    if (error instanceof BlogError) return { located };
    throw error;
  }
}

/** A hash that changes whenever a reference of the file would resolve to something else. */
export function referencesHash(context: Context, postFile: PostFile): string {
  const resolved = [...postFile.references.values()].map((target) => resolveReference(context, postFile, target));
  return valueHash(resolved.map(({ resolution, problem, obstacle }) => [resolution, problem?.code, obstacle?.code]));
}

/** What a reference becomes on the site. `at` is where it stands in the body, for messages. */
export function resolveReference(
  context: Context,
  postFile: PostFile,
  { located, identity, remote, elsewhere }: ReferenceTarget,
  at?: FoundReference,
): ResolvedReference {
  // A post that already shows a picture as `data:` is right as it is.
  if (remote?.startsWith('data:') && String(postFile.entry.found?.post.content).includes(remote))
    return { resolution: KEEP };
  if (remote) {
    // The query chose the file on the other host, and means nothing for its copy.
    const resolved = resolveAsset(context, remoteAsset(remote), at && { ...at, target: '' });
    // Until the upload, the text has to differ from a post that shows the address, or no plan would ask for it.
    if (resolved.asset && context.site)
      return {
        ...resolved,
        resolution: {
          kind: 'media',
          id: PLACEHOLDER_ID,
          url: `${remote.replace(/(?<=^data:.*,).*/, resolved.asset.id)}#to-upload`,
        },
      };
    const isKept = resolved.resolution.kind === 'keep' && located.kind === 'url';
    return isKept ? { ...resolved, resolution: { kind: 'post', url: remote } } : resolved;
  }
  if (located.kind === 'keep') return identity ? resolvePattern(context, identity, at?.line) : { resolution: KEEP };
  if (located.kind === 'url') return { resolution: { kind: 'post', url: located.url } };
  if (located.kind === 'missing') {
    const problem = at && !at.optional ? missingFile(context, located, at.line) : undefined;
    // A withheld file's path says more than the link's words do.
    return { resolution: located.code === 'withheld' ? { kind: 'text' } : KEEP, problem };
  }
  if (located.kind === 'file') return resolveFile(context, postFile, located.path, at);
  if (!context.site) return { resolution: KEEP };
  // A full address from before the move may be all that works, and is never made plain text.
  const abroad = elsewhere && resolveElsewhere(context, elsewhere, located.fragment, at?.line);
  if (abroad)
    return abroad.problem?.level === 'warning' && located.oldAddress?.includes('//') ? { resolution: KEEP } : abroad;

  const entry = identity && context.index.entryOf(identity);
  const { url, live } = entry ? addressOf(entry) : { url: undefined, live: false };
  if (located.oldAddress !== undefined && (!entry?.pending || entry.found)) {
    // The old address may still work: it is also the new one, or the old site is all that has the post.
    const stays = entry?.found
      ? url && isSameAddress(located.oldAddress, url)
      : !url && located.oldAddress.includes('//');
    if (stays) return { resolution: KEEP };
  }
  // Until its target exists, a link is plain text: a run that stops half-way leaves no dead link behind.
  const withoutUrl: Resolution = entry?.pending && context.options.placeholders ? KEEP : { kind: 'text' };
  const resolution: Resolution = url ? { kind: 'post', url: url + located.fragment } : withoutUrl;
  if (live && located.isDead) {
    const text = `${shownPath(context, located.path)} has no anchor ${percentDecode(located.fragment)}. Correct the link.`;
    return { resolution, problem: message('warning', 'dead-anchor', text, at?.line) };
  }
  if (live) return { resolution };
  const consequence = url || entry?.pending ? 'readers cannot follow the link yet' : 'the link is plain text for now';
  const generated = identity?.document?.tree?.generated && identity.document.file;
  const text = `${generated || shownPath(context, located.path)} is not published on this site, so ${consequence}. Publish ${generated ? 'a page in it' : 'it'}, then this file again.`;
  return { resolution, problem: message('warning', 'unpublished-link', text, at?.line) };
}

function resolveFile(context: Context, postFile: PostFile, path: string, at?: FoundReference): ResolvedReference {
  const asset = assetAt(context, postFile, path);
  if (asset instanceof BlogError) return { resolution: KEEP, problem: { ...asset.toMessage(), line: at?.line } };
  return resolveAsset(context, asset, at);
}

function resolveAsset(context: Context, asset: Asset, at?: FoundReference): ResolvedReference {
  const attachment = context.media.attachment(asset);
  if (attachment) return { resolution: { kind: 'media', ...attachment, url: withSuffix(attachment.url, at) } };
  const obstacle = uploadObstacle(context, asset, at?.line);
  return obstacle?.level === 'warning'
    ? { resolution: KEEP, problem: obstacle }
    : { resolution: KEEP, asset: { ...asset, alt: at?.alt }, obstacle };
}

function withSuffix(url: string, at: FoundReference | undefined): string {
  return at?.style === 'url' && !url.includes('?') ? url + keptSuffix(at.target) : url;
}

/** The address of an entry's post. A pending write may leave it without a `url`. */
function addressOf({ found, notEditable, pending }: Entry): { url?: string; live: boolean } {
  if (pending) return pending;
  if (found && found.post.status !== 'trash') return { url: found.post.link, live: found.post.status === 'publish' };
  return typeof notEditable === 'object' ? { url: notEditable.link, live: true } : { live: false };
}

function isSameAddress(written: string, url: string): boolean {
  return (
    URL.canParse(url) && URL.canParse(written, url) && percentDecode(new URL(written, url).href) === percentDecode(url)
  );
}
