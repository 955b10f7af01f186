import type { Element, ElementContent } from 'hast';
import type { Attributes } from '../../render/block-markup.ts';
import { parseAttributes, readDelimiter } from '../../render/block-markup.ts';
import { writeMarks } from '../../render/code/fence-info.ts';
import { CODE_FILE, HIGHLIGHTED, type LineMark, lineMarkOf } from '../../render/code/markup.ts';
import { decodeSource, diagramId, diagramTitle, pictureId } from '../../render/diagrams/identity.ts';
import {
  attributeOf,
  classesOf,
  contentOf,
  element,
  hasOnly,
  isElement,
  text,
  textOf,
} from '../../render/html/tree.ts';
import type { Addresses } from './addresses.ts';

// Undoes what rendering does to a fence: colours, marked lines, the file name, and the picture of a diagram. The result
// is a plain Code block whose `dataFence` is the text after the fence's language. So a fence compares equal to its
// block, whatever `highlight` and `diagrams` are set to.

/** Replaces our code and diagrams among these siblings, together with their block comments. */
export function restoreFences(nodes: ElementContent[], addresses: Addresses): ElementContent[] {
  const result: ElementContent[] = [];
  for (const node of nodes) {
    const at = node.type === 'element' ? result.findLastIndex((each) => each.type !== 'text' || each.value.trim()) : -1;
    const attributes = openerAttributes(result[at]);
    const restored = node.type === 'element' ? restore(node, attributes ?? {}, addresses) : undefined;
    if (restored && attributes) result.splice(at);
    result.push(restored ?? node);
  }
  return result;
}

function openerAttributes(node: ElementContent | undefined): Attributes | undefined {
  const delimiter = node?.type === 'comment' ? readDelimiter(node.value) : undefined;
  return delimiter && !delimiter.closes && /^(?:code|group|image)$/.test(delimiter.name)
    ? parseAttributes(delimiter.json)
    : undefined;
}

function restore(node: Element, attributes: Attributes, addresses: Addresses): Element | undefined {
  if (node.tagName === 'figure') return diagram(node, attributes, addresses);
  if (node.tagName === 'pre') return plainCode(node, undefined);
  if (
    !hasClasses(node, 'wp-block-group', CODE_FILE) ||
    !classesOf(node).includes(CODE_FILE) ||
    !hasOnly(node, 'className')
  )
    return undefined;
  const [name, pre, ...others] = contentOf(node).filter(({ type }) => type !== 'comment');
  return isElement(name, 'p') && isElement(pre, 'pre') && others.length === 0
    ? plainCode(pre, textOf(name))
    : undefined;
}

/** Whether the element has no classes but these. Any other stands for a setting that an editor has made. */
function hasClasses(node: Element, ...names: string[]): boolean {
  return classesOf(node).every((name) => names.includes(name) || name.startsWith('language-'));
}

function plainCode(pre: Element, title: string | undefined): Element | undefined {
  const [code, ...others] = contentOf(pre);
  if (!isElement(code, 'code') || others.length > 0) return undefined;
  const isColoured = classesOf(pre).includes(HIGHLIGHTED);
  if (!isColoured && title === undefined && !code.children.some(lineMarkOf)) return undefined;
  const colourClasses = isColoured ? [HIGHLIGHTED, 'has-text-color', 'has-background'] : [];
  if (!hasOnly(pre, 'className', 'style') || !hasClasses(pre, 'wp-block-code', ...colourClasses)) return undefined;

  let source = '';
  const marks: (LineMark | undefined)[] = [undefined];
  // When an editor changes the code, the editor nests the elements anew, and writes `<br>` for each newline.
  const read = (node: ElementContent, mark: LineMark | undefined): boolean => {
    if (node.type === 'element' && node.tagName !== 'br') {
      const isOurs = lineMarkOf(node) || (node.tagName === 'span' && hasOnly(node, ...(isColoured ? ['style'] : [])));
      return !!isOurs && node.children.every((child) => read(child, lineMarkOf(node) ?? mark));
    }
    const value = node.type === 'element' ? '\n' : textOf(node);
    for (const [index, line] of value.split('\n').entries()) {
      if (index > 0) marks.push(undefined);
      if (line) marks[marks.length - 1] ??= mark;
    }
    source += value;
    return true;
  };
  if (!code.children.every((child) => read(child, undefined))) return undefined;
  const classes = [...classesOf(pre), ...classesOf(code)].filter((name) => name.startsWith('language-'));
  return fence(source, classes, [titleText(title), writeMarks(marks)], classesOf(pre).includes('wp-block-code'));
}

function diagram(figure: Element, { metadata }: Attributes, { diagrams }: Addresses): Element | undefined {
  const [image, caption, ...others] = contentOf(figure);
  if (!isElement(image, 'img') || others.length > 0 || !hasClasses(figure, 'wp-block-image', 'size-full', 'is-resized'))
    return undefined;
  if (isElement(caption, 'figcaption') && caption.children.some(({ type }) => type !== 'text')) return undefined;
  const id = pictureId(attributeOf(image, 'src') ?? '') ?? '';
  const alt = attributeOf(image, 'alt') ?? '';
  // An editor before WordPress 6.5 drops `metadata`. Then the file may still have the source.
  const published = decodeSource(metadata?.mermaid ?? image.properties.dataMermaid) ?? {
    source: diagrams?.get(id),
    alt,
  };
  // An editor may have replaced the picture.
  if (!published.source || id !== diagramId(published.source)) return undefined;
  const source =
    alt === published.alt || !alt ? published.source : `${published.source}\n  accDescr: ${alt.replace(/\s+/g, ' ')}`;
  const words = caption && textOf(caption);
  const title = words === diagramTitle(source) ? undefined : words;
  return fence(source, ['language-mermaid'], [titleText(title)], classesOf(figure).includes('wp-block-image'));
}

function titleText(title: string | undefined): string {
  return title ? (title.includes('"') ? `title='${title}'` : `title="${title}"`) : '';
}

function fence(source: string, classes: string[], info: string[], isBlock: boolean): Element {
  const className = [...(isBlock ? ['wp-block-code'] : []), ...classes];
  const dataFence = info.filter(Boolean).join(' ') || undefined;
  return element('pre', { className, dataFence }, [element('code', {}, [text(source)])]);
}
