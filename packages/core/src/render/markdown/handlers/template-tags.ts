import { decodeHTMLStrict } from 'entities/decode';
import type { ElementContent } from 'hast';
import { readAddress } from '../../address.ts';
import type { Context } from '../../context.ts';
import { text } from '../../html/tree.ts';
import { reportTemplateTag, resolveAddress } from '../../references.ts';
import { hiddenSourceOf } from '../hide.ts';
import { displayMath } from './math.ts';

/** Renders what a placeholder stands for. A tag that is still there stands for an address, or is not known. */
export function expandHidden(context: Context, placeholder: string): ElementContent[] {
  const entry = hiddenSourceOf(context.hidden, placeholder);
  if (!entry) return [];
  const { kind, source, whole, line, build } = entry;
  if (build) return build(context, line);
  if (context.inside.code > 0) return [text(decodeHTMLStrict(source))];
  if (kind === 'continuation') return [];
  if (kind === 'formula') return [displayMath(context, whole.slice(2, -2), line)];
  if (kind === 'tag' && (/^\{%-?\s*(?:post_url|link)\s/.test(whole) || readAddress(whole).style === 'ref')) {
    const url = resolveAddress(context, 'link', whole, { line }) ?? whole;
    // In a generator's project no reader sees a tag, even if its target is missing.
    return [text(url === whole && context.options.dialect?.generator ? readAddress(whole).target : url)];
  }
  if (kind === 'tag') reportTemplateTag(context, whole, line);
  return [text(decodeHTMLStrict(whole))];
}
