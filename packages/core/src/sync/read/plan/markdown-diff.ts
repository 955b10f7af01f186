import type { BlockChange } from '@blog/shared';
import { splitContent } from '../../../convert/content/chunks.ts';
import { Converter, type RenderTarget } from '../../../convert/converter.ts';
import type { Side } from '../../../merge/merge-lists.ts';
import { hasBlocks } from '../../../render/block-markup.ts';
import type { TextPart } from '../stamp/post-text.ts';
import type { TextMerge } from './merge-text.ts';

/** Addresses are shown as the site has them. */
const ADDRESSES: RenderTarget['addresses'] = {
  local: (url) => url,
  resolve: () => ({ kind: 'keep' }),
  image: () => ({}),
};

/** The blocks and footnotes in which a file and its post differ, as Markdown. */
export async function markdownDiff(merge: TextMerge): Promise<BlockChange[]> {
  const converters = { file: converterFor(merge, 'file'), site: converterFor(merge, 'site') };
  const markdownOf = async (parts: readonly TextPart[], converter: Converter): Promise<string> => {
    const written: string[] = [];
    for (const { id, markup, kind } of parts) {
      if (id) written.push(await converter.definition(id));
      else if (kind === 'ad') written.push('<!-- ad -->');
      else if (kind !== 'notes') written.push(...(await converter.writeAll(splitContent(markup), true)));
    }
    return written.join('\n\n');
  };
  const changes: BlockChange[] = [];
  for (const region of [...merge.blocks, ...merge.notes]) {
    const { changedBy, movedBy, merged } = region;
    if (!movedBy && (changedBy === 'nobody' || changedBy === 'same')) continue;
    const [file, site] = [
      await markdownOf(region.file, converters.file),
      await markdownOf(region.site, converters.site),
    ];
    if (changedBy === 'conflict') changes.push({ changedBy: 'both', file, site });
    else if (merged) {
      const text = await markdownOf([merged], converterFor(merge, merged.marksOf ?? 'file', merged));
      changes.push({ changedBy: 'file', file: text, site }, { changedBy: 'site', file, site: text });
    } else if (file !== site && (changedBy === 'file' || changedBy === 'site')) changes.push({ changedBy, file, site });
    else if (movedBy) changes.push({ changedBy: movedBy, file, site: '' }, { changedBy: movedBy, file: '', site });
  }
  return changes;
}

function converterFor(merge: TextMerge, side: Side, merged?: TextPart): Converter {
  const { blocks } = merge[side];
  const notes = merge[side].notes.map((note) => (note.id === merged?.id ? (merged ?? note) : note));
  const format = blocks.some(({ markup }) => hasBlocks(markup)) ? 'blocks' : 'html';
  const content = { chunks: [], notes: new Map(notes.map(({ id = '', markup }) => [id, withoutBackLink(markup, id)])) };
  return new Converter(content, { format, editor: { footnotes: true }, addresses: ADDRESSES });
}

function withoutBackLink(markup: string, id: string): string {
  return markup.replace(/ ?<a href="#([^"]+)-link">[^<]*<\/a>/g, (link, target) => (target === id ? '' : link));
}
