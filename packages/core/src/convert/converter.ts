import { BlogError, type Format } from '@blog/shared';
import { block, blockPattern, hasBlocks } from '../render/block-markup.ts';
import type { Editor } from '../render/contract.ts';
import { someNode } from '../render/html/tree.ts';
import { renderBody } from '../render/pipeline.ts';
import { AD_MARK } from './content/additions.ts';
import { type Addresses, mapAddresses } from './content/addresses.ts';
import { chunkTree, lookOf, treeOf } from './content/appearance.ts';
import { type Chunk, isClassic, splitBlocks, splitContent } from './content/chunks.ts';
import { type ChunksWithNotes, takeNotes } from './content/footnotes.ts';
import { PLAIN_BLOCKS } from './content/normalize.ts';
import type { Caution } from './markdown/escape.ts';
import { flow, indent } from './markdown/flow.ts';
import { rawHtml, type Style } from './markdown/inline.ts';

/** How the file will be rendered when it is published. */
export interface RenderTarget {
  format: Format;
  editor: Editor;
  addresses: Addresses;
}

const CAUTIONS: Caution[] = ['least', 'more', 'most'];
/** Markdown that renders the same, but with a warning, is not what a person would leave. */
const WARNINGS = /^(?:template-tag|bad-math)$/;

const SHORTCODE_BLOCK = blockPattern('shortcode');

/** A shortcode of several lines stays as it is, because its plugin may depend on every byte. */
function hasLongShortcode(markup: string): boolean {
  return [...markup.matchAll(SHORTCODE_BLOCK)].some(([, , content = '']) => /^\n.*\n(?!$)/.test(content));
}

/** Writes a post's chunks as Markdown, and takes nothing on trust: each is rendered back and compared. */
export class Converter {
  readonly content: ChunksWithNotes;
  readonly #target: RenderTarget;
  readonly #labels: ReadonlyMap<string, string>;
  readonly #definitions = new Map<string, string>();

  constructor(content: ChunksWithNotes, target: RenderTarget, labels?: ReadonlyMap<string, string>) {
    this.content = content;
    this.#target = target;
    this.#labels = labels ?? new Map([...content.notes.keys()].map((id, index) => [id, String(index + 1)]));
  }

  /** Nothing for Markdown that the renderer refuses. */
  async render(markdown: string): Promise<(ChunksWithNotes & { markup: string; warns: boolean }) | undefined> {
    const { format, editor, addresses } = this.#target;
    try {
      const source = { syntax: 'markdown', body: markdown, bodyLine: 1 } as const;
      const { content, footnotes, messages } = await renderBody(source, { format, editor, resolve: addresses.resolve });
      return {
        ...takeNotes(splitContent(content), footnotes),
        markup: content,
        warns: messages.some(({ code }) => WARNINGS.test(code)),
      };
    } catch (error) {
      if (error instanceof BlogError) return undefined;
      throw error;
    }
  }

  look({ chunks, notes }: ChunksWithNotes): string {
    const { addresses } = this.#target;
    const shown = chunks.filter((chunk) => chunk !== AD_MARK);
    return shown.map((chunk) => lookOf(chunkTree(chunk, addresses), notes, addresses)).join('');
  }

  /** Each chunk as Markdown, or as block markup where Markdown cannot express it. */
  async writeAll(chunks: Chunk[], unchecked = false): Promise<string[]> {
    const written: string[] = [];
    for (const chunk of chunks) written.push((await this.#markdown(chunk, unchecked)) ?? this.verbatim(chunk));
    return written;
  }

  /** The Markdown for one chunk; nothing when it has to stay as it is. `unchecked` gives the first guess. */
  async #markdown(chunk: Chunk, unchecked: boolean): Promise<string | undefined> {
    if (chunk === AD_MARK) return chunk.source;
    const { name, source } = chunk;
    if (name && !PLAIN_BLOCKS.has(name) && !(name === 'group' && source.includes('callout-'))) return undefined;
    if (hasLongShortcode(source)) return undefined;
    const { addresses } = this.#target;
    const tree = chunkTree(chunk, addresses);
    // A delimiter that is left has attributes which Markdown cannot say.
    if (someNode(tree, (node) => node.type === 'comment' && hasBlocks(`<!--${node.value}`))) return undefined;
    if (unchecked && name !== 'html') return flow(tree, this.#style('least'));
    const wanted = lookOf(tree, this.content.notes, addresses);
    if (!wanted) return '';
    const tried = new Set<string>();
    const fits = async (markdown: string): Promise<boolean> => {
      if (tried.has(markdown)) return false;
      tried.add(markdown);
      const rendered = await this.render([markdown, ...(await this.#definitionsFor(source))].join('\n\n'));
      const isHtml = rendered?.chunks.every((each) => (each.name ?? 'html') === 'html');
      if (!rendered || rendered.warns || (name === 'html' && !isHtml) || this.look(rendered) !== wanted) return false;
      // One kept block stops WordPress from adding paragraphs to the whole post, so nothing may count on them.
      const amongBlocks = isClassic(rendered.markup) && takeNotes(splitBlocks(rendered.markup), undefined);
      return !amongBlocks || this.look(amongBlocks) === wanted;
    };
    for (const caution of CAUTIONS) {
      const markdown = flow(tree, this.#style(caution));
      if (await fits(markdown)) return markdown;
    }
    const html = rawHtml(tree).trim();
    return (name ?? 'html') === 'html' && (await fits(html)) ? html : undefined;
  }

  verbatim({ name, source }: Chunk): string {
    return mapAddresses(name ? source : block('html', {}, source), this.#target.addresses.local);
  }

  async definition(id: string): Promise<string> {
    const known = this.#definitions.get(id);
    if (known !== undefined) return known;
    const { addresses } = this.#target;
    const label = `[^${this.#labels.get(id)}]`;
    const html = this.content.notes.get(id) ?? '';
    const forms = CAUTIONS.map(
      (caution) => `${label}: ${indent(flow(treeOf(html, addresses), this.#style(caution), true), 4)}`,
    );
    // Set first, for notes that mention each other.
    this.#definitions.set(id, forms[0] ?? '');
    const marked = { chunks: [{ source: `<p><sup><a href="#${id}"></a></sup></p>` }], notes: this.content.notes };
    for (const form of forms) {
      const rendered = await this.render([label, form, ...(await this.#definitionsFor(html))].join('\n\n'));
      if (!rendered || rendered.warns || this.look(rendered) !== this.look(marked)) continue;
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

  #style(caution: Caution): Style {
    const isRepeat = (id: string, slug: string): boolean =>
      id.replace(/-\d+$/, '') === slug && this.content.chunks.some(({ source }) => source.includes(` id="${slug}"`));
    return { caution, labels: this.#labels, needsId: (id, slug) => id !== slug && !isRepeat(id, slug) };
  }
}
