import type { Element, ElementContent } from 'hast';
import type { Attributes } from './block-markup.ts';
import { classesOf, element } from './html/tree.ts';

const BLUE = '#0969da';
/** GitHub's five kinds and Obsidian's, with their aliases. Any other is blue, like a note. */
const COLOURS: [kinds: RegExp, colour: string][] = [
  [/^(?:tip|hint|success|check|done)$/, '#1a7f37'],
  [/^(?:important|example)$/, '#8250df'],
  [/^(?:warning|attention|question|help|faq)$/, '#bf8700'],
  [/^(?:caution|danger|error|failure|fail|missing|bug)$/, '#cf222e'],
  [/^(?:quote|cite|tab|link-card)$/, '#6e7781'],
];
/** Many classic themes put no space around a Group. Releases up to 0.2.0 did not either. */
const MARGIN = 'margin-top:1.5em;margin-bottom:1.5em;';

interface CalloutStyle {
  attributes: Attributes;
  className: string;
  style: string;
}

/**
 * Uses the Group block's border and background settings, so no theme needs CSS. The background is translucent, so it
 * suits dark themes too.
 */
export function calloutStyle(kind: string): CalloutStyle {
  const color = COLOURS.find(([kinds]) => kinds.test(kind))?.[1] ?? BLUE;
  const background = `${color}14`;
  return {
    attributes: {
      className: `callout callout-${kind}`,
      style: {
        border: { left: { color, style: 'solid', width: '4px' } },
        color: { background },
        spacing: {
          margin: { top: '1.5em', bottom: '1.5em' },
          padding: { top: '1em', right: '1em', bottom: '1em', left: '1em' },
        },
      },
    },
    className: `wp-block-group callout callout-${kind} has-background`,
    style:
      `border-left-color:${color};border-left-style:solid;border-left-width:4px;background-color:${background};` +
      `${MARGIN}padding-top:1em;padding-right:1em;padding-bottom:1em;padding-left:1em`,
  };
}

export function calloutElement(kind: string, children: ElementContent[]): Element {
  const { className, style } = calloutStyle(kind);
  return element('div', { className: className.split(' '), style }, children);
}

/** The kind of callout, such as `note`, if `calloutElement` made this element. */
export function calloutKind(node: Element): string | undefined {
  const kind = /^callout-([\w-]+)$/.exec(classesOf(node)[2] ?? '')?.[1];
  const style = kind && calloutStyle(kind).style;
  return style && [style, style.replace(MARGIN, '')].includes(String(node.properties.style)) ? kind : undefined;
}
