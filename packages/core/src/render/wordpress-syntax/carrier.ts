import type { Properties } from 'hast';
import type { RootContent } from 'mdast';

/** The element that takes an attribute list to the HTML tree, where `finishWordPressSyntax` applies and removes it. */
export const CARRIER = 'blog-attributes';

/** `kind` says what the properties are for. */
export function carrier(kind: string, properties: Properties = {}): RootContent {
  return { type: 'emphasis', children: [], data: { hName: CARRIER, hProperties: { ...properties, kind } } };
}
