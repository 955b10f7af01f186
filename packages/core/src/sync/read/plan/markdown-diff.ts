import type { BlockChange } from '@blog/shared';
import { splitContent } from '../../../convert/content/chunks.ts';
import { Converter, type RenderTarget } from '../../../convert/converter.ts';
import type { Side } from '../../../merge/merge-lists.ts';
import { hasBlocks } from '../../../render/block-markup.ts';
import type { TextMerge, TextRegion } from './merge-text.ts';

/** Addresses are shown as the site has them. */
const ADDRESSES: RenderTarget['addresses'] = {
  local: (url) => url,
  resolve: () => ({ kind: 'keep' }),
  image: () => ({}),
};

/** The blocks and footnotes in which a file and its post differ, as Markdown. */
export async function markdownDiff(merge: TextMerge): Promise<BlockChange[]> {
  const converters = { file: converterFor(merge, 'file'), site: converterFor(merge, 'site') };
  const markdownOf = async (region: TextRegion, side: Side): Promise<string> => {
    const written: string[] = [];
    for (const { id, markup, kind } of region[side]) {
      if (id) written.push(await converters[side].definition(id));
      else if (kind === 'ad') written.push('<!-- ad -->');
      else if (kind !== 'notes') written.push(...(await converters[side].writeAll(splitContent(markup), true)));
    }
    return written.join('\n\n');
  };
  const changes: BlockChange[] = [];
  for (const region of [...merge.blocks, ...merge.notes]) {
    const { changedBy } = region;
    if (changedBy === 'nobody' || changedBy === 'same') continue;
    const [file, site] = [await markdownOf(region, 'file'), await markdownOf(region, 'site')];
    if (file !== site || changedBy === 'conflict')
      changes.push({ changedBy: changedBy === 'conflict' ? 'both' : changedBy, file, site });
  }
  return changes;
}

function converterFor(merge: TextMerge, side: Side): Converter {
  const { blocks, notes } = merge[side];
  const format = blocks.some(({ markup }) => hasBlocks(markup)) ? 'blocks' : 'html';
  const content = { chunks: [], notes: new Map(notes.map(({ id = '', markup }) => [id, withoutBackLink(markup, id)])) };
  return new Converter(content, { format, editor: { footnotes: true }, addresses: ADDRESSES });
}

function withoutBackLink(markup: string, id: string): string {
  return markup.replace(/ ?<a href="#([^"]+)-link">[^<]*<\/a>/g, (link, target) => (target === id ? '' : link));
}
