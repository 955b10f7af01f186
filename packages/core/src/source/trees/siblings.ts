import type { Sequence } from '../document.ts';
import type { NavigationItem } from './navigation.ts';

/** A page among the others of its folder. `name` is that of its file, or of the folder that it stands for. */
export interface Sibling extends NavigationItem {
  path: string;
  name: string;
}

export interface Siblings extends Sequence {
  /** What their weights are multiplied by, since WordPress orders by whole numbers and a weight may be 2.5. */
  scale: number;
}

const byName = new Intl.Collator('en', { numeric: true });

/** Pages with a weight come first, then those of MkDocs's `nav`, and then the others by name. */
export function arrange(pages: Sibling[]): Siblings {
  const weights = pages.flatMap(({ weight }) => weight ?? []);
  const scale = weights.every(Number.isInteger) ? 1 : 100;
  const rank = ({ listed = Number.MAX_SAFE_INTEGER }: Sibling): number => listed;
  const others = pages
    .filter(({ weight }) => weight === undefined)
    .sort((a, b) => rank(a) - rank(b) || byName.compare(a.name, b.name));
  return { scale, after: Math.round(Math.max(0, ...weights) * scale), paths: others.map(({ path }) => path) };
}
