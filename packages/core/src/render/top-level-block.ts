import type { ElementContent } from 'hast';
import { textOf } from './html/tree.ts';

/** One top-level block of the post. Ads go between pieces, and so never inside anything. */
export interface TopLevelBlock {
  /** `ad` is the author's `<!-- ad -->`; `unseen` shows the reader nothing. */
  kind: 'paragraph' | 'h2' | 'heading' | 'ad' | 'unseen' | 'other';
  markup: string;
}

export function classifyBlock(markup: string, nodes?: ElementContent[]): TopLevelBlock {
  const html = markup.slice(0, 2000).replace(/^(?:\s*<!--[\s\S]*?-->)*\s*/, '');
  const name = /^<(p|h[1-6])[\s>]/i.exec(html)?.[1]?.toLowerCase();
  if (name === 'p') {
    const hasWords = nodes?.some((node) => node.type === 'raw' || textOf(node).trim()) ?? true;
    return { kind: hasWords ? 'paragraph' : 'other', markup };
  }
  if (name) return { kind: name === 'h2' ? 'h2' : 'heading', markup };
  // A block that closes itself has no HTML here, but the site draws it.
  return { kind: html === '' && !markup.includes('/-->') ? 'unseen' : 'other', markup };
}
