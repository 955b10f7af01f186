import type { Text } from 'mdast';
import { type Context, lineOf, report } from '../../context.ts';
import { element, text as textNode } from '../../html/tree.ts';
import { HIDDEN_START } from '../../placeholders.ts';
import { hiddenSourceOf } from '../hide.ts';
import type { Handler } from '../to-html-tree.ts';
import { expandHidden } from './template-tags.ts';

/** A placeholder, or Obsidian's `==highlight==`. */
const SPECIAL = /(\uFDD0\d+\uFDD1|(?<![\w=])==(?![\s=])[^=\uFDD0]{1,1000}(?<!\s)==(?![\w=]))/;
/** Some editors show `![a](my file.png)` and `![a](b.png =100x50)`, which CommonMark takes for text. */
const SPACED_IMAGE = /!\[[^[\]\n]{0,300}\]\((?=[^()\n]{0,300} )[^()\n\uFDD0]{1,300}\)/g;

export const text: Handler<Text> = (node, _state, context) => {
  if (node.value.includes('![') && context.inside.code === 0) reportSpacedImages(context, node);
  if (!/\uFDD0|==/.test(node.value)) return textNode(node.value);
  return node.value
    .replace(/\n(\uFDD0\d+\uFDD1)/g, (found, placeholder: string) =>
      isContinuation(context, placeholder) ? '' : found,
    )
    .split(SPECIAL)
    .flatMap((part, index) => {
      if (part.startsWith(HIDDEN_START)) return expandHidden(context, part);
      if (index % 2 === 0 || context.inside.code > 0) return part ? textNode(part) : [];
      return element('mark', {}, [textNode(part.slice(2, -2))]);
    });
};

function reportSpacedImages(context: Context, node: Text): void {
  for (const [offset, source] of node.value.split('\n').entries()) {
    for (const [image] of source.matchAll(SPACED_IMAGE)) {
      const advice = 'Write a space in a name as %20, and a size as ![alt|400](a.png).';
      report(
        context,
        'spaced-image',
        `${image} stays as text, since its address has a space. ${advice}`,
        lineOf(node) + offset,
      );
    }
  }
}

function isContinuation(context: Context, placeholder: string): boolean {
  return context.inside.code === 0 && hiddenSourceOf(context.hidden, placeholder)?.kind === 'continuation';
}
