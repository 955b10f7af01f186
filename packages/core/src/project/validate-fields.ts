import { type Fields, type Message, message } from '@blog/shared';
import type { Catalog, Located } from '../source/catalog.ts';
import type { Document } from '../source/document.ts';
import { valueOfKey } from '../source/front-matter/entry.ts';

// The checks of front matter that need no site. Both `check` and `publish` use them.

export interface FieldProblem {
  /** An error stops a publish only if one of these fields has to be written. */
  fields: string[];
  message: Message;
}

/** Values that WordPress refuses or drops on every site. `status` is the one that will be sent. */
export function validateFields({ fields, lines }: Document, status: Fields['status']): FieldProblem[] {
  const problems: FieldProblem[] = [];
  if (status === 'future' && !fields.date) {
    const text = '`status: future` without a date would publish at once. Add a `date`.';
    problems.push({ fields: ['status'], message: message('error', 'future-without-date', text, lines.status) });
  }
  if (fields.password && fields.sticky && fields.type === 'post') {
    const text = 'WordPress refuses a sticky post with a password. Remove `sticky` or `password`.';
    const problem = message('error', 'sticky-with-password', text, lines.password);
    problems.push({ fields: ['sticky', 'password'], message: problem });
  }
  if (fields.password && status === 'private') {
    const text = 'WordPress drops the password of a private post. Remove `password`, or set `status: publish`.';
    problems.push({ fields: ['password'], message: message('warning', 'private-with-password', text, lines.password) });
  }
  return problems;
}

/** The featured image's file, or why it has none. Undefined if the front matter names no file. */
export function locateFeaturedImage(
  document: Document,
  catalog: Catalog,
): Extract<Located, { kind: 'file' | 'missing' }> | undefined {
  const value = document.fields.featuredImage;
  if (!value || typeof value === 'number') return undefined;
  const target = typeof value === 'string' ? value : value.src;
  const located = catalog.locate(document, { use: 'embed', style: 'url', target });
  // A theme may look for its own key's picture elsewhere, so a miss does not stop the post.
  const isThemeKey =
    !!document.origin && !!document.lines.featuredImage && !valueOfKey(document.entries ?? [], 'featuredImage');
  if (located.kind === 'missing' && isThemeKey) return { ...located, level: 'warning' };
  if (located.kind === 'file' || located.kind === 'missing') return located;
  const text = `the featured image ${target} was left out: WordPress takes only a file from its library. Save the image in the project, give an attachment's ID, or set \`images: { remote: true }\` in the config.`;
  return { kind: 'missing', level: 'warning', code: 'remote-featured-image', text };
}
