import { decodeHTMLStrict } from 'entities/decode';
import { slug } from 'github-slugger';
import type { ElementContent } from 'hast';
import { normalizeUri } from 'micromark-util-sanitize-uri';
import { mayBeInProject, readWikiLink } from '../../address.ts';
import { type Context, lineOf, report } from '../../context.ts';
import { readAttributes } from '../../dialects/tree/attribute-lists.ts';
import { element, text } from '../../html/tree.ts';
import { LITERAL_BRACKET } from '../../placeholders.ts';
import { embedded, kindOf, link, resolveAddress, resolveTarget } from '../../references.ts';
import type { Span } from '../inline-syntax.ts';
import type { Handler } from '../to-html-tree.ts';
import { inlineMath } from './math.ts';

const SPANS: Record<
  Span['name'],
  (context: Context, source: string, line: number) => ElementContent | ElementContent[]
> = {
  bareUrl,
  wikiLink,
  inlineMath,
  attributeList,
  emoji: ({ syntax }, source) => text(source.replace(/:([^:]+):/g, (_, name: string) => syntax.emoji?.[name] ?? '')),
  shortcode: (_context, source) => text(source),
  escapedBracket: () => text(LITERAL_BRACKET),
};

export const span: Handler<Span> = (node, _state, context) =>
  context.inside.code > 0 && node.name !== 'escapedBracket'
    ? text(node.value)
    : SPANS[node.name](context, node.value, lineOf(node));

function bareUrl(context: Context, source: string, line: number): ElementContent {
  const url = decodeHTMLStrict(source);
  if (context.inside.link > 0) return text(url);
  const written = url.startsWith('www.') ? `http://${url}` : url;
  // An address on the blog's former site leads to the post.
  const moved =
    mayBeInProject(url, context.options.oldHosts) &&
    /^https?:/.test(url) &&
    resolveAddress(context, 'link', url, { line });
  return element('a', { href: normalizeUri(moved || written) }, [text(url)]);
}

function wikiLink(context: Context, source: string, line: number): ElementContent {
  const isEmbed = source.startsWith('!');
  const { target, label } = readWikiLink(source.slice(isEmbed ? 3 : 2, -2));
  const shown = label || target.replace(/(?<=.)#\^[\w-]+$|^#\^?/, '').replaceAll('#', ' > ');
  if (target.startsWith('#')) return link(`#${slug(target.slice(1))}`, shown);
  if (!target) return text(source);

  // In an embed, the text after `|` is the alt text, a size in pixels, or both.
  const [, alt = '', width, height] = isEmbed
    ? (/^(.*?)(?:(?:^|\|)\s*(\d+)(?:x(\d+))?)?$/.exec(label ?? '') ?? [])
    : [];
  const usage = { line, alt: isEmbed ? alt : undefined };
  const resolution = resolveTarget(context, isEmbed ? 'embed' : 'link', { style: 'wiki', target }, usage);
  if (resolution.kind === 'text') return text(shown);
  if (isEmbed && (resolution.kind === 'media' || (resolution.kind === 'keep' && kindOf(target)))) {
    return embedded(context, resolution.kind === 'media' ? resolution.url : target, target, usage, { width, height });
  }
  if (isEmbed) {
    report(
      context,
      'embedded-note',
      `${source} is not included, and shows only its name. It must be a visible note of this project that is not withheld, outside a heading or a table.`,
      line,
    );
  }
  if (resolution.kind !== 'keep') return link(resolution.url, shown);
  // In a vault, a link to a note that is not written yet is common. Elsewhere the brackets may be prose.
  return text(context.options.dialect?.generator === 'obsidian' ? shown : source);
}

/** An attribute list that has no effect here. Its classes belong to the old theme. The id stays, for links. */
function attributeList(context: Context, source: string, line: number): ElementContent[] {
  const { id } = readAttributes(source);
  if (!/^\{: ?#[\w-]+ ?\}$/.test(source))
    report(
      context,
      'attribute-list',
      `${source} has no effect here and is left out. Use HTML to set attributes.`,
      line,
    );
  return id ? [element('span', { id })] : [];
}
