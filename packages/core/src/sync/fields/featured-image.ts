import { BlogError, type Message } from '@blog/shared';
import { remoteFeaturedImage } from '../../source/field-problems.ts';
import type { Client } from '../../wordpress/client.ts';
import { PENDING_ID, plainField, sending } from '../field.ts';
import { shortHash } from '../hash.ts';
import type { Asset } from '../media-library.ts';
import { isSettled, type Job, type Run, shownPath } from '../run.ts';
import { assetAt, missingFile, uploadObstacle } from './attachments.ts';
import type { Draft, FieldSource } from './source.ts';

const NAME = 'featuredImage';
const PATH = ['featured_media'] as const;

export const featuredImage: FieldSource = { look, describe };

async function look(client: Client, run: Run, jobs: Job[]): Promise<void> {
  const open = jobs.flatMap((job) => {
    const asset = imageOf(run, job, []);
    return asset && !isSettled(job, NAME, shortHash(asset.id)) ? asset : [];
  });
  await run.media.read(client, open);
}

function describe({ fields, messages }: Draft, run: Run, job: Job): void {
  const value = job.document.fields.featuredImage;
  if (value === '' || typeof value === 'number')
    fields.push(plainField(NAME, PATH, value || 0, value ? `#${value}` : ''));
  const asset = imageOf(run, job, messages);
  if (!asset) return;
  const field = { name: NAME, path: PATH, said: shortHash(asset.id), shown: shownPath(run, asset.path) };
  if (isSettled(job, NAME, field.said)) {
    fields.push(field);
    return;
  }
  const attachment = run.media.attachment(asset);
  const obstacle = attachment ? undefined : uploadObstacle(run, asset, job.document.lines.featuredImage);
  if (obstacle?.level === 'warning') messages.push(obstacle);
  else
    fields.push({
      ...field,
      ...sending(PATH, attachment?.id ?? PENDING_ID),
      assets: attachment ? [] : [asset],
      obstacle,
    });
}

function imageOf(run: Run, job: Job, messages: Message[]): Asset | undefined {
  const { featuredImage: value, title } = job.document.fields;
  if (!value || typeof value === 'number') return undefined;
  const { src, alt } = typeof value === 'string' ? { src: value, alt: title } : value;
  const line = job.document.lines.featuredImage;
  const located = run.catalog.locate(job.document, { use: 'embed', style: 'url', target: src });
  if (located.kind === 'file') {
    const asset = assetAt(run, job, located.path);
    if (!(asset instanceof BlogError)) return { ...asset, alt };
    messages.push({ ...asset.toMessage(), line });
  } else if (located.kind === 'missing') {
    messages.push(missingFile(run, located, line));
  } else {
    messages.push(remoteFeaturedImage(src, line));
  }
  return undefined;
}
