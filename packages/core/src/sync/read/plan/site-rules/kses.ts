import type { Post } from '../../../../wordpress/resources.ts';
import {
  ALLOWED,
  CSS_FUNCTION,
  GLOBAL,
  NEWER_CSS_FUNCTION,
  NEWER_GLOBAL,
  NEWER_PROPERTY,
  PROPERTY,
  PROTOCOL,
  URL_ATTRIBUTE,
} from './kses-lists.ts';

// What WordPress's HTML filter, kses, removes whenever a user without `unfiltered_html` saves a post. A plugin
// can change that, so each write is also compared with what was stored.

const TAG = /<!--[\s\S]*?-->|<([a-z][\w:-]*)((?:"[^"]*"|'[^']*'|[^<>"'])*)>/gi;
const ATTRIBUTE = /([^\s"'=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;
/** From WordPress 7.0 a block can have CSS of its own, which needs the same capability. */
const BLOCK_CSS = /<!-- wp:[^<>]*?"style":\{[^<>]*?"css":"/g;

/** An element, one of its attributes, or one declaration in its `style`. */
interface Part {
  element: string;
  attribute?: string;
  value?: string;
  property?: string;
}

function partsOf(markup: string): Part[] {
  const inTags = [...markup.matchAll(TAG)].flatMap(([, name, rest = '']): Part[] => {
    if (!name) return [];
    const element = name.toLowerCase();
    const attributes = [...rest.matchAll(ATTRIBUTE)].flatMap(([, key = '', ...values]): Part[] => {
      const [attribute, value = ''] = [key.toLowerCase(), values.find((each) => each !== undefined)];
      if (attribute !== 'style') return [{ element, attribute, value }];
      return [...value.replace(/&(?:quot|apos|#0?39);/g, "'").matchAll(/([\w-]+)\s*:([^;]*)/g)].map(
        ([, property, text]) => ({ element, attribute, property, value: text }),
      );
    });
    return [{ element }, ...attributes];
  });
  return [...inTags, ...(markup.match(BLOCK_CSS) ?? []).map(() => ({ element: 'block', attribute: 'css' }))];
}

function protocolOf({ attribute = '', value = '' }: Part): string | undefined {
  return URL_ATTRIBUTE.test(attribute) ? /^\s*([a-z][\w+.-]*):/i.exec(value)?.[1]?.toLowerCase() : undefined;
}

function labelOf(part: Part): string {
  const { element, attribute, property } = part;
  const protocol = protocolOf(part);
  const detail = property ?? (protocol && !PROTOCOL.test(protocol) ? protocol : undefined);
  return `<${element}${attribute ? ` ${attribute}` : ''}${detail ? `="${detail}:…"` : ''}>`;
}

/** The attributes of a removed element are not listed separately. */
function labelsOf(parts: Part[]): string[] {
  const whole = new Set(parts.filter(({ attribute }) => !attribute).map(({ element }) => element));
  return [...new Set(parts.filter(({ element, attribute }) => !attribute || !whole.has(element)).map(labelOf))];
}

function isKept(part: Part, list: keyof typeof ALLOWED): boolean {
  const { element, attribute, property, value = '' } = part;
  const isNewer = list === 'newer';
  if (!attribute) return ALLOWED[list].has(element);
  const isGlobal = list !== 'title' && (GLOBAL.test(attribute) || (isNewer && NEWER_GLOBAL.test(attribute)));
  if (!isGlobal && !ALLOWED[list].has(`${element} ${attribute}`)) return false;
  if (!property) return PROTOCOL.test(protocolOf(part) ?? 'http');
  const bare = value.replace(CSS_FUNCTION, '');
  const isPlain = !/[\\(&=}]|\/\*/.test(isNewer ? bare.replace(NEWER_CSS_FUNCTION, '') : bare);
  return isPlain && (PROPERTY.test(property) || (isNewer && NEWER_PROPERTY.test(property)));
}

/** The File block shows a PDF from the media library in an `<object>`, the only one whose address kses keeps. */
const PDF_OBJECT =
  /<object\b(?=[^<>]*\stype="application\/pdf")(?=[^<>]*\sdata="[^"?#]*\/uploads\/[^"?#]*\.pdf")[^<>]*>/g;

/** The parts of a post that kses filters. */
export type FilteredTexts = Partial<Pick<Post, 'title' | 'content' | 'excerpt'>>;

/** What kses would remove. `blocks` are the site's: with the Math block (6.9), the newer lists apply. */
export function markupAtRisk({ title = '', content = '', excerpt = '' }: FilteredTexts, blocks: string[]): string[] {
  const list = blocks.includes('core/math') ? 'newer' : 'older';
  return labelsOf([
    ...partsOf(`${content}\n${excerpt}`.replace(PDF_OBJECT, '')).filter((part) => !isKept(part, list)),
    ...partsOf(title).filter((part) => !isKept(part, 'title')),
  ]);
}

/** The elements, attributes and styles in `sent` of which `stored` has fewer. */
export function lostMarkup(sent: string, stored: string): string[] {
  if (sent === stored) return [];
  const left = new Map<string, number>();
  for (const label of partsOf(stored).map(labelOf)) left.set(label, (left.get(label) ?? 0) + 1);
  return labelsOf(
    partsOf(sent).filter((part) => {
      const count = left.get(labelOf(part)) ?? 0;
      left.set(labelOf(part), count - 1);
      return count <= 0;
    }),
  );
}
