import { BlogError, type Format } from '@blog/shared';
import { block, hasBlocks } from '../render/block-markup.ts';
import { isContentsList } from '../render/dialects/tree/contents.ts';
import { someNode } from '../render/html/tree.ts';
import type { DialectOptions, Editor } from '../render/options.ts';
import { renderBody } from '../render/pipeline.ts';
import { AD_MARK } from './content/additions.ts';
import { type Addresses, mapAddresses } from './content/addresses.ts';
import { appearanceOf, chunkTree, treeOf } from './content/appearance.ts';
import { type Chunk, isClassic, splitBlocks, splitContent } from './content/chunks.ts';
import { type ChunksWithNotes, takeNotes } from './content/footnotes.ts';
import { currentName, PLAIN_BLOCKS } from './content/normalize.ts';
import { writeDirective } from './layout/directives.ts';
import type { EscapeLevel } from './markdown/escape.ts';
import { flow, indent } from './markdown/flow.ts';
import { rawHtml, type WriteOptions } from './markdown/inline.ts';
import { asHtmlFence, isLiteral, literalFence } from './markdown/raw-fences.ts';

/** How the file will be rendered when it is published. */
export interface RenderTarget extends DialectOptions {
  format: Format;
  editor: Editor;
  addresses: Addresses;
  siteUrl?: string;
  /** Asks `toMarkdown` for plain Markdown without layout. The set receives a few words for each thing that is dropped. */
  plain?: Set<string>;
  /** Receives the rendering by which `toMarkdown` has checked its result. */
  onChecked?: (markup: string) => void;
}

const ESCAPE_LEVELS: EscapeLevel[] = ['least', 'more', 'most'];
/** Markdown that renders with one of these warnings is rejected, even if its output is right. */
const WARNINGS =
  /^(?:template-tag|include|embedded-note|bad-math|component|unknown-container|layout|bad-block|stray-block)$/;

/** An element that is written as HTML at the start of a line, where it would be a block of its own. */
const HTML_BLOCK = /^[\s>]*<(?:[puod]l?|h[1-6r]|blockquote|pre|div|figure|table|details)\b/m;

/** Writes a post's chunks as Markdown. It checks each result by rendering it and comparing that with the original. */
export class Converter {
  readonly content: ChunksWithNotes;
  readonly #target: RenderTarget;
  readonly #labels: ReadonlyMap<string, string>;
  readonly #isClassic: boolean;
  readonly #definitions = new Map<string, string>();

  constructor(content: ChunksWithNotes, target: RenderTarget, labels?: ReadonlyMap<string, string>) {
    this.content = content;
    this.#target = target;
    this.#isClassic = target.format === 'html' && content.chunks.every(({ name }) => !name);
    this.#labels = labels ?? new Map([...content.notes.keys()].map((id, index) => [id, String(index + 1)]));
  }

  /** Renders Markdown as publishing would. Returns `undefined` if the renderer rejects it. */
  async render(
    markdown: string,
    withPluginAdditions = false,
  ): Promise<(ChunksWithNotes & { markup: string; warns: boolean }) | undefined> {
    const { addresses, ...options } = this.#target;
    try {
      const source = { syntax: 'markdown', body: markdown, bodyLine: 1 } as const;
      const { content, footnotes, messages } = await renderBody(source, {
        ...options,
        toc: false,
        withoutPluginAdditions: !withPluginAdditions,
        resolve: addresses.resolve,
        blockTypes: addresses.blockTypes,
      });
      return {
        ...takeNotes(splitContent(content), footnotes),
        markup: content,
        warns: messages.some(({ code }) => WARNINGS.test(code)),
      };
    } catch (error) {
      if (error instanceof BlogError && error.code !== 'plugin-failed') return undefined;
      throw error;
    }
  }

  /** Whether a rendering shows readers the content. Chunks that came back byte for byte are not parsed to find that out. */
  looksLike(rendered: ChunksWithNotes): boolean {
    const [ours, theirs] = [this.content, rendered];
    if (ours.notes.size > 0 || ours.chunks.length !== theirs.chunks.length)
      return this.appearance(ours) === this.appearance(theirs);
    const differing = ({ chunks, notes }: ChunksWithNotes): ChunksWithNotes => ({
      notes,
      chunks: chunks.filter((_, index) => ours.chunks[index]?.source !== theirs.chunks[index]?.source),
    });
    return this.appearance(differing(ours)) === this.appearance(differing(theirs));
  }

  appearance({ chunks, notes }: ChunksWithNotes): string {
    const { addresses } = this.#target;
    // A contents list is made from the headings again at each publish.
    const shown = chunks.filter((chunk) => chunk !== AD_MARK && !isContentsList(chunk.source));
    const appearance = (chunk: Chunk): string =>
      (chunk.literal && literalFence(chunk, addresses)) || appearanceOf(chunkTree(chunk, addresses), notes, addresses);
    return shown.map(appearance).join('');
  }

