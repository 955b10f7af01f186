import { type Message, message, percentDecode, shellPath } from '@blog/shared';
import { decodeHTMLAttribute } from 'entities/decode';
import { slug as anchorOf } from 'github-slugger';
import type { FoundReference } from '../render/options.ts';
import type { Catalog } from '../source/catalog.ts';
import { type Document, isDocument } from '../source/document.ts';
import { foreseeRefusal } from '../source/images/refused-uploads.ts';
import { didYouMean, nearest } from '../source/nearest.ts';

/** A reference in the body or the front matter. It has no line if it comes from the config's defaults. */
type Mention = Omit<FoundReference, 'line'> & { line?: number };

/** Missing files, dead links and dead anchors, in the body and in `translations`. */
export async function checkReferences(
  document: Document,
  inBody: FoundReference[],
  catalog: Catalog,
  anchorsOf: (document: Document) => Promise<string[] | undefined>,
): Promise<Message[]> {
  const check = async (reference: Mention): Promise<Message | Message[]> => {
    const { target, line } = reference;
    const located =
      target.startsWith('#') && reference.style === 'url'
        ? { kind: 'post' as const, path: document.path, fragment: target }
        : catalog.locate(document, reference);
    if (located.kind === 'missing')
      return reference.optional ? [] : message(located.level, located.code, located.text, line);
    if (located.kind === 'file') return foreseeRefusal(located.path, line);
    if (located.kind !== 'post') return [];
    const other = catalog.read(located.path);
    if (!isDocument(other))
      return message(
        'warning',
        'dead-link',
        `the link leads to ${other.file}, which cannot be published. Run \`blog check ${shellPath(other.file)}\`.`,
        line,
      );
    const wanted = percentDecode(located.fragment.slice(1)).normalize('NFC');
    // Browsers know `#top` and text fragments without an anchor.
    const anchors = /^(?:top$|:~:|$)/i.test(wanted) ? undefined : await anchorsOf(other);
    if (!anchors || anchors.includes(wanted)) return [];
    const near = nearest(wanted, anchors, Math.min(4, 1 + Math.floor(wanted.length / 6)));
    const advice = didYouMean(near && `#${near}`) || ' Correct the link.';
    return message(
      'warning',
      'dead-anchor',
      `${other === document ? 'this post' : other.file} has no anchor #${wanted}.${advice}`,
      line,
    );
  };
  const messages: (Message | Message[])[] = [];
  for (const reference of [...translationsOf(document), ...inBody]) messages.push(await check(reference));
  return messages.flat();
}

/** The links to anchors in the same post. The renderer does not report those, so they are read from its output. */
export function linksWithin({ body, bodyLine }: Document, content: string): FoundReference[] {
  const links = [...content.matchAll(/<a (?:[^<>]{0,500} )?href="(#[^"]+)"/g)];
  const targets = new Set(links.map(([, href = '']) => percentDecode(decodeHTMLAttribute(href))));
  if (targets.size === 0) return [];
  const lines = new Map<string, number>();
  for (const [index, source] of body.split('\n').entries()) {
    for (const [, name, heading = ''] of source.matchAll(
      /(?:\(<?|: +|href=["']|ref ")(#[^\s)>"']+)|\[\[#([^[\]|]+)/g,
    )) {
      const target = name ? percentDecode(name) : `#${anchorOf(heading.trim())}`;
      if (!lines.has(target)) lines.set(target, bodyLine + index);
    }
  }
  return [...targets].map((target) => ({ use: 'link', style: 'url', target, line: lines.get(target) ?? bodyLine }));
}

function translationsOf({ fields, lines }: Document): Mention[] {
  const targets = Object.values(fields.translations ?? {});
  return targets.map((target) => ({ use: 'link', style: 'url', target, line: lines.translations }));
}
