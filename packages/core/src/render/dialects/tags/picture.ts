import type { Element, ElementContent } from 'hast';
import type { Context } from '../../context.ts';
import { element } from '../../html/tree.ts';
import { embedded, kindOf, resolveAddress } from '../../references.ts';
import { bold, image, link, type Picture } from '../write.ts';
import { commaSeparated, isAddress } from './arguments.ts';
import { argument, type Tag } from './tag.ts';

export const SOURCES: string[] = ['src', 'image_path', 'path', 'url', 'image', 'img', 'file', 'filename', 'name'];

export function picture(tag: Tag): string | undefined {
  const shown = readPicture(tag);
  if (!shown) return undefined;
  // Hugo's own tag is a figure wherever it stands: in a sentence, a list or HTML too.
  if (tag.language === 'hugo' && tag.name === 'figure' && !tag.isPair && tag.args.src) {
    const alt = tag.args.alt ?? tag.args.caption ?? tag.args.title;
    return tag.nodes(image(shown), (context, line) => [figure(context, { ...shown, alt }, tag.args.height, line)]);
  }
  return tag.isAlone ? `${image(shown).trimEnd()}\n` : image(shown);
}

/** By name, or as in Hexo: `[classes] path [width] [height] [title [alt]]`. */
function readPicture({ args, body, language, text, settings }: Tag): Picture | undefined {
  const hasCommas = language === 'liquid' && /^[^\s"']+,/.test(text);
  const positional = hasCommas ? commaSeparated(text).filter((each) => !/^\w+=/.test(each)) : args;
  const at = positional.findIndex((each) => kindOf(each) !== undefined || isAddress(each));
  const src = argument(args, ...SOURCES) ?? positional[at];
  if (!src) return undefined;
  const [before, after] = [positional.slice(0, Math.max(0, at)), positional.slice(at + 1)];
  const sizes = after.splice(
    0,
    [...after, ''].findIndex((each) => !/^\d+(?:px|%)?$/.test(each)),
  );
  // Quotes and commas are not how classes are written.
  const lead = /^["'].*?["']\s*,/.test(text) ? before : [];
  settings.push(...before, ...sizes);
  const words = [...lead, ...after].join(' ');
  const [, hexoTitle, hexoAlt] = /^["'](.+?)["']\s*["'](.+)["']$/.exec(words) ?? [];
  const [title, caption, credit] = [
    argument(args, 'title') ?? hexoTitle,
    argument(args, 'caption'),
    argument(args, 'attr'),
  ];
  const parts = [
    title && caption && title !== caption ? bold(title) : caption ? '' : title,
    caption,
    body,
    credit && args.attrlink ? link(credit, args.attrlink) : credit,
  ];
  return {
    src,
    alt: argument(args, 'alt') ?? hexoAlt ?? (words || undefined),
    caption: parts.filter(Boolean).join(' '),
    width: argument(args, 'width', 'w') ?? sizes[0],
    href: argument(args, 'link', 'href'),
  };
}

function figure(
  context: Context,
  { src, alt = '', caption, width, href }: Picture,
  height: string | undefined,
  line: number,
): Element {
  const url = resolveAddress(context, 'embed', src, { line, alt }) ?? src;
  const shown = embedded(context, url, src, { line, alt }, { width, height });
  const address = href && resolveAddress(context, 'link', href, { line });
  const children: ElementContent[] = [address ? element('a', { href: address }, [shown]) : shown];
  if (caption) children.push(element('figcaption', {}, context.renderInline(caption, line)));
  return element('figure', {}, children);
}
