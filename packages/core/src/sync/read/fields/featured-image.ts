import { BlogError, type Message } from '@blog/shared';
import { shortHash } from '@blog/shared/hash';
import { remoteCover } from '../../../project/remote-images.ts';
import { locateFeaturedImage } from '../../../project/validate-fields.ts';
import { shownPath } from '../../../source/paths.ts';
import type { Client } from '../../../wordpress/client.ts';
import { PLACEHOLDER_ID, plainField, sending } from '../plan/field.ts';
import { type Asset, remoteAsset } from '../site/media-cache.ts';
import { assetAt, missingFile, uploadObstacle } from './attachments.ts';
import { type Context, type PostFile, unchangedInFile } from './context.ts';
import type { DescribedPost, FieldHandler } from './handler.ts';

const NAME = 'featuredImage';
const PATH = ['featured_media'] as const;

export const featuredImage: FieldHandler = { prefetch, describe };

async function prefetch(client: Client, context: Context, postFiles: PostFile[]): Promise<void> {
  const open = postFiles.flatMap((postFile) => {
    const asset = imageOf(context, postFile, []);
    return asset && !unchangedInFile(postFile, NAME, shortHash(asset.id)) ? asset : [];
  });
  await context.media.read(client, open);
}

function describe({ fields, messages }: DescribedPost, context: Context, postFile: PostFile): void {
  const value = postFile.document.fields.featuredImage;
  if (value === '' || typeof value === 'number')
    fields.push(plainField(NAME, PATH, value || 0, value ? `#${value}` : ''));
  const asset = imageOf(context, postFile, messages);
  if (!asset) return;
  const field = { name: NAME, path: PATH, fileHash: shortHash(asset.id), shown: shownPath(context, asset.path) };
  if (unchangedInFile(postFile, NAME, field.fileHash)) {
    fields.push(field);
    return;
  }
  const attachment = context.media.attachment(asset);
  const obstacle = attachment ? undefined : uploadObstacle(context, asset, postFile.document.lines.featuredImage);
  if (obstacle?.level === 'warning') messages.push(obstacle);
  else
    fields.push({
      ...field,
      ...sending(PATH, attachment?.id ?? PLACEHOLDER_ID),
      assets: attachment ? [] : [asset],
      obstacle,
    });
}

function imageOf(context: Context, postFile: PostFile, messages: Message[]): Asset | undefined {
  const { featuredImage: value, title } = postFile.document.fields;
  const line = postFile.document.lines.featuredImage;
  const alt = typeof value === 'object' ? value.alt : title;
  const remote = remoteCover(context.settings, postFile.document, context.catalog);
  if (remote) return { ...remoteAsset(remote), alt };
  const located = locateFeaturedImage(postFile.document, context.catalog);
  if (located?.kind === 'missing') messages.push(missingFile(context, located, line));
  if (located?.kind !== 'file') return undefined;
  const asset = assetAt(context, postFile, located.path);
  if (!(asset instanceof BlogError)) return { ...asset, alt };
  messages.push({ ...asset.toMessage(), line });
  return undefined;
}
