import { dirname, join } from 'node:path';
import { message } from '@blog/shared';
import { pictureName, scanDiagrams } from '../../../../render/diagrams/identity.ts';
import type { FoundDiagram } from '../../../../render/options.ts';
import { fullText } from '../../../../source/document.ts';
import type { Asset } from '../../site/media-cache.ts';
import { type Context, can, type PostFile, type ResolvedReference } from '../context.ts';

function diagramAsset({ document }: PostFile, id: string): Asset {
  return { path: join(dirname(document.path), pictureName(id)), id, diagram: {} };
}

/** The pictures that a body may need. The body is scanned, so nothing is parsed or drawn. */
export function diagramAssets({ settings }: Context, postFile: PostFile): Asset[] {
  return settings.diagrams
    ? [...scanDiagrams(fullText(postFile.document)).keys()].map((id) => diagramAsset(postFile, id))
    : [];
}

/** What the fingerprint gains. For a post that has no diagram, the setting changes nothing, so it is not rendered again. */
export function diagramsFingerprint(context: Context, postFile: PostFile): unknown[] {
  const { diagrams, shortcodes } = context.settings;
  if (
    !diagrams ||
    ![fullText(postFile.document), ...Object.values(shortcodes)].some((text) => text.includes('mermaid'))
  )
    return [];
  return [diagramAssets(context, postFile).map((asset) => context.media.attachment(asset))];
}

/** A diagram whose picture cannot get to the site stays code, which loses nothing. */
export function resolveDiagram(context: Context, postFile: PostFile, found: FoundDiagram): ResolvedReference {
  const asset = { ...diagramAsset(postFile, found.id), alt: found.alt, diagram: { draw: found.draw } };
  const attachment = context.media.attachment(asset);
  if (attachment) return { resolution: { kind: 'media', ...attachment } };
  const obstacle = found.obstacle ?? uploadObstacle(context, asset);
  if (!obstacle) return { resolution: { kind: 'keep' }, asset };
  return { resolution: { kind: 'text' }, problem: message('warning', 'diagram-as-code', obstacle, found.line) };
}

function uploadObstacle(context: Context, asset: Asset): string | undefined {
  const failure = context.media.failure(asset);
  if (failure) return `this diagram stays code, because its picture was not uploaded: ${failure.message}`;
  if (can(context, 'upload_files')) return undefined;
  return "this diagram stays code, because the user's role may not upload files. Give the user the Author role.";
}
