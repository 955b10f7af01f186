import { affectsRendering } from '@blog/shared';
import type { Chunk } from './content/chunks.ts';
import type { ChunksWithNotes } from './content/footnotes.ts';
import { Converter, type RenderTarget } from './converter.ts';

/**
 * A post's content without the blocks that plugins add to `body` when it is published, such as a footer. Written into
 * the file, they would be there twice.
 */
export async function withoutPluginAdditions<Content extends ChunksWithNotes>(
  content: Content,
  target: RenderTarget,
  body = '',
): Promise<Content> {
  if (!affectsRendering(target.plugins)) return content;
  const converter = new Converter(content, target);
  const appearanceOf = (chunk: Chunk, { notes }: ChunksWithNotes): string =>
    converter.appearance({ chunks: [chunk], notes });
  const appearances = async (withAdditions: boolean): Promise<string[]> => {
    const rendered = await converter.render(body, withAdditions);
    return rendered?.chunks.map((chunk) => appearanceOf(chunk, rendered)) ?? [];
  };
  const takeFrom = (list: string[], appearance: string): boolean =>
    list.includes(appearance) && list.splice(list.indexOf(appearance), 1).length > 0;
  const own = await appearances(false);
  const added = (await appearances(true)).filter((appearance) => appearance && !takeFrom(own, appearance));
  return { ...content, chunks: content.chunks.filter((chunk) => !takeFrom(added, appearanceOf(chunk, content))) };
}
