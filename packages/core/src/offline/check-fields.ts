import { type Message, message, type Settings } from '@blog/shared';
import { remoteCover } from '../project/remote-images.ts';
import { locateFeaturedImage, validateFields } from '../project/validate-fields.ts';
import type { Catalog } from '../source/catalog.ts';
import type { Document } from '../source/document.ts';
import { namedFiles } from '../source/files/named-files.ts';
import { foreseeRefusal } from '../source/images/refused-uploads.ts';

/** The problems in a file's front matter that show without a site. */
export function checkFields(document: Document, catalog: Catalog, settings: Settings): Message[] {
  const { fields, lines } = document;
  const problems = validateFields(document, fields.status).map((problem) => problem.message);
  if (document.undated) problems.push(document.undated);
  const image = remoteCover(settings, document, catalog) ? undefined : locateFeaturedImage(document, catalog);
  if (image?.kind === 'missing') problems.push(message(image.level, image.code, image.text, lines.featuredImage));
  if (image?.kind === 'file') problems.push(...foreseeRefusal(image.path, lines.featuredImage));
  for (const target of namedFiles(fields.acf)) {
    const located = catalog.locate(document, { use: 'embed', style: 'url', target });
    // Only the site knows whether the field takes a file or text, so this is never an error.
    if (located.kind === 'missing')
      problems.push(message('warning', located.code, `in acf, ${located.text}`, lines.acf));
    if (located.kind === 'file') problems.push(...foreseeRefusal(located.path, lines.acf));
  }
  return problems;
}
