// `{: .class key="value"}` and `{.class}`. Those that mean something in WordPress are applied; the handler of the span
// leaves out the others, with a warning.

import type { BlockContent, Nodes, Paragraph, Parents, PhrasingContent, RootContent } from 'mdast';
import type { Span } from '../../markdown/inline-syntax.ts';
import { calloutKindOf } from '../write.ts';

interface Attributes {
  id?: string;
  classes: string[];
  values: Map<string, string>;
}

const BUTTON = /^(?:md-)?(?:btn|button)$/;
const CALLOUT = /^(?:prompt|notice|alert|box|callout|block|admonition)(?:-{1,2}(\w+))?$/;

export function isAttributeList(node: Nodes | undefined): node is Span {
  return node?.type === 'span' && node.name === 'attributeList';
}

export function readAttributes(source: string): Attributes {
  const attributes: Attributes = { classes: [], values: new Map() };
  for (const [, mark, name = '', key, ...value] of source.matchAll(
    /([.#])([^\s.#{}]+)|([\w-]+)=(?:["“]([^"”]*)["”]|'([^']*)'|([^\s,}]+))/g,
  )) {
    if (mark === '.') attributes.classes.push(name);
    else if (mark) attributes.id = name;
    else if (key) attributes.values.set(key, value.join(''));
  }
  return attributes;
}

/** CSS's units in pixels, with a font of the usual size. */
const UNITS: Record<string, number> = {
  px: 1,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  q: 96 / 101.6,
  pt: 96 / 72,
  pc: 16,
  em: 16,
  rem: 16,
};

/** Undefined for a length that depends on the page, such as `50%`. */
export function inPixels(length: string | undefined): string | undefined {
  const [, number, unit = 'px'] = /^(\d*\.?\d+(?:e-\d+)?)([a-z]{1,3})?$/.exec(length?.toLowerCase() ?? '') ?? [];
  const pixels = Math.round(Number(number) * (UNITS[unit] ?? Number.NaN));
  return Number.isNaN(pixels) ? undefined : String(pixels);
}

export function directive(name: string, children: RootContent[], at: Nodes): RootContent {
  return { type: 'containerDirective', name, children: children as BlockContent[], position: at.position };
}

/** Applies the lists in a paragraph, heading or cell that belong to an image, a link or the heading. */
export function applyInlineLists(parent: Parents): void {
  const kept: PhrasingContent[] = [];
  for (const [index, node] of (parent.children as PhrasingContent[]).entries()) {
    const previous = kept.at(-1);
    if (!isAttributeList(node)) {
      kept.push(node);
      continue;
    }
    const { id, classes, values } = readAttributes(node.value);
    const [width, height] = [values.get('width') ?? values.get('w'), values.get('height') ?? values.get('h')];
    if (parent.type === 'heading' && index === parent.children.length - 1) {
      if (previous?.type === 'text') previous.value = previous.value.trimEnd();
      parent.data = {
        ...parent.data,
        id: id ?? values.get('id'),
        unlisted: classes.some((name) => /^(?:no_toc|unlisted)$/.test(name)),
      };
    } else if (/^image/.test(previous?.type ?? '') && previous && 'alt' in previous && inPixels(width ?? height)) {
      previous.data = { width: inPixels(width), height: inPixels(height) };
    } else if (/^link/.test(previous?.type ?? '') && previous && classes.some((name) => BUTTON.test(name))) {
      previous.data = { ...previous.data, isButton: true };
    } else {
      const isProse =
        !node.value.startsWith('{:') &&
        classes.length === 0 &&
        (!previous || (previous.type === 'text' && !/[\n\]]$/.test(previous.value)));
      kept.push(isProse ? { type: 'text', value: node.value, position: node.position } : node);
    }
  }
  parent.children = kept;
}

/** Applies the lists that stand on a line of their own, after a block. `kinds` are those of `takeCalloutList`. */
export function applyBlockLists(blocks: RootContent[], kinds: (string | undefined)[]): RootContent[] {
  const result: RootContent[] = [];
  for (const [index, block] of blocks.entries()) {
    const previous = result.at(-1);
    const lone = block.type === 'paragraph' && block.children.length === 1 ? block.children[0] : undefined;
    if (isAttributeList(lone) && previous && previous.position?.end.line === (block.position?.start.line ?? 0) - 1) {
      const { id, classes, values } = readAttributes(lone.value);
      const [file, kind] = [values.get('file'), kindIn(classes)];
      if (previous.type === 'code' && file) previous.meta = `${previous.meta ?? ''} title="${file}"`.trim();
      else if (previous.type === 'heading' && classes.includes('no_toc'))
        previous.data = { id, ...previous.data, unlisted: true };
      else if (kind) result[result.length - 1] = asCallout(kind, previous);
      else result.push(block);
      continue;
    }
    const last = block.type === 'table' ? block.children.at(-1) : undefined;
    const [cell, ...cells] = last?.children ?? [];
    if (
      block.type === 'table' &&
      cells.length === 0 &&
      cell?.children.length === 1 &&
      isAttributeList(cell.children[0])
    ) {
      result.push({ ...block, children: block.children.slice(0, -1) }, { type: 'paragraph', children: cell.children });
      continue;
    }
    const kind = kinds[index];
    result.push(
      kind
        ? asCallout(kind, block)
        : block.type === 'paragraph' && isButtons(block)
          ? directive('buttons', [block], block)
          : block,
    );
  }
  return result;
}

function kindIn(classes: string[]): string | undefined {
  const words = classes.map((name) =>
    CALLOUT.test(name)
      ? (CALLOUT.exec(name)?.[1] ?? 'notice')
      : /^(?:note|tip|info|warning|important|danger)$/.exec(name)?.[0],
  );
  return words.toReversed().map(calloutKindOf).find(Boolean);
}

function asCallout(kind: string, block: RootContent): RootContent {
  return directive(kind, block.type === 'blockquote' ? block.children : [block], block);
}

/**
 * Takes a callout's list off a block, and gives its kind. To Markdown, the line after a quote or list goes on with the
 * last paragraph in it.
 */
export function takeCalloutList(block: RootContent): string | undefined {
  let last: Nodes | undefined = block;
  while (last?.type === 'blockquote' || last?.type === 'list' || last?.type === 'listItem') last = last.children.at(-1);
  if (last?.type !== 'paragraph') return undefined;
  const { children } = last;
  const ends = isAttributeList(children.at(-1)) && children.length > 1;
  const [list, beside] = ends ? [children.at(-1), children.at(-2)] : last === block ? children : [];
  const isOwnLine = beside?.type === 'break' || (beside?.type === 'text' && (ends ? /\n$/ : /^\n/).test(beside.value));
  const isOurs = !ends || last === block || (list?.position?.start.column ?? 1) <= (block.position?.start.column ?? 1);
  const kind = isAttributeList(list) && isOwnLine && isOurs ? kindIn(readAttributes(list.value).classes) : undefined;
  // A callout cannot have an anchor, and links may need it.
  if (!kind || (isAttributeList(list) && readAttributes(list.value).id)) return undefined;
  if (beside?.type === 'text') beside.value = ends ? beside.value.trimEnd() : beside.value.trimStart();
  last.children = children.filter((node) => node !== list && (node !== beside || (node.type === 'text' && node.value)));
  return kind;
}

function isButtons({ children }: Paragraph): boolean {
  const shown = children.filter((node) => node.type !== 'text' || node.value.trim());
  return shown.length > 0 && shown.every((node) => node.data?.isButton);
}

declare module 'mdast' {
  interface Data {
    /** A heading's or paragraph's anchor. */
    id?: string | undefined;
    /** On a heading that contents lists leave out. */
    unlisted?: boolean;
    isButton?: boolean;
    /** An image's size in pixels. */
    width?: string | undefined;
    height?: string | undefined;
  }
}
