import { type Message, message } from '@blog/shared';
import type { Context, PostFile } from '../context.ts';

/**
 * The body of a page that shows the pages below it. The site fills this block, so it never names a draft, and has the
 * pages that were made in wp-admin. It needs the page's ID, so a new page is empty until its draft exists.
 */
export function pageList(context: Context, postFile: PostFile): string | undefined {
  if (!postFile.document.tree?.listsChildren) return undefined;
  const id = canList(context, postFile) && postFile.entry.found?.post.id;
  return id ? `<!-- wp:page-list {"parentPageID":${id}} /-->\n` : '';
}

export function pageListMessages(context: Context, postFile: PostFile): Message[] {
  if (!postFile.document.tree?.listsChildren || postFile.entry.found || canList(context, postFile)) return [];
  const text =
    'this page stays empty: only WordPress 6.2 and later list subpages, and only of type page. Write an index.md.';
  return [message('warning', 'no-page-list', text)];
}

/** `parentPageID` came with the block for one item. */
function canList({ site }: Context, { document }: PostFile): boolean {
  return document.fields.type === 'page' && (site?.blocks.includes('core/page-list-item') ?? true);
}