  /** Each chunk as Markdown, or as block markup where Markdown cannot express it. */
  async writeAll(chunks: Chunk[], unchecked = false): Promise<string[]> {
    const written: string[] = [];
    for (const chunk of chunks) written.push((await this.#markdown(chunk, unchecked)) ?? this.verbatim(chunk));
    return written;
  }

  /**
   * The Markdown for one chunk, or `undefined` if it must stay block markup. `unchecked` returns the first attempt
   * without rendering it.
   */
  async #markdown(chunk: Chunk, unchecked: boolean): Promise<string | undefined> {
    if (chunk === AD_MARK) return chunk.source;
    const { name, source } = chunk;
    if (isContentsList(source)) return this.#target.toc ? '' : '[TOC]';
    const { addresses, format } = this.#target;
    if (isLiteral(chunk)) return name && format === 'html' ? undefined : literalFence(chunk, addresses);
    const directive = name && (await this.#directive(chunk));
    if (directive) return directive;
    if (name && !PLAIN_BLOCKS.has(currentName(name)) && name !== 'group') return undefined;
    // A block's style sheet is only loaded for the block, which the HTML format does not write.
    if (name && format === 'html' && source.includes('"className"')) return undefined;
    const tree = chunkTree(chunk, addresses);
    // A block comment that survived normalising has attributes that Markdown cannot express.
    if (someNode(tree, (node) => node.type === 'comment' && hasBlocks(`<!--${node.value}`))) return undefined;
    const first = flow(tree, this.#style('least'));
    if (unchecked && name !== 'html' && !(name && HTML_BLOCK.test(first))) return first;
    const wanted = appearanceOf(tree, this.content.notes, addresses);
    if (!wanted) return '';
    const tried = new Set<string>();
    const fits = async (markdown: string): Promise<boolean> => {
      if (tried.has(markdown)) return false;
      tried.add(markdown);
      const rendered = await this.render([markdown, ...(await this.#definitionsFor(source))].join('\n\n'));
      const isHtml = rendered?.chunks.every((each) => (each.name ?? 'html') === 'html');
      if (!rendered || rendered.warns || (name === 'html' && !isHtml) || this.appearance(rendered) !== wanted)
        return false;
      // Custom HTML does not get the styles of the block that it replaces.
      if (name && htmlBlocksIn(rendered.markup) > htmlBlocksIn(source)) return false;
      if (this.#isClassic) return true;
      // WordPress adds no `<p>` to a post that has even one block, so the result must also look right without that.
      const amongBlocks = isClassic(rendered.markup) && takeNotes(splitBlocks(rendered.markup), undefined);
      return !amongBlocks || this.appearance(amongBlocks) === wanted;
    };
    for (const escapeLevel of ESCAPE_LEVELS) {
      const markdown = escapeLevel === 'least' ? first : flow(tree, this.#style(escapeLevel));
      if (await fits(markdown)) return markdown;
    }
    const html = rawHtml(tree).trim();
    return (name ?? 'html') === 'html' && (await fits(html)) ? html : undefined;
  }

  /** A layout block as a directive, if that renders back the same. */
  async #directive(chunk: Chunk): Promise<string | undefined> {
    const markdown = await writeDirective(chunk, {
      addresses: this.#target.addresses,
      style: this.#style('least'),
      writeAll: (chunks) => this.writeAll(chunks),
    });
    if (!markdown) return undefined;
    const rendered = await this.render([markdown, ...(await this.#definitionsFor(chunk.source))].join('\n\n'));
    const wanted = this.appearance({ chunks: [chunk], notes: this.content.notes });
    return rendered && !rendered.warns && this.appearance(rendered) === wanted ? markdown : undefined;
  }

  verbatim({ name, source }: Chunk): string {
    const { local, mention } = this.#target.addresses;
    // One block comment would make WordPress take the whole post for blocks.
    if (this.#isClassic) return asHtmlFence(mapAddresses(source, local, mention));
    return mapAddresses(name ? source : block('html', {}, source), local, mention);
  }

  async definition(id: string): Promise<string> {
    const known = this.#definitions.get(id);
    if (known !== undefined) return known;
    const { addresses } = this.#target;
    const label = `[^${this.#labels.get(id)}]`;
    const html = this.content.notes.get(id) ?? '';
    const forms = ESCAPE_LEVELS.map(
      (escapeLevel) => `${label}: ${indent(flow(treeOf(html, addresses), this.#style(escapeLevel), true), 4)}`,
    );
    // Stored before it is checked, so that notes that refer to each other do not recurse forever.
    this.#definitions.set(id, forms[0] ?? '');
    const marked = { chunks: [{ source: `<p><sup><a href="#${id}"></a></sup></p>` }], notes: this.content.notes };
    for (const form of forms) {
      const rendered = await this.render([label, form, ...(await this.#definitionsFor(html))].join('\n\n'));
      if (!rendered || rendered.warns || this.appearance(rendered) !== this.appearance(marked)) continue;
      this.#definitions.set(id, form);
      break;
    }
    return this.definition(id);
  }

  async #definitionsFor(html: string, seen: Set<string> = new Set()): Promise<string[]> {
    const definitions: string[] = [];
    for (const [id, note] of this.content.notes) {
      if (seen.has(id) || !html.includes(`#${id}"`)) continue;
      seen.add(id);
      definitions.push(await this.definition(id), ...(await this.#definitionsFor(note, seen)));
    }
    return definitions;
  }

  #style(escapeLevel: EscapeLevel): WriteOptions {
    const isRepeat = (id: string, slug: string): boolean =>
      id.replace(/-\d+$/, '') === slug && this.content.chunks.some(({ source }) => source.includes(` id="${slug}"`));
    const { autolink } = this.#target;
    return { escapeLevel, autolink, labels: this.#labels, needsId: (id, slug) => id !== slug && !isRepeat(id, slug) };
  }
}

function htmlBlocksIn(markup: string): number {
  return markup.split('<!-- wp:html').length - 1;
}
