import { BlogError, type Message, message, type SiteSettings } from '@blog/shared';
import type { FoundReference, Reference, Resolution } from '../../render/contract.ts';
import { scanReferences } from '../../render/scan.ts';
import type { Located } from '../../source/catalog.ts';
import { type Document, isDocument } from '../../source/document.ts';
import { sitesFor } from '../../source/sites.ts';
import type { Entry } from '../directory.ts';
import { type Identity, identityOf } from '../identity.ts';
import type { Asset } from '../media-library.ts';
import { type Job, type Request, type Run, shownPath } from '../run.ts';
import { assetAt, missingFile, uploadObstacle } from './attachments.ts';

/** A reference in a body, and what it points at in the project. */
export interface Pointer {
  located: Located;
  /** The post that a link points at, if it is for this site. */
  identity?: Identity;
}

export interface Resolved {
  resolution: Resolution;
  problem?: Message;
  /** A file that has yet to be uploaded, and why it cannot be. */
  asset?: Asset;
  obstacle?: Message;
}

export function referenceKey({ use, style, target }: Reference): string {
  return `${use} ${style} ${target}`;
}

/** What a body may refer to, found without parsing it. */
export function scanPointers(request: Request, target: SiteSettings, document: Document): Map<string, Pointer> {
  return new Map(
    scanReferences(document.body).map((reference) => [
      referenceKey(reference),
      pointerOf(request, target, document, reference),
    ]),
  );
}

export function pointerOf(
  { catalog, settings }: Request,
  target: SiteSettings,
  from: Document,
  reference: Reference,
): Pointer {
  const located = catalog.locate(from, reference);
  const read = located.kind === 'post' ? catalog.read(located.path) : undefined;
  if (!read || !isDocument(read) || !sitesFor(read, settings).includes(target)) return { located };
  try {
    return { located, identity: identityOf(read, catalog) };
  } catch (error) {
    if (error instanceof BlogError) return { located };
    throw error;
  }
}

/** Where an entry's post is, as far as the run knows. No `url` while it is upcoming. */
export function addressOf({ found, foreign, upcoming }: Entry): { url?: string; live: boolean } {
  if (upcoming) return upcoming;
  if (found && found.post.status !== 'trash') return { url: found.post.link, live: found.post.status === 'publish' };
  return typeof foreign === 'object' ? { url: foreign.link, live: true } : { live: false };
}

export function resolvePointer(run: Run, job: Job, { located, identity }: Pointer, at?: FoundReference): Resolved {
  const keep: Resolution = { kind: 'keep' };
  if (located.kind === 'keep') return { resolution: keep };
  if (located.kind === 'missing') return { resolution: keep, problem: at && missingFile(run, located, at.line) };
  if (located.kind === 'file') {
    const asset = assetAt(run, job, located.path);
    if (asset instanceof BlogError) return { resolution: keep, problem: { ...asset.toMessage(), line: at?.line } };
    const attachment = run.media.attachment(asset);
    if (attachment) return { resolution: { kind: 'media', ...attachment } };
    const obstacle = uploadObstacle(run, asset, at?.line);
    return obstacle?.level === 'warning'
      ? { resolution: keep, problem: obstacle }
      : { resolution: keep, asset: { ...asset, alt: at?.alt }, obstacle };
  }
  if (!run.site) return { resolution: keep };

  const entry = identity && run.directory.entryOf(identity);
  const { url, live } = entry ? addressOf(entry) : { url: undefined, live: false };
  // Until its target exists, a link is plain text: a run that stops half-way leaves no dead link behind.
  const waiting: Resolution = entry?.upcoming && run.options.dryRun ? keep : { kind: 'text' };
  const resolution: Resolution = url ? { kind: 'post', url: url + located.fragment } : waiting;
  if (live) return { resolution };
  const consequence = url || entry?.upcoming ? 'readers cannot follow the link yet' : 'the link is plain text for now';
  const text = `${shownPath(run, located.path)} is not published on this site, so ${consequence}. Publish it, then this file again.`;
  return { resolution, problem: message('warning', 'unpublished-link', text, at?.line) };
}
