// Syntax that few posts have. Each extension is loaded only for a post that seems to need it.

import type { Extension as TreeExtension } from 'mdast-util-from-markdown';
import type { Construct, Extension, State } from 'micromark-util-types';
import type { Dialect } from '../dialects/dialect.ts';
import { FENCED_MATH } from '../literals/formulas.ts';
import { CONTAINER_MARK } from '../placeholders.ts';

export interface LoadedSyntax {
  /** Each gives the micromark extension for parsing that text. */
  syntax: ((text: string) => Extension)[];
  tree: TreeExtension[];
  /** By name, such as `tada`. */
  emoji?: Record<string, string>;
}

const CONTAINER = new RegExp(`${CONTAINER_MARK}:*[a-z]`, 'iy');
const LEAF = /::(?:pattern|block)\{/y;

export async function loadSyntax(text: string, dialect: Dialect | undefined): Promise<LoadedSyntax> {
  const loaded: LoadedSyntax = { syntax: [], tree: [] };
  if (text.includes(CONTAINER_MARK) || /::(?:pattern|block)\{/.test(text)) {
    const [{ directive }, { directiveFromMarkdown }] = await Promise.all([
      import('micromark-extension-directive'),
      import('mdast-util-directive'),
    ]);
    // Only containers and our two leaves: the extension would also read `10:30` and `std::vector` as directives.
    loaded.syntax.push((part) => flowOnlyAt(directive(), ':', CONTAINER, part));
    loaded.syntax.push((part) => flowOnlyAt(directive(), ':', LEAF, part, 1));
    loaded.tree.push(directiveFromMarkdown());
  }
  if (text.includes('\n$$')) {
    const [{ math }, { mathFromMarkdown }] = await Promise.all([
      import('micromark-extension-math'),
      import('mdast-util-math'),
    ]);
    // Only closed fences: the extension would also read `$5 and $8`, and all that follows a stray `$$`.
    loaded.syntax.push((part) => flowOnlyAt(math(), '$', FENCED_MATH, part));
    loaded.tree.push(mathFromMarkdown());
  }
  if (/(?<![A-Za-z\d:]):[\w+-]{1,50}:/.test(text)) loaded.emoji = (await import('gemoji')).nameToEmoji;
  if (dialect?.mdx) loaded.syntax.push(() => ({ disable: { null: ['codeIndented'] } }));
  return loaded;
}

/** An extension's `nth` block construct for a character (`null`: for any), tried only where `pattern` matches in `text`. */
export function flowOnlyAt(
  extension: Extension,
  character: string | null,
  pattern: RegExp,
  text: string,
  nth = 0,
): Extension {
  const code = character?.charCodeAt(0) ?? 'null';
  const construct = [extension.flow?.[code] ?? []].flat()[nth] as Construct;
  const guarded: Construct = {
    ...construct,
    tokenize(effects, ok, nok): State {
      pattern.lastIndex = this.now().offset;
      return pattern.test(text) ? construct.tokenize.call(this, effects, ok, nok) : nok;
    },
  };
  return { flow: { [code]: guarded } };
}
