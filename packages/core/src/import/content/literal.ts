import type { ElementContent } from 'hast';
import { element, text } from '../../render/html/tree.ts';
import { LITERAL_BRACKET } from '../../render/placeholders.ts';
import { printable } from '../sources/values.ts';

// The renderer keeps a bracket before a letter from starting a shortcode. Rarer names need an element around it.
const ODD_SHORTCODE = /\[(?=[\d_-]+[a-z]|[^\p{ASCII}][^\s[\]]{0,50} +\w+=)/iu;
/** Narrower, since code is full of `[0-9a-f]` and `[-x]`. */
const ODD_SHORTCODE_IN_CODE = /\[(?=\d+[a-z]\w*[\s\]])/i;

/** Text in which no bracket starts a shortcode. */
export function literal(value: string): ElementContent[] {
  return guarded(
    printable(value)
      .split(ODD_SHORTCODE)
      .map((part) => part.replaceAll('[', LITERAL_BRACKET)),
  );
}

/** The same for code, whose other brackets the renderer guards by itself. */
export function literalCode(value: string): ElementContent[] {
  return guarded(printable(value).split(ODD_SHORTCODE_IN_CODE));
}

/** Joins texts with brackets. The converter would unwrap a `<span>` that has no class. */
function guarded(parts: string[]): ElementContent[] {
  const bracket = element('span', { className: ['text'] }, [text(LITERAL_BRACKET)]);
  return parts.flatMap((part, index) => [...(index > 0 ? [bracket] : []), ...(part ? [text(part)] : [])]);
}
