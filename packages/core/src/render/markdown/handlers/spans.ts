import { decodeHTMLStrict } from 'entities/decode';
import { slug } from 'github-slugger';
import type { ElementContent } from 'hast';
import { normalizeUri } from 'micromark-util-sanitize-uri';
import { readWikiLink } from '../../address.ts';
import { type Context, lineOf } from '../../context.ts';
import { element, text } from '../../html/tree.ts';
import { LITERAL_BRACKET } from '../../placeholders.ts';
import { embedded, kindOf, link, resolveTarget } from '../../references.ts';
import type { Span } from '../inline-syntax.ts';
import type { Handler } from '../to-html-tree.ts';
import { inlineMath } from './math.ts';

const SPANS: Record<Span['name'], (context: Context, source: string, line: number) => ElementContent> = {
  bareUrl,
  wikiLink,
  inlineMath,
  shortcode: (_context, source) => text(source),
  escapedBracket: () => text(LITERAL_BRACKET),
};

export const span: Handler<Span> = (node, _state, context) =>
  context.inside.code > 0 && node.name !== 'escapedBracket'
    ? text(node.value)
    : SPANS[node.name](context, node.value, lineOf(node));

function bareUrl(context: Context, source: string): ElementContent {
  const url = decodeHTMLStrict(source);
  if (context.inside.link > 0) return text(url);
  return element('a', { href: normalizeUri(url.startsWith('www.') ? `http://${url}` : url) }, [text(url)]);
}

function wikiLink(context: Context, source: string, line: number): ElementContent {
  const isEmbed = source.startsWith('!');
  const { target, label } = readWikiLink(source.slice(isEmbed ? 3 : 2, -2));
  const shown = label || target.replace(/^#/, '').replaceAll('#', ' > ');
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
  return resolution.kind === 'keep' ? text(source) : link(resolution.url, shown);
}
