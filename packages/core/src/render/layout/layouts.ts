import type { Element } from 'hast';
import type { InnerBlocks } from '../blocks/containers.ts';
import { type Context, report } from '../context.ts';
import { classesOf, element } from '../html/tree.ts';
import { buttons } from './buttons.ts';
import { column, columns } from './columns.ts';
import { gallery } from './gallery.ts';
import { group } from './group.ts';
import { type Directive, type Html, type Layout, layoutName, type Values, valuesOf } from './layout.ts';
import { cover, mediaText } from './pictures.ts';
import { pullquote } from './pullquote.ts';

/** By the name of the directive, which is also that of its block. */
export const LAYOUTS: ReadonlyMap<string, Layout> = new Map(
  Object.entries({ gallery, columns, column, cover, 'media-text': mediaText, pullquote, group, buttons }),
);

interface Written extends Pick<Directive, 'label' | 'content' | 'line'> {
  name: string;
  attributes: Record<string, string | null | undefined>;
  /** The name of the directive that this one stands in. */
  parent: string | undefined;
}

/** The HTML of a layout directive, or `undefined` for a directive of another name. */
export function layoutHtml(written: Written, context: Context): Html | undefined {
  const { name, label, line } = written;
  const layout = LAYOUTS.get(name);
  if (!layout) return undefined;
  const warn = (words: string): void => report(context, 'layout', `:::${name} ${words}`, line);
  const heading = label.length > 0 && !layout.takesLabel ? [element('p', {}, [element('strong', {}, label)])] : [];
  const content = [...heading, ...written.content];
  if (layout === column && written.parent !== 'columns') {
    warn(
      written.parent === 'column'
        ? 'stands inside another column, so only its contents are kept. End that column with ::: first.'
        : 'is outside ::::columns, so only its contents are kept. Put ::::columns and :::: around the columns.',
    );
    return content;
  }
  return layout.html({ values: checked(written.attributes, layout, warn), label, content, line, warn }, context);
}

function checked(given: Written['attributes'], { attributes }: Layout, warn: Directive['warn']): Values {
  const values: Values = {};
  for (const [key, value] of Object.entries(given)) {
    const [valid, expected] = (Object.hasOwn(attributes, key) && attributes[key]) || [];
    const advice = `It takes ${Object.keys(attributes).join(', ')}${value ? '' : ', and a value with spaces needs quotes'}.`;
    if (!valid) warn(`has no attribute "${key}", so that is left out. ${advice}`);
    else if (/^"[^"]*$/.test(value ?? '')) warn(`has no closing quote for ${key}, so that is left out. Add the quote.`);
    else if (valid.test(value ?? '')) values[key] = value ?? '';
    else warn(`cannot have ${key}="${value}", so that is left out. Give ${key} as ${expected}.`);
  }
  return values;
}

/** The block for the HTML of a layout, or `undefined` for any other element. */
export function layoutBlock(node: Element, context: Context, innerBlocks: InnerBlocks): string | undefined {
  const layout = classesOf(node).join() === 'wp-block-buttons' ? buttons : LAYOUTS.get(layoutName(node) ?? '');
  return layout?.block(node, valuesOf(node, layout), (nodes) => innerBlocks(nodes, context), context);
}
