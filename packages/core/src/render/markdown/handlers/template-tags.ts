import type { Element, ElementContent } from 'hast';
import { readAddress } from '../../address.ts';
import { type Context, report } from '../../context.ts';
import { element, text } from '../../html/tree.ts';
import { embedded, reportTemplateTag, resolveAddress } from '../../references.ts';
import { hiddenSourceOf } from '../hide.ts';
import { displayMath } from './math.ts';

/** Named arguments, and positional ones under their index. */
type Arguments = Map<string, string>;
type Expand = (context: Context, values: Arguments, line: number) => ElementContent | undefined;

const HUGO_TAGS = new Map<string, Expand>([
  ['figure', figure],
  ['youtube', youtube],
]);

/** Renders the template tag, formula or comment that a placeholder stands for. */
export function expandHidden(context: Context, placeholder: string): ElementContent[] {
  const entry = hiddenSourceOf(context.hidden, placeholder);
  if (!entry) return [];
  const { kind, source, whole, line } = entry;
  if (context.inside.code > 0) return [text(source)];
  if (kind === 'comment') report(context, 'comment', 'this %%comment%% is not published.', line, 'info');
  if (kind === 'comment' || kind === 'continuation') return [];
  if (kind === 'math') return [displayMath(context, whole.slice(2, -2), line)];
  const expanded = kind === 'tag' ? expandTag(context, whole, line) : undefined;
  if (kind === 'tag' && !expanded) reportTemplateTag(context, whole, line);
  return [expanded ?? text(whole)];
}

function expandTag(context: Context, tag: string, line: number): ElementContent | undefined {
  const code = /^\{[{%][<-]?\s*highlight\s[^{}]*\}\}?(.+)\{(?:%|\{<)[^{}]*highlight[^{}]*\}\}?$/.exec(tag)?.[1];
  if (code) return element('code', {}, [text(code.trim())]);
  if (/^\{%-?\s*(?:post_url|link)\s/.test(tag) || readAddress(tag).style === 'ref') {
    const url = resolveAddress(context, 'link', tag, { line }) ?? tag;
    // In a generator's project no reader sees a tag, even if its target is missing.
    return text(url === tag && context.options.dialect?.generator ? readAddress(tag).target : url);
  }
  const [, name = '', rest = ''] = /^\{\{[<%]\s*(\w+)(.*?)\/?\s*[>%]\}\}$/s.exec(tag) ?? [];
  return HUGO_TAGS.get(name)?.(context, readArguments(rest), line);
}

function readArguments(source: string): Arguments {
  const found = [...source.matchAll(/(?:(\w+)\s*=\s*)?(?:"((?:\\.|[^"\\])*)"|([^\s"]+))/g)];
  return new Map(
    found.map(([, name, quoted, bare], index) => [name ?? String(index), quoted?.replaceAll('\\"', '"') ?? bare ?? '']),
  );
}

function figure(context: Context, values: Arguments, line: number): Element | undefined {
  const src = values.get('src');
  if (!src) return undefined;
  const usage = { line, alt: values.get('alt') ?? values.get('caption') ?? values.get('title') ?? '' };
  const url = resolveAddress(context, 'embed', src, usage) ?? src;
  const image = embedded(context, url, src, usage, { width: values.get('width'), height: values.get('height') });
  const linked = (address: string | undefined, child: ElementContent): ElementContent => {
    const href = address && resolveAddress(context, 'link', address, { line });
    return href ? element('a', { href }, [child]) : child;
  };
  const [title, caption, credit] = ['title', 'caption', 'attr'].map((name) => values.get(name));
  const parts = [
    title ? [caption ? element('strong', {}, [text(title)]) : text(title)] : [],
    caption ? context.renderInline(caption, line) : [],
    credit ? [linked(values.get('attrlink'), text(credit))] : [],
  ]
    .filter((nodes) => nodes.length > 0)
    .flatMap((nodes, index) => (index > 0 ? [text(' '), ...nodes] : nodes));
  const figcaption = parts.length > 0 ? [element('figcaption', {}, parts)] : [];
  return element('figure', {}, [linked(values.get('link'), image), ...figcaption]);
}

function youtube(_context: Context, values: Arguments): Element | undefined {
  const id = values.get('id') ?? values.get('0') ?? '';
  const start = /^\d+$/.test(values.get('start') ?? '') ? `&t=${values.get('start')}` : '';
  return /^[\w-]+$/.test(id) ? element('p', {}, [text(`https://www.youtube.com/watch?v=${id}${start}`)]) : undefined;
}
