import type { Element, ElementContent, Properties } from 'hast';
import type { Context } from '../context.ts';
import { attributeOf, element } from '../html/tree.ts';

export type Values = Partial<Record<string, string>>;

/** The values that an attribute may have, and the same in words. */
export type Check = [valid: RegExp, expected: string];

/** A directive whose attributes are checked and whose body is rendered. */
export interface Directive {
  values: Values;
  /** What stands in `[...]` after the name. */
  label: ElementContent[];
  content: ElementContent[];
  line: number;
  /** Reports a problem, in words that follow the directive's name. */
  warn: (words: string) => void;
}

/** A layout's element, or else the nodes that stand in its place. */
export type Html = Element | ElementContent[];

/** One layout block. It is first plain HTML, which plugins see and the HTML format keeps, and then a block. */
export interface Layout {
  attributes: Record<string, Check>;
  /** Whether `html` uses the label. Otherwise the label is the body's first paragraph, in bold. */
  takesLabel?: true;
  html: (directive: Directive, context: Context) => Html;
  /** Returns `undefined` if the block would lose part of the element. `inner` writes nodes as blocks. */
  block: (
    node: Element,
    values: Values,
    inner: (nodes: ElementContent[]) => string,
    context: Context,
  ) => string | undefined;
}

export const ALIGN: Check = [/^(?:wide|full)$/, 'wide or full'];
export const TEXT: Check = [/^/, 'text'];

/** A layout's HTML. Its name and settings are `data-` attributes, which survive when raw HTML inside is parsed. */
export function layoutElement(
  name: string,
  values: Values,
  children: ElementContent[],
  tagName = 'div',
  style?: string,
): Element {
  const settings: Properties = Object.fromEntries(Object.entries(values).map(([key, value]) => [dataName(key), value]));
  return element(tagName, { dataLayoutBlock: name, ...settings, style }, children);
}

export function layoutName(node: ElementContent): string | undefined {
  return node.type === 'element' ? attributeOf(node, 'dataLayoutBlock') : undefined;
}

/** The settings that `layoutElement` stored. */
export function valuesOf(node: Element, { attributes }: Layout): Values {
  const stored = Object.entries(attributes).flatMap(([key, [valid]]) => {
    const value = attributeOf(node, dataName(key));
    return value !== undefined && valid.test(value) ? [[key, value]] : [];
  });
  return Object.fromEntries(stored);
}

function dataName(key: string): string {
  return `data${key.charAt(0).toUpperCase()}${key.slice(1)}`;
}

/** A block's `class` attribute: its own class, that of its alignment, and the others that are set. */
export function blockClasses(name: string, align: string | undefined, ...others: (string | false)[]): string {
  return [`wp-block-${name}`, align && `align${align}`, ...others].filter(Boolean).join(' ');
}
