import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Catalog, type Dialect, mediaType, type Reference, readAddress } from '@blog/core/assist';
import { type Document, relativePath } from '@blog/core/source';
import { percentDecode } from '@blog/shared';
import { slug } from 'github-slugger';
import type { Outline } from '../markdown/outline.ts';
import { type Address, replaceRanges, scanMarkup } from '../markdown/scan.ts';

export type Heading = Outline['headings'][number];
/** From a heading's anchor to the heading that takes its place. */
export type Anchors = Map<string, Heading>;

export interface LinkContext {
  catalog: Catalog;
  dialect: Dialect;
  /** The file for which the text's addresses were written, and the one that it goes into. */
  from: Document;
  to: Document;
  /** For links within the post. */
  anchors: Anchors;
  /** The translation of another post, if it has one or is one. */
  translationOf(path: string): { path: string; anchors(): Promise<Anchors> } | undefined;
}

/** Pairs headings by their order. If a person has added or removed one, the order says nothing. */
export function pairHeadings(before: Heading[], after: Heading[]): Anchors {
  return new Map(before.length === after.length ? before.map(({ id }, index) => [id, after[index] as Heading]) : []);
}

/** A link to the title leads to the top of the post. */
export function titleHeading(title: string): Heading {
  return { id: slug(title), text: title };
}

/** The path from one file to another, as it is written in a link. */
export function linkPath(from: string, to: string): string {
  return relativePath(dirname(from), to).replace(
    /[ ()<>"'#?%]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** Makes the addresses in a text work from its new file, and points them at translations and translated headings. */
export async function relink(text: string, context: LinkContext): Promise<string> {
  const edits = [];
  for (const address of scanMarkup(text, context.dialect).flatMap(({ addresses }) => addresses)) {
    const written = text.slice(address.start, address.end);
    const moved = await moveAddress(written.replace(/^<(.*)>$/, '$1'), address.place, context);
    if (moved === undefined || moved === written) continue;
    // A wiki link without a label shows its target.
    const needsLabel =
      address.place === 'wiki' &&
      text[address.end] === ']' &&
      text[address.start - 3] !== '!' &&
      !moved.startsWith('#');
    const bar = /^\s*\|/m.test(text) ? '\\|' : '|';
    edits.push({ ...address, text: needsLabel ? moved + bar + written : moved });
  }
  return replaceRanges(text, edits);
}

/** The address to write instead, or undefined to leave it. */
export async function moveAddress(
  written: string,
  place: Address['place'],
  context: LinkContext,
): Promise<string | undefined> {
  const { catalog, from, to } = context;
  const isWiki = place === 'wiki';
  const { style, target } = isWiki ? ({ style: 'wiki', target: written } as const) : readAddress(written);
  const [, path = '', query = '', fragment = ''] = /^([^?#]*)([^#]*)(.*)/s.exec(target) ?? [];
  const followHeading = (anchors: Anchors): string | undefined => {
    const name = percentDecode(fragment.slice(1)).normalize('NFC');
    const heading = fragment ? anchors.get(isWiki ? slug(name) : name) : undefined;
    if (!heading?.id || heading.id === name) return undefined;
    return `#${isWiki ? heading.text.replace(/[[\]|#^]/g, '') : heading.id}`;
  };
  if (path === '') return followHeading(context.anchors);

  const reference: Reference = { use: mediaType(path) ? 'embed' : 'link', style, target };
  const located = catalog.locate(from, reference);
  const pathTo = (file: string): string =>
    isWiki ? relativePath(dirname(to.path), file).replace(/\.md$/, '') : linkPath(to.path, file);
  if (located.kind === 'post' && place !== 'argument') {
    if (located.path === from.path)
      return fragment ? (followHeading(context.anchors) ?? fragment) : from === to ? undefined : pathTo(to.path);
    const translation = context.translationOf(located.path);
    // A link to the translation's own source is meant to lead to the other language.
    if (translation && translation.path !== to.path) {
      const anchor = fragment && (followHeading(await translation.anchors()) ?? fragment);
      // A link by name finds the translation by itself, but still has the source's anchor.
      const isThere = translation.path === located.path && from === to;
      return isThere && anchor === fragment ? undefined : pathTo(translation.path) + anchor;
    }
  }
  if (dirname(from.path) === dirname(to.path)) return undefined;
  if (located.kind === 'file' || located.kind === 'post') {
    const there = catalog.locate(to, reference);
    return 'path' in there && there.path === located.path ? undefined : pathTo(located.path) + query + fragment;
  }
  // A file that is never uploaded, such as a component that MDX imports.
  const onDisk = resolve(dirname(from.path), percentDecode(path));
  return style === 'url' && !path.startsWith('/') && existsSync(onDisk) ? pathTo(onDisk) + query + fragment : undefined;
}
