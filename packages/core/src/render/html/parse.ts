import type { ElementContent } from 'hast';
import { fromParse5 } from 'hast-util-from-parse5';
import { defaultTreeAdapter, html, parseFragment } from 'parse5';
import { checkTreeDepth } from '../limits.ts';

/** Reads HTML as a browser would inside a post, which also makes it well-formed. `line` is for errors. */
export function parseHtml(markup: string, line: number): ElementContent[] {
  const post = defaultTreeAdapter.createElement('div', html.NS.HTML, []);
  const fragment = parseFragment(post, markup, { scriptingEnabled: false });
  checkTreeDepth<object>(
    fragment,
    (node) => ('childNodes' in node ? (node.childNodes as object[]) : []),
    () => line,
  );
  const root = fromParse5(fragment);
  return root.type === 'root' ? root.children.filter((node) => node.type !== 'doctype') : [];
}
