import { BlogError, message } from '@blog/shared';
import { type Addresses, mapAddresses } from '../../convert/content/addresses.ts';
import { splitBlocks } from '../../convert/content/chunks.ts';
import { type Notes, spellOutNotes } from '../../convert/content/footnotes.ts';
import { Converter, type RenderTarget } from '../../convert/converter.ts';
import { toMarkdown } from '../../convert/to-markdown.ts';
import type { Dialect } from '../../render/options.ts';
import { renderBody } from '../../render/pipeline.ts';
import { refuseConflictMarkers } from '../../source/conflict-markers.ts';
import { GENERATORS } from '../../source/generators/generators.ts';
import type { Item } from '../item.ts';
import type { Body } from './body.ts';
import { cleanHtml } from './clean-html.ts';

/** The syntax of all generators at once. A file may move to another project, or its project may gain a generator. */
const EVERY_DIALECT: Dialect[] = (['mdx', 'vue'] as const).map((components) => ({
  generator: 'obsidian',
  templates: 'liquid',
  components,
  extensions: GENERATORS.flatMap(({ syntax }) => syntax.extensions ?? []),
  tags: Object.assign({}, ...GENERATORS.map(({ syntax }) => syntax.tags)),
}));

const AS_WRITTEN: Addresses = { local: (url) => url, resolve: () => ({ kind: 'keep' }), image: () => undefined };

/** The text of a feed's item. Whatever looks like syntax in it, ours or WordPress's, stays text. */
export function foreignBody({ html, base, fields, messages }: Item, target: Omit<RenderTarget, 'addresses'>): Body {
  const { title = '' } = fields;
  const clean = cleanHtml(html, base, title);
  const note = `left out, since it is not text: ${clean.removed.join(', ')}.`;
  if (clean.removed.length > 0) messages.push(message('info', 'markup-removed', note));
  const convert: Body['convert'] = async (pathOf) => {
    const local = (html: string): string => mapAddresses(html, (url, use) => (use === 'embed' && pathOf(url)) || url);
    const notes = new Map([...clean.notes].map(([id, note]) => [id, local(note)]));
    const markdown = await inertMarkdown(
      local(clean.html),
      notes,
      { ...target, format: 'blocks', addresses: AS_WRITTEN },
      title,
    );
    return { markdown, format: 'blocks' };
  };
  return { images: clean.images, convert };
}

/** Markdown that renders as `html` does, in the project's dialect and in every other. */
async function inertMarkdown(html: string, notes: Notes, own: RenderTarget, title: string): Promise<string> {
  const { editor } = own;
  // As blocks, an image is a figure and a video's address is an embed, which is what their Markdown renders to.
  const { content: blocks } = await renderBody(
    { syntax: 'html', body: html, bodyLine: 1 },
    { format: 'blocks', editor },
  );
  const form = { chunks: splitBlocks(blocks), notes };
  const stored = JSON.stringify([...notes].map(([id, content]) => ({ id, content })));
  const spelledOut = {
    chunks: spellOutNotes([...form.chunks, { name: 'footnotes', source: '' }], stored),
    notes: new Map(),
  };
  const rendersRight = async (markdown: string, target: RenderTarget): Promise<boolean> => {
    const converter = new Converter(form, target);
    const rendered = await converter.render(markdown);
    return !!rendered && !rendered.warns && converter.appearance(rendered) === converter.appearance(form);
  };
  const targets = [own, ...EVERY_DIALECT.map((dialect) => ({ ...own, dialect }))];
  for (const target of targets) {
    const markdown = await toMarkdown({ ...form, spelledOut }, target, title);
    let isRight = !hasConflictMarkers(markdown);
    // `toMarkdown` has checked its result in the dialect that it wrote for.
    for (const other of targets) isRight &&= other === target || (await rendersRight(markdown, other));
    if (isRight) return markdown;
  }
  // No dialect reads the inside of a block.
  return [blocks, ...spelledOut.chunks.slice(form.chunks.length).map(({ source }) => source)].join('\n\n');
}

function hasConflictMarkers(markdown: string): boolean {
  try {
    refuseConflictMarkers(markdown);
    return false;
  } catch (error) {
    if (error instanceof BlogError) return true;
    throw error;
  }
}
