import { type Message, message } from '@blog/shared';
import { kindOf } from '../../render/references.ts';
import { mapGalleries } from '../content/galleries.ts';
import type { ExportIndex } from './export-index.ts';

const REUSABLE_BLOCK = /<!-- wp:block \{[^{}]*"ref":(\d+)[^\n]*? \/-->/g;
/** Reusable blocks may hold each other, so the number that one post takes in is limited. */
const MAX_INLINED = 200;

/** Writes out what a post takes from other posts: its reusable blocks, and the IDs of a gallery of its attachments. */
export function selfContained(content: string, postId: string, index: ExportIndex, messages: Message[]): string {
  let inlined = 0;
  let isMissing = false;
  const inline = (markup: string): string =>
    markup.replace(REUSABLE_BLOCK, (whole, id: string) => {
      const found = inlined++ < MAX_INLINED ? index.reusableBlocks.get(id) : undefined;
      isMissing ||= found === undefined;
      return found === undefined ? whole : inline(found);
    });
  const whole = inline(content);
  if (isMissing) {
    const text = 'the export lacks a reusable block, which the post still names by its ID. Replace it in the file.';
    messages.push(message('warning', 'not-exported', text));
  }
  return mapGalleries(whole, (gallery, listed) => {
    if (listed) return gallery;
    const excluded: string[] = /\bexclude=["']?([\d, ]+)/.exec(gallery)?.[1]?.match(/\d+/g) ?? [];
    const ids = (index.attachedTo.get(/\bid=["']?(\d+)/.exec(gallery)?.[1] ?? postId) ?? []).filter(
      (id) => !excluded.includes(id) && kindOf(index.attachments.get(id)?.url ?? '') === 'image',
    );
    const bare = gallery.replace(/\s(?:id|exclude)=(?:"[^"]*"|'[^']*'|[\d,]+)/g, '');
    return ids.length > 0 ? bare.replace('[gallery', `[gallery ids="${ids.join()}"`) : gallery;
  });
}
