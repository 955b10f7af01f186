// The HTML of coloured code, marked lines and file names. All styles are inline, so a site needs no CSS, and all are
// among those that WordPress keeps for an Author. A pull recognises this markup by its classes, so they must not change.
import type { Element, ElementContent } from 'hast';
import { classesOf, contentOf, element, isElement, text } from '../html/tree.ts';

export type LineMark = 'marked' | 'added' | 'removed';

export interface Colours {
  text: string;
  background: string;
}

/** On a `<pre>` whose colours are ours. */
export const HIGHLIGHTED = 'blog-highlight';
/** On the Group that holds a file name and its code. */
export const CODE_FILE = 'blog-code-file';

export const PADDING = '1em';
/** The space between a file name and its code. */
export const TITLE_GAP = '0.3em';

/** The tints are translucent, to suit any background. A removed line is also struck out, for readers who see no red. */
const MARK_STYLES: Record<LineMark, string> = {
  marked: 'background-color:#d4a72c40;color:inherit',
  added: 'background-color:#2ea04340;color:inherit',
  removed: 'background-color:#f8514940;color:inherit;text-decoration:line-through',
};

export function markedLine(mark: LineMark, children: ElementContent[]): Element {
  return element('mark', { className: [`blog-line-${mark}`], style: MARK_STYLES[mark] }, children);
}

export function lineMarkOf(node: ElementContent): LineMark | undefined {
  const name = isElement(node, 'mark') ? classesOf(node).join() : '';
  return /^blog-line-(marked|added|removed)$/.exec(name)?.[1] as LineMark | undefined;
}

/** Gives the `<pre>` its own background, so that the colours are readable whatever the site's theme is. */
export function setColours(pre: Element, colours: Colours): void {
  pre.properties.className = [HIGHLIGHTED];
  pre.properties.style = `color:${colours.text};background-color:${colours.background};padding:${PADDING};overflow:auto`;
}

export function coloursOf(pre: Element): Colours | undefined {
  const [, color, background] = /^color:(#\w+);background-color:(#\w+)/.exec(String(pre.properties.style)) ?? [];
  return color && background && classesOf(pre).join() === HIGHLIGHTED ? { text: color, background } : undefined;
}

/** One element for the name and the code, so that no ad can come between them. */
export function codeFile(title: string, pre: Element): Element {
  const name = element('p', { style: 'margin-bottom:0' }, [element('code', {}, [text(title)])]);
  const style = [pre.properties.style, `margin-top:${TITLE_GAP}`].filter(Boolean).join(';');
  return element('div', { className: ['wp-block-group', CODE_FILE] }, [
    name,
    { ...pre, properties: { ...pre.properties, style } },
  ]);
}

export function readCodeFile(node: Element): { name: Element; pre: Element } | undefined {
  if (classesOf(node).join() !== `wp-block-group,${CODE_FILE}`) return undefined;
  const [name, pre, ...others] = contentOf(node);
  return isElement(name, 'p') && isElement(pre, 'pre') && others.length === 0 ? { name, pre } : undefined;
}
