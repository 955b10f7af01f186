import { block } from '../block-markup.ts';
import { tag } from '../blocks/opening-tag.ts';
import { ALIGN, blockClasses, type Layout, layoutElement } from './layout.ts';

const SPACE = '1.5em';
const SIDES = ['top', 'right', 'bottom', 'left'];

export const group: Layout = {
  attributes: { background: [/^#(?:[\da-f]{3}){1,2}$/i, 'a colour, such as #f5f5f5'], align: ALIGN },

  html: ({ values, content }) =>
    layoutElement('group', values, content, 'div', values.background && css(values.background)),

  block(node, { background, align }, inner): string | undefined {
    const text = background && textOn(background);
    const style = text && {
      color: { background, text },
      elements: textColours(text),
      spacing: {
        margin: { top: SPACE, bottom: SPACE },
        padding: Object.fromEntries(SIDES.map((side) => [side, SPACE])),
      },
    };
    const classes = blockClasses('group', align, !!text && 'has-text-color has-background has-link-color');
    const opening = tag('div', { class: classes, style: background && css(background) });
    return block('group', { align, style, layout: { type: 'constrained' } }, `${opening}${inner(node.children)}</div>`);
  },
};

function css(background: string): string {
  const spaces = ['margin-top', 'margin-bottom', ...SIDES.map((side) => `padding-${side}`)].map(
    (name) => `${name}:${SPACE}`,
  );
  return [`color:${textOn(background)}`, `background-color:${background}`, ...spaces].join(';');
}

/** Themes give links and headings colours of their own, which suit only the theme's background. */
export function textColours(text: string): Record<'link' | 'heading', unknown> {
  return { link: { color: { text } }, heading: { color: { text } } };
}

/** Black or white, whichever has the higher contrast by WCAG's formula. That is always over 4.5 to 1. */
function textOn(background: string): string {
  const digits = background.length === 4 ? background.replace(/\w/g, '$&$&') : background;
  const luminance = [0.2126, 0.7152, 0.0722].reduce((sum, weight, index) => {
    const channel = Number.parseInt(digits.slice(1 + 2 * index, 3 + 2 * index), 16) / 255;
    return sum + weight * (channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4);
  }, 0);
  return luminance > 0.179 ? '#000000' : '#ffffff';
}
