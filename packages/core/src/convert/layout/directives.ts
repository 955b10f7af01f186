// Layout blocks as directives. What is written here is only a proposal: the converter keeps it if it renders back the same.

import type { Element } from 'hast';
import { type Attributes, parseAttributes, readDelimiter } from '../../render/block-markup.ts';
import { attributeOf } from '../../render/html/tree.ts';
import type { Addresses } from '../content/addresses.ts';
import { treeOf } from '../content/appearance.ts';
import { type Chunk, splitBlocks } from '../content/chunks.ts';
import { joinBlocks } from '../markdown/flow.ts';
import { inline, type WriteOptions } from '../markdown/inline.ts';
import { buttonLinks, container, findAll, list, type Values } from './syntax.ts';

export interface DirectiveWriter {
  addresses: Addresses;
  style: WriteOptions;
  /** Writes the blocks inside a layout. */
  writeAll: (chunks: Chunk[]) => Promise<string[]>;
}

interface Parts {
  values: Values;
  label?: string;
  /** The body, if it is not the inner blocks. */
  body?: string;
}

/** `find` gives the elements with a tag name, outside the inner blocks. */
type Reader = (attributes: Attributes, find: (tagName: string) => Element[], style: WriteOptions) => Parts;

const words = (node: Element | undefined, style: WriteOptions): string | undefined =>
  node && inline(node.children, style, '<br>');
const picture = ([image]: Element[]): { src?: string; alt?: string } =>
  image ? { src: attributeOf(image, 'src'), alt: attributeOf(image, 'alt') } : {};

const READERS = new Map<string, Reader>(
  Object.entries({
    gallery: ({ columns, align }, find, style) => ({
      values: { columns, align },
      label: words(find('figcaption')[0], style),
    }),
    columns: ({ align }) => ({ values: { align } }),
    column: ({ width }) => ({ values: { width } }),
    cover({ dimRatio = 100, align }, find): Parts {
      const { src, alt } = picture(find('img'));
      return { values: { src, alt: alt || undefined, dim: dimRatio, align } };
    },
    'media-text': ({ mediaPosition, align }, find) => ({
      values: { ...picture(find('img')), side: mediaPosition, align: align || undefined },
    }),
    pullquote: ({ align }, find, style) => ({
      values: { cite: words(find('cite')[0], style), align },
      body: words(find('p')[0], style)?.replaceAll('<br><br>', '\n\n') ?? '',
    }),
    group: ({ style, align }) => ({
      values: { background: (style as { color?: Values } | undefined)?.color?.background, align },
    }),
    buttons: ({ layout }) => ({ values: { align: (layout as Values | undefined)?.justifyContent } }),
  } satisfies Record<string, Reader>),
);

/** The directive for a block, or `undefined` if there is none for it. A column has one only inside its columns. */
export async function writeDirective(
  { name = '', source }: Chunk,
  writer: DirectiveWriter,
  parent?: string,
): Promise<string | undefined> {
  const opener = source.slice(0, source.indexOf('-->'));
  const attributes = parseAttributes(readDelimiter(opener.slice('<!--'.length))?.json ?? '');
  if (!attributes) return undefined;
  if (opener.endsWith('/')) return leaf(name, attributes, writer.addresses);
  const read = READERS.get(name);
  // No directive gives a class, and callouts have a syntax of their own.
  if (!read || attributes.className || (name === 'column') !== (parent === 'columns')) return undefined;

  const html = source.slice(opener.length + '-->'.length, source.lastIndexOf('<!--'));
  const inner = splitBlocks(html).filter((chunk) => chunk.name);
  const shell = treeOf(
    inner.reduce((rest, chunk) => rest.replace(chunk.source, ''), html),
    writer.addresses,
  );
  const { values, label, body } = read(attributes, (tagName) => findAll(shell, tagName), writer.style);
  return container(name, values, body ?? (await writeInner(name, inner, writer)), label);
}

async function writeInner(name: string, inner: Chunk[], writer: DirectiveWriter): Promise<string> {
  if (name === 'buttons') {
    const links = inner.flatMap(({ source }) => findAll(treeOf(source, writer.addresses), 'a'));
    return buttonLinks(links, writer.style);
  }
  if (name !== 'columns') {
    const parts = await writer.writeAll(inner);
    return name === 'gallery' ? parts.join('\n') : joinBlocks(parts);
  }
  const columns: string[] = [];
  for (const chunk of inner) columns.push((await writeDirective(chunk, writer, name)) ?? '');
  return columns.join('\n');
}

/** Only what the site has confirmed is written, since publishing checks both directives against the site. */
function leaf(name: string, attributes: Attributes, { patterns, blockTypes }: Addresses): string | undefined {
  const slug = name === 'block' && patterns?.get(Number(attributes.ref));
  if (slug) return `::pattern${list({ name: slug })}`;
  const fullName = name.includes('/') ? name : `core/${name}`;
  if (!blockTypes?.get(fullName) || 'name' in attributes) return undefined;
  return `::block${list({ name: fullName, ...attributes })}`;
}
