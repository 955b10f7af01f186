import type { Element, ElementContent, Properties } from 'hast';

import { isDataImage, mayBeInProject, type ReferenceTarget, readAddress } from './address.ts';

import { type Context, fileLine, report } from './context.ts';
import { embedAddress, isEmbeddable } from './embeds.ts';
import { element, text } from './html/tree.ts';
import type { Reference, Resolution } from './options.ts';

interface Usage {
  line: number;
  alt?: string | undefined;
}

const KINDS = {
  image: /\.(?:png|jpe?g|gif|webp|avif|svg|bmp|heic|tiff?|ico)$/i,
  audio: /\.(?:mp3|m4a|wav|ogg|oga|opus|flac|aac)$/i,
  video: /\.(?:mp4|m4v|webm|mov|ogv|mkv)$/i,
  file: /\.(?:pdf|zip|gz|tgz|7z|rar|epub|csv|docx?|xlsx?|pptx?|od[tsp])$/i,
};
type Kind = keyof typeof KINDS;

export function kindOf(url: string): Kind | undefined {
  const path = url.split(/[?#]/, 1)[0] ?? '';
  return (Object.keys(KINDS) as Kind[]).find((kind) => KINDS[kind].test(path));
}

export function resolveTarget(
  context: Context,
  use: Reference['use'],
  target: ReferenceTarget,
  usage: Usage,
): Resolution {
  const alt = usage.alt === undefined ? {} : { alt: usage.alt };
  const line = fileLine(context, usage.line);
  const resolution = context.options.resolve?.({ use, ...target, line, ...alt }) ?? { kind: 'keep' };
  // WordPress gives an image that names its attachment a srcset, whose smaller copies are still.
  if (resolution.kind === 'media' && !resolution.animated) {
    context.media.set(resolution.url, { id: resolution.id, size: resolution.size ?? 'full' });
  }
  return resolution;
}

/** The URL to use in place of `written`, or `undefined` if the link must become plain text. */
export function resolveAddress(
  context: Context,
  use: Reference['use'],
  written: string,
  usage: Usage,
): string | undefined {
  const target = readAddress(written);
  const unknownTag = /\{\{.*?\}\}|\{%.*?%\}/.exec(target.target.slice(0, 2000));
  if (unknownTag) {
    reportTemplateTag(context, unknownTag[0], usage.line);
    return written;
  }
  const mayBeFile =
    mayBeInProject(target.target, context.options.oldHosts) || (use === 'embed' && isDataImage(written));
  if (target.style === 'url' && !mayBeFile) return target.target;
  const resolution = resolveTarget(context, use, target, usage);
  if (resolution.kind === 'keep') return target.style === 'url' && !written.includes('{%') ? target.target : written;
  return resolution.kind === 'text' ? undefined : resolution.url;
}

export function reportTemplateTag(context: Context, tag: string, line: number): void {
  const shown = tag.replace(/\s+/g, ' ').slice(0, 80);
  const advice = 'Give it a template in the `shortcodes` setting, replace it with Markdown, or put it in backticks.';
  report(context, 'template-tag', `template tag ${shown} is not understood and stays as text. ${advice}`, line);
}

export function reportMissingAlt(context: Context, written: string, line: number): void {
  const shown = written.startsWith('data:') ? 'given as data:' : written;
  report(context, 'missing-alt', `image ${shown} has no alt text. Describe it for readers who cannot see it.`, line);
}

/** The element for `![alt](url)`: an image, a player, a link or an embed, depending on the kind of file. */
export function embedded(
  context: Context,
  url: string,
  written: string,
  usage: Usage,
  extra: Properties,
): ElementContent {
  const kind = kindOf(written);
  const alt = usage.alt ?? '';
  if (kind === 'audio' || kind === 'video') {
    return element(kind, { controls: true, src: url, title: extra.title ?? (alt || undefined) });
  }
  if (kind === 'file') return link(url, alt || written.replace(/^.*\//, ''));
  if (!kind && isEmbeddable(url) && /youtu|vimeo|twitter|\/\/(?:www\.)?x\.com/.test(url) && context.inside.link === 0) {
    return element('p', {}, [text(embedAddress(url))]);
  }
  if (!alt.trim()) reportMissingAlt(context, written, usage.line);
  const id = context.media.get(url)?.id;
  return element('img', { src: url, alt, ...extra, className: id === undefined ? undefined : [`wp-image-${id}`] });
}

export function link(href: string, label: string): Element {
  return element('a', { href }, [text(label)]);
}
