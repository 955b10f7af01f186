// `::pattern` and `::block`: blocks that are only a comment in the post, and that the site fills in.

import type { Comment, ElementContent } from 'hast';
import type { LeafDirective } from 'mdast-util-directive';
import { type Attributes, blockOpener } from '../block-markup.ts';
import { type Context, lineOf, report } from '../context.ts';
import { element, someNode } from '../html/tree.ts';
import type { Handler } from '../markdown/to-html-tree.ts';
import type { BlockType } from '../options.ts';
import { HIDDEN_START } from '../placeholders.ts';
import { resolveTarget } from '../references.ts';

const BLOCK_NAME = /^[a-z][a-z\d-]*\/[a-z][a-z\d-]*$/;

type Given = Record<string, string>;
type Fail = (words: string) => undefined;

export const leafDirective: Handler<LeafDirective> = (node, state, context) => {
  const write = node.name === 'pattern' ? pattern : node.name === 'block' ? serverBlock : undefined;
  // A plugin's directive, as remark-rehype treats a node that it does not know.
  if (!write || node.data?.hName) return state.applyData(node, element('div', {}, state.all(node)));
  const line = lineOf(node);
  const fail: Fail = (words) => void report(context, `bad-${node.name}`, `::${node.name} ${words}`, line, 'error');
  const markup = write((node.attributes ?? {}) as Given, fail, context, line);
  return markup ? { type: 'comment', value: markup.slice('<!--'.length, -'-->'.length), position: node.position } : [];
};

/** Whether the comment is one of these blocks, or stands for a hand-written one. A stray one has been disabled by now. */
export function isBlockComment({ value }: Comment): boolean {
  return (value.startsWith(' wp:') && value.endsWith(' /')) || value.startsWith(HIDDEN_START);
}

/** Inside Custom HTML, a block would be invalid in the editor. */
export function reportBlockComments(customHtml: ElementContent[], context: Context): void {
  const words = '::pattern, ::block and block markup cannot stand inside a list, a pullquote or HTML. Move it out.';
  someNode(customHtml, (node) => {
    if (node.type === 'comment' && isBlockComment(node)) report(context, 'bad-block', words, lineOf(node), 'error');
    return false;
  });
}

function pattern({ name, ...others }: Given, fail: Fail, context: Context, line: number): string | undefined {
  if (!name) return fail("needs the pattern's slug, as in {name=newsletter}.");
  const [other] = Object.keys(others);
  if (other) return fail(`has no attribute "${other}". It takes only name.`);
  const resolution = resolveTarget(context, 'embed', { style: 'pattern', target: name }, { line });
  return blockOpener('block', { ref: (resolution.kind === 'post' && resolution.id) || 0 }, '/');
}

function serverBlock({ name = '', ...given }: Given, fail: Fail, { options }: Context): string | undefined {
  if (!BLOCK_NAME.test(name)) return fail("needs the block's full name, as in {name=core/latest-posts}.");
  const type = options.blockTypes?.get(name);
  if (type === null) return fail(`names ${name}, which the site does not have. Check the name, and its plugin.`);
  if (type && !type.isServerRendered)
    return fail(`names ${name}, which keeps its content in the post. Copy its markup from the editor instead.`);
  const attributes: Attributes = {};
  for (const [key, written] of Object.entries(given)) {
    if (type && !Object.hasOwn(type.attributes, key))
      return fail(`${name} has no attribute "${key}". It takes ${Object.keys(type.attributes).join(', ')}.`);
    const schema = type?.attributes[key];
    const value = readValue(written, schema);
    const expected = schema?.enum?.join(', ') ?? [schema?.type].flat().join(' or ');
    if (value === undefined) return fail(`${name} cannot have ${key}="${written}". Give ${key} as: ${expected}.`);
    attributes[key] = value;
  }
  return blockOpener(name.replace(/^core\//, ''), attributes, '/');
}

/** The value as JSON if the schema takes that, and otherwise as text. A name without a value is `true`. */
function readValue(written: string, schema: BlockType['attributes'][string] | undefined): unknown {
  const types = [schema?.type ?? []].flat();
  const fits = (value: unknown): boolean => {
    const type = Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;
    const hasType =
      types.length === 0 || types.includes(type) || (types.includes('integer') && Number.isInteger(value));
    return hasType && (schema?.enum?.includes(value) ?? true);
  };
  try {
    return [JSON.parse(written || 'true'), written].find(fits);
  } catch {
    return [written].find(fits);
  }
}
