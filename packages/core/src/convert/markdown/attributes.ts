import type { Element } from 'hast';
import { attributeOf, classesOf, hasOnly } from '../../render/html/tree.ts';
import { SETTABLE, WORDPRESS_CLASS } from '../../render/wordpress-syntax/read-attributes.ts';
import { isOwnClass } from '../content/images.ts';

/**
 * The `{.class key=value}` after a link or an image: empty if it needs none, and `undefined` if it has an attribute
 * that a list cannot give. `written` are the properties that Markdown's own syntax has, and `marks` go first in the list.
 */
export function attributeList(
  node: Element,
  kind: keyof typeof SETTABLE,
  written: string[],
  marks: string[] = [],
): string | undefined {
  const names = new Map(Object.entries(SETTABLE[kind]).map(([name, property]) => [property, name]));
  const classes = classesOf(node).filter((name) => !isOwnClass(node, name));
  const own = kind === 'link' ? [] : classes.filter((name) => WORDPRESS_CLASS.test(name));
  const others = classes.filter((name) => !own.includes(name));
  const items: Array<string | undefined> = [...marks, ...own.map((name) => `.${name}`)];
  if (others.length > 0) items.push(pair('class', others.join(' ')));
  for (const [property, value] of Object.entries(node.properties)) {
    if (value === undefined || property === 'className' || written.includes(property)) continue;
    const name = names.get(property);
    items.push(name && pair(name, value === true ? '' : [value].flat().join(' ')));
  }
  if (items.includes(undefined)) return undefined;
  return items.length > 0 ? `{${items.join(' ')}}` : '';
}

/** The list after a `[span]` that has nothing but a style. */
export function spanList(node: Element): string | undefined {
  const style = hasOnly(node, 'style') && attributeOf(node, 'style');
  if (!style) return undefined;
  const written = /^text-decoration: ?underline;?$/.test(style) ? '.underline' : pair('style', style);
  return written && `{${written}}`;
}

function pair(name: string, value: string): string | undefined {
  if (/^[\w%-]+$/.test(value)) return `${name}=${value}`;
  const quote = ['"', "'"].find((mark) => !value.includes(mark));
  return quote && !/[{}\n“”]/.test(value) ? `${name}=${quote}${value}${quote}` : undefined;
}

/** The ` {align=center}` at the end of a paragraph or heading: empty without a style, and `undefined` for any other. */
export function alignment({ properties: { style } }: Element): string | undefined {
  if (style === undefined) return '';
  const align = /^text-align: ?(left|right|center|justify);?$/.exec(String(style).trim())?.[1];
  return align && ` {align=${align}}`;
}
