import type { ElementContent } from 'hast';
import type { Image, ImageReference, Link, LinkReference } from 'mdast';
import type { State } from 'mdast-util-to-hast';
import { normalizeUri } from 'micromark-util-sanitize-uri';
import { type Context, lineOf } from '../../context.ts';
import { looksLikeMarkdown } from '../../dialects/looks-like.ts';
import { element, text } from '../../html/tree.ts';
import { LIMITS, tooLarge } from '../../limits.ts';
import { skipsDarkImage } from '../../reading/dark-mode.ts';
import { embedded, resolveAddress } from '../../references.ts';
import type { Handler } from '../to-html-tree.ts';

export const link: Handler<Link> = (node, state, context) => {
  const url = resolveAddress(context, 'link', node.url, { line: lineOf(node) });
  const children = insideLink(context, () => state.all(node));
  if (url === undefined || (children.length === 0 && node.children[0]?.type === 'image')) return children;
  return element('a', { href: encoded(url, node.url), title: node.title ?? undefined }, withoutLinks(children));
};

export const image: Handler<Image> = (node, _state, context, parent) => {
  if (skipsDarkImage(context, node.url, lineOf(node))) return [];
  const label = (node.alt ?? '').replace(/\s*\n\s*/g, ' ');
  // Obsidian gives a size as `alt|400x300`. With a space after the `|` it is prose, as in "Summit | 2024".
  const [size = '', width, height] = /\|(\d{1,4})(?:x(\d{1,4}))?$/.exec(label) ?? [];
  const usage = { line: lineOf(node), alt: label.slice(0, label.length - size.length) };
  const url = resolveAddress(context, 'embed', node.url, usage);
  if (url === undefined) return text(usage.alt);
  const extra = {
    title: node.title ?? undefined,
    width: node.data?.width ?? width,
    height: node.data?.height ?? height,
  };
  // The title of an image that stands alone is its caption, in which some themes read Markdown.
  const isAlone = parent?.type === 'paragraph' && parent.children.length === 1;
  if (!isAlone || !node.title || !looksLikeMarkdown(node.title))
    return embedded(context, encoded(url, node.url), node.url, usage, extra);
  const shown = embedded(context, encoded(url, node.url), node.url, usage, { ...extra, title: undefined });
  return element('figure', {}, [shown, element('figcaption', {}, context.renderInline(node.title, usage.line))]);
};

export const linkReference: Handler<LinkReference> = (node, state, context, parent) =>
  link({ ...node, type: 'link', ...definitionOf(node, state, context) }, state, context, parent);

export const imageReference: Handler<ImageReference> = (node, state, context, parent) =>
  image({ ...node, type: 'image', ...definitionOf(node, state, context) }, state, context, parent);

function definitionOf(
  node: LinkReference | ImageReference,
  state: State,
  context: Context,
): Pick<Link, 'url' | 'title'> {
  const definition = state.definitionById.get(node.identifier.toUpperCase());
  context.expansion += (definition?.url.length ?? 0) + (definition?.title?.length ?? 0);
  if (context.expansion > LIMITS.expansion) {
    throw tooLarge('the post', LIMITS.expansion, 'characters of repeated link definitions', lineOf(node));
  }
  return { url: definition?.url ?? '', title: definition?.title };
}

function insideLink(context: Context, render: () => ElementContent[]): ElementContent[] {
  context.inside.link++;
  const children = render();
  context.inside.link = Math.max(0, context.inside.link - 1);
  return children;
}

/** HTML cannot nest links, so an inner one keeps only its text. */
function withoutLinks(nodes: ElementContent[]): ElementContent[] {
  return nodes.flatMap((node) => {
    if (node.type !== 'element') return node;
    node.children = withoutLinks(node.children);
    return node.tagName === 'a' ? node.children : node;
  });
}

/** Percent-encodes the author's URL. A URL from the site is already encoded, and a template tag must stay readable. */
function encoded(url: string, written: string): string {
  return written.endsWith(url) && !/\{[{%]/.test(url) ? normalizeUri(url) : url;
}
