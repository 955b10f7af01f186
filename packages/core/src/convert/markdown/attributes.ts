import type { Element } from 'hast';
import { classesOf } from '../../render/html/tree.ts';
import { type ListKind, SETTABLE, WORDPRESS_CLASS } from '../../render/wordpress-syntax/settable.ts';
import { isOwnClass } from '../content/images.ts';

/**
 * The `{.class key=value}` after an element: empty if it needs none, and `undefined` if it has an attribute
 * that a list cannot give. `written` are the properties that Markdown's own syntax has, and `marks` go first in the list.
 */
export function attributeList(
  node: Element,
  kind: ListKind,
  written: string[],
  marks: string[] = [],
): string | undefined {
  const names = new Map(Object.entries(SETTABLE[kind]).map(([name, property]) => [property, name]));
  const classes = classesOf(node).filter((name) => !isOwnClass(node, name));
  const own = kind === 'image' || kind === 'iframe' ? classes.filter((name) => WORDPRESS_CLASS.test(name)) : [];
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

function pair(name: string, value: string): string | undefined {
  if (/^[\w%-]+$/.test(value)) return `${name}=${value}`;
  const quote = ['"', "'"].find((mark) => !value.includes(mark));
  return quote && !/[{}\n“”]/.test(value) ? `${name}=${quote}${value}${quote}` : undefined;
}
