import type { ElementContent } from 'hast';
import type { Nodes, Parents, Root } from 'mdast';
import type { Handlers, State } from 'mdast-util-to-hast';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import type { Context } from '../context.ts';
import { blockquote } from './callout.ts';
import { code, heading, html, listItem, paragraph, root, table } from './flow.ts';
import { footnoteReference } from './footnotes.ts';
import { image, imageReference, link, linkReference } from './links.ts';
import { span } from './spans.ts';
import { text } from './text.ts';

export type Handler<Node extends Nodes> = (
  node: Node,
  state: State,
  context: Context,
  parent: Parents | undefined,
) => ElementContent | ElementContent[];

/** Lists, emphasis, strikethrough, code spans, breaks and rules need nothing beyond remark-rehype's own handlers. */
const HANDLERS: { [Type in Nodes['type']]?: Handler<Extract<Nodes, { type: Type }>> } = {
  blockquote,
  code,
  footnoteReference,
  heading,
  html,
  image,
  imageReference,
  link,
  linkReference,
  listItem,
  paragraph,
  root,
  span,
  table,
  text,
};

export function toHtmlTree(context: Context, tree: Root): ElementContent[] {
  const handlers: Handlers = {};
  for (const [type, handler] of Object.entries(HANDLERS) as [Nodes['type'], Handler<Nodes>][]) {
    handlers[type] = (state, node, parent): ReturnType<Handler<Nodes>> => handler(node, state, context, parent);
  }
  const { children } = unified().use(remarkRehype, { handlers, allowDangerousHtml: true }).runSync(tree);
  return children.filter((node) => node.type !== 'doctype');
}
