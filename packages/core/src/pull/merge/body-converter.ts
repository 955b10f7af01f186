import type { Chunk } from '../../convert/content/chunks.ts';
import type { ChunksWithNotes } from '../../convert/content/footnotes.ts';
import { Converter, type RenderTarget } from '../../convert/converter.ts';
import { type SourcePart, withDefinitions } from './source-parts.ts';

/** Writes and checks Markdown as it reads inside a file, where the author's definitions give `[1]` or a word a meaning. */
export class BodyConverter extends Converter {
  readonly #definitions: SourcePart[];
  readonly #dialect: RenderTarget['dialect'];
  readonly #abbreviates: boolean;

  constructor(
    content: ChunksWithNotes,
    target: RenderTarget,
    labels: ReadonlyMap<string, string>,
    parts: SourcePart[],
  ) {
    super(content, target, labels);
    this.#definitions = parts.filter(({ kind }) => kind !== 'note');
    this.#dialect = target.dialect;
    this.#abbreviates = parts.some(({ text }) => /^\*\[[^\]]+\]:/m.test(text));
  }

  override render(markdown: string): ReturnType<Converter['render']> {
    const missing = this.#definitions.filter(({ text }) => !markdown.includes(text));
    return super.render(withDefinitions(markdown, missing, this.#dialect));
  }

  override writeAll(chunks: Chunk[]): Promise<string[]> {
    return super.writeAll(chunks.map((chunk) => this.#bare(chunk)));
  }

  override appearance({ chunks, notes }: ChunksWithNotes): string {
    return super.appearance({ chunks: chunks.map((chunk) => this.#bare(chunk)), notes });
  }

  /** An abbreviation cannot be escaped. The file explains it wherever it stands, and so also in the editor's words. */
  #bare(chunk: Chunk): Chunk {
    if (!this.#abbreviates || !chunk.source.includes('<abbr')) return chunk;
    return { ...chunk, source: chunk.source.replace(/<\/?abbr\b[^<>]*>/g, '') };
  }
}
