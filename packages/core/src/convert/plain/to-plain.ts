import { stringify } from '../../render/html/stringify.ts';
import { findLiterals } from '../../render/literals/find-literals.ts';
import { replaceRanges } from '../../render/literals/ranges.ts';
import { mapAddresses } from '../content/addresses.ts';
import { withParagraphs } from '../content/autop.ts';
import { type Chunk, parseContent } from '../content/chunks.ts';
import { normalize } from '../content/normalize.ts';
import { Converter, type RenderTarget } from '../converter.ts';
import { joinBlocks } from '../markdown/flow.ts';
import { withoutShortcodes } from './shortcodes.ts';
import { simplify } from './simplify.ts';

/** A tag, a comment other than our marks, an attribute list, or a shortcode that plain Markdown can do without. */
const MARKUP =
  /(?<!\\)(?:<(?!https?:)\/?[a-z]|<!--(?!more|nextpage)|\{(?:[.:]|\w+=)|\[(?:caption|gallery|embed|audio|video|code|sourcecode)\b)/i;

/** Whether Markdown uses nothing but its own syntax. */
export function isPlainMarkdown(markdown: string): boolean {
  const code = findLiterals(markdown).filter(({ kind }) => kind === 'fence' || kind === 'code-span');
  const hasRawFence = code.some(({ info = '' }) => /\{=html\}|(?:^| )(?:shortcode=|html=pre)/.test(info));
  return !hasRawFence && !MARKUP.test(replaceRanges(markdown, code, () => 'x'));
}

/**
 * Each chunk as plain Markdown. One that needs no markup stays as `converter` writes it. Another loses its layout, and
 * `dropped` gets a word for that. Footnotes keep their labels.
 */
export async function writePlain(converter: Converter, target: RenderTarget, dropped: Set<string>): Promise<string[]> {
  const { chunks, notes } = converter.content;
  const { addresses } = target;
  // The files have their paths by now. Without blocks, nothing is added around an image or a table to compare.
  const asWritten = {
    ...addresses,
    local: (url: string): string => url,
    mention: undefined,
    image: () => undefined,
    resolve: () => ({ kind: 'keep' }) as const,
  };
  const writer = new Converter(
    { chunks: [], notes },
    { ...target, format: 'html', siteUrl: 'site:', addresses: asWritten },
  );

  const simplified = async (chunk: Chunk, emphasis: boolean): Promise<string> => {
    // A script that is never closed would take the words after it along.
    const source = chunk.source.replace(/<(?=(script|style)\b(?![\s\S]*<\/\1))/gi, '&lt;');
    const html = withoutShortcodes(mapAddresses(source, addresses.local, addresses.mention), dropped);
    const tree = normalize(
      parseContent(chunk.literal || chunk.name === 'shortcode' ? withParagraphs(html) : html),
      addresses,
    );
    const simple = simplify(tree, { dropped, notes, emphasis }).map((node) => ({
      source: stringify([node], 'entity'),
    }));
    const parts = await writer.writeAll(simple);
    return joinBlocks(parts);
  };
  const written: string[] = [];
  for (const chunk of chunks) {
    let [markdown = ''] = await converter.writeAll([chunk]);
    if (!isPlainMarkdown(markdown)) markdown = await simplified(chunk, true);
    if (!isPlainMarkdown(markdown)) {
      const bare = await simplified(chunk, false);
      if (isPlainMarkdown(bare) && bare !== markdown) {
        dropped.add('some bold and italics');
        markdown = bare;
      }
    }
    written.push(markdown);
  }
  return written;
}
