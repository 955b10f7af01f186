import type { ElementContent } from 'hast';
import { fromParse5 } from 'hast-util-from-parse5';
import { defaultTreeAdapter, html, parseFragment } from 'parse5';
import { lineOf } from '../context.ts';
import { checkTreeDepth } from '../limits.ts';
import { LITERAL_BRACKET } from '../placeholders.ts';
import { stringify } from './stringify.ts';
import { someNode } from './tree.ts';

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

/** The same nodes, with any raw HTML among them parsed into elements. */
export function parseRawNodes(nodes: ElementContent[]): ElementContent[] {
  let line: number | undefined;
  const hasRaw = someNode(nodes, (node) => {
    if (node.type === 'raw') line = lineOf(node);
    return node.type === 'raw';
  });
  return hasRaw ? parseHtml(stringify(nodes, 'entity').replaceAll('&#091;', LITERAL_BRACKET), line ?? 1) : nodes;
}
