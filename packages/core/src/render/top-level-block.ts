import type { ElementContent } from 'hast';
import { textOf } from './html/tree.ts';

/** The markup of one top-level block of the post. Ads go only between these blocks, never inside one. */
export interface TopLevelBlock {
  /** `ad` is the author's `<!-- ad -->`. An `invisible` block, such as a comment, shows the reader nothing. */
  kind: 'paragraph' | 'h2' | 'heading' | 'ad' | 'invisible' | 'other';
  markup: string;
}

/** Works out the `kind` of a block. `nodes` are what `markup` was written from, if known. */
export function classifyBlock(markup: string, nodes?: ElementContent[]): TopLevelBlock {
  const html = markup.slice(0, 2000).replace(/^(?:\s*<!--[\s\S]*?-->)*\s*/, '');
  const name = /^<(p|h[1-6])[\s>]/i.exec(html)?.[1]?.toLowerCase();
  if (name === 'p') {
    const hasWords = nodes?.some((node) => node.type === 'raw' || textOf(node).trim()) ?? true;
    return { kind: hasWords ? 'paragraph' : 'other', markup };
  }
  if (name) return { kind: name === 'h2' ? 'h2' : 'heading', markup };
  // A self-closing block has no HTML in the post, but WordPress renders it, so it is visible.
  return { kind: html === '' && !markup.includes('/-->') ? 'invisible' : 'other', markup };
}
