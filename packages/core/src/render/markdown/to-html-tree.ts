import type { ElementContent } from 'hast';
import type { Nodes, Parents } from 'mdast';
import type { Handlers, State } from 'mdast-util-to-hast';
import type { Options } from 'remark-rehype';
import type { Context } from '../context.ts';
import { leafDirective } from '../layout/server-blocks.ts';
import { blockquote } from './handlers/callout.ts';
import { containerDirective } from './handlers/directive.ts';
import { code, heading, html, listItem, paragraph, root, table } from './handlers/flow.ts';
import { footnoteReference } from './handlers/footnotes.ts';
import { image, imageReference, link, linkReference } from './handlers/links.ts';
import { math } from './handlers/math.ts';
import { span } from './handlers/spans.ts';
import { text } from './handlers/text.ts';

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
  containerDirective,
  footnoteReference,
  heading,
  html,
  image,
  imageReference,
  leafDirective,
  link,
  linkReference,
  listItem,
  math,
  paragraph,
  root,
  span,
  table,
  text,
};

/** The options for remark-rehype: our handlers, each bound to the post's context. */
export function htmlTreeOptions(context: Context): Options {
  const handlers: Handlers = {};
  for (const [type, handler] of Object.entries(HANDLERS) as [Nodes['type'], Handler<Nodes>][]) {
    handlers[type] = (state, node, parent): ReturnType<Handler<Nodes>> => handler(node, state, context, parent);
  }
  return { handlers, allowDangerousHtml: true };
}
