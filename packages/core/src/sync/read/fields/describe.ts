import { BlogError } from '@blog/shared';
import type { Client } from '../../../wordpress/client.ts';
import { author } from './author.ts';
import { basics } from './basics.ts';
import { content } from './body/content.ts';
import { baseOf, type Context, linkedEntries, type PostFile } from './context.ts';
import { acf } from './custom/acf.ts';
import { meta } from './custom/meta.ts';
import { seo } from './custom/seo.ts';
import { featuredImage } from './featured-image.ts';
import type { DescribedPost, FieldHandler } from './handler.ts';
import { language } from './language.ts';
import { parent } from './parent.ts';
import { readLaterStamps } from './revision-check.ts';
import { terms } from './terms.ts';
import { translations } from './translations.ts';
import { TAKEN_DOWN } from './withheld-posts.ts';

/** In the order in which a plan shows their fields. */
const HANDLERS: readonly FieldHandler[] = [
  basics,
  language,
  translations,
  parent,
  author,
  terms,
  featuredImage,
  seo,
  meta,
  acf,
  content,
];

/** Reads everything from the site that describing these files needs. */
export async function prefetch(client: Client, context: Context, all: PostFile[]): Promise<void> {
  const postFiles = all.filter(({ document }) => !document.withheld);
  // This adds the targets of links to the index, so that `lookUp` finds their posts.
  for (const postFile of postFiles) linkedEntries(context, postFile);
  const posts = context.site && context.index.lookUp(client, context.site);
  const fields = (chosen: PostFile[]): Promise<unknown> =>
    Promise.all(HANDLERS.map((handler) => handler.prefetch?.(client, context, chosen)));
  const bases = postFiles.map(baseOf);
  await Promise.all([posts, fields(postFiles), readLaterStamps(client, context, postFiles)]);
  // Against a later stamp, other fields may count as changed.
  const rebased = postFiles.filter((postFile, index) => baseOf(postFile) !== bases[index]);
  if (rebased.length > 0) await fields(rebased);
}

/** Turns a file into fields. It makes no request, so `prefetch` must have run. */
export async function describePost(context: Context, postFile: PostFile): Promise<DescribedPost> {
  const described: DescribedPost = { fields: [], defaults: [], messages: [], gaps: [], terms: [], fingerprint: '' };
  if (postFile.document.withheld) return { ...described, fields: [TAKEN_DOWN] };
  try {
    for (const handler of HANDLERS) await handler.describe(described, context, postFile);
  } catch (error) {
    if (!(error instanceof BlogError)) throw error;
    described.messages.push(error.toMessage());
  }
  return described;
}
