import { type Message, message } from '@blog/shared';
import type { Catalog, Located } from '../source/catalog.ts';
import type { Document } from '../source/document.ts';
import { futureWithoutDate, remoteFeaturedImage } from '../source/field-problems.ts';
import { namedFiles } from '../source/named-files.ts';

/** What no site would take from this front matter. */
export function checkFields(document: Document, catalog: Catalog): Message[] {
  const { fields, lines } = document;
  const locate = (target: string): Located => catalog.locate(document, { use: 'embed', style: 'url', target });
  const problems: Message[] = [];
  const image = typeof fields.featuredImage === 'object' ? fields.featuredImage.src : fields.featuredImage;
  if (image && typeof image === 'string') {
    const located = locate(image);
    if (located.kind === 'missing')
      problems.push(message(located.level, located.code, located.text, lines.featuredImage));
    else if (located.kind !== 'file') problems.push(remoteFeaturedImage(image, lines.featuredImage));
  }
  for (const located of namedFiles(fields.acf).map(locate)) {
    // Only the site knows whether the field takes a file or text, so this is never an error.
    if (located.kind === 'missing')
      problems.push(message('warning', located.code, `in acf, ${located.text}`, lines.acf));
  }
  if (fields.status === 'future' && !fields.date) problems.push(futureWithoutDate(lines.status));
  if (fields.password && fields.sticky && fields.type === 'post') {
    const text = 'WordPress refuses a sticky post with a password. Remove `sticky` or `password`.';
    problems.push(message('error', 'sticky-with-password', text, lines.password));
  }
  if (fields.password && fields.status === 'private') {
    const text = 'WordPress drops the password of a private post. Remove `password`, or set `status: publish`.';
    problems.push(message('warning', 'private-with-password', text, lines.password));
  }
  return problems;
}
