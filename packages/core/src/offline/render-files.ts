import { createReport, type PostReport, type Report, type Settings } from '@blog/shared';
import type { RenderChoices } from '../project/render-options.ts';
import { isDocument } from '../source/document.ts';
import { findFiles } from '../source/files/find.ts';
import { selectSites } from '../source/sites.ts';
import { listWithheld } from '../source/withhold/report.ts';
import { renderDocument } from './render-document.ts';

export interface RenderFilesOptions extends RenderChoices {
  /** The name of the site whose ads to place. */
  site?: string;
}

/** Each post's content and fields, without a stamp and with local references as written. Nothing is sent. */
export async function renderFiles(
  paths: string[],
  settings: Settings,
  options: RenderFilesOptions = {},
): Promise<Report> {
  const site = options.site === undefined ? undefined : selectSites(settings, options.site)[0];
  const found = await findFiles(paths, settings);
  const posts: PostReport[] = [];
  for (const read of [...found.files.map(found.read), ...found.broken]) {
    if (!isDocument(read)) {
      posts.push({ file: read.file, messages: read.messages });
      continue;
    }
    const { content, ads, messages } = await renderDocument(read, settings, { ...options, site });
    const fields = read.fields.password ? { ...read.fields, password: '[redacted]' } : read.fields;
    posts.push({
      file: read.file,
      slug: fields.slug,
      fields,
      content,
      ads,
      messages: [read.messages, read.undated ?? [], messages].flat(),
    });
  }
  return { ...createReport(posts, found.messages), ...listWithheld(found.withheld) };
}
