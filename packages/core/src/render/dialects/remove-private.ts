import { BlogError } from '@blog/shared';
import { rangeFinder } from '../literals/ranges.ts';
import { placeholder } from '../markdown/hide.ts';
import type { Dialect } from './dialect.ts';
import { applyEdits, type Edit, type Expansion, lineIndexer, literalsOf, removal, type Source } from './edits.ts';
import { bindingsIn } from './mdx/javascript.ts';
import { unpublishedSpans } from './private-spans.ts';

const VUE_SCRIPT = /^<(?:script|style)\b[^<>]*\s(?:setup|scoped|module|lang)\b/;

/** Takes out what only the author sees, other than HTML comments. A step that may turn code into prose calls it again. */
export function removePrivate(source: Source, dialect: Dialect, { spans, variables, hidden, warn }: Expansion): Source {
  const { text } = source;
  const literals = literalsOf(source, dialect);
  const [indexAt, literalAt] = [lineIndexer(text), rangeFinder(literals)];
  const scripts = literals.filter(
    ({ kind, start }) =>
      dialect.components === 'vue' && kind === 'code-element' && VUE_SCRIPT.test(text.slice(start, start + 200)),
  );
  const unpublished = unpublishedSpans(text, literals, dialect);
  const unsure = unpublished.find(({ mayBeCode }) => mayBeCode);
  if (unsure) {
    const words =
      'a backtick in this paragraph has no partner, so this comment would be published as code. Write that one as \\`.';
    throw new BlogError('stray-backtick', words, source.lines[indexAt(unsure.start)] ?? 1);
  }
  const edits = [...unpublished, ...scripts].map(({ kind, start, end, isOpen }): Edit => {
    const written = text.slice(start, end);
    if (kind !== 'comment') for (const [name, value] of bindingsIn(written)) variables.set(name, value);
    const line = source.lines[indexAt(start)] ?? 1;
    if (isOpen && !written.startsWith('%%'))
      throw new BlogError('open-comment', 'this comment is never closed. Add its closing tag.', line);
    if (written.startsWith('%%')) {
      if (isOpen) warn('comment', 'this %% is never closed, so nothing after it is published. Close it with %%.', line);
      else warn('comment', 'this %%comment%% is not published.', line, 'info');
      // A placeholder keeps what follows a short comment from starting a block.
      if (!/`|\n\s*\n/.test(written) && literalAt(start)?.kind === 'comment')
        return {
          start,
          end,
          text: placeholder(hidden, { kind: 'nodes', source: '', whole: '', line, build: () => [] }),
        };
    }
    // Docusaurus gives a heading its id in a comment.
    const id = /^\{\s*\/\*\s*(#\S+)\s*\*\/\s?\}$/.exec(written)?.[1];
    return id ? { start, end, text: `{${id}}` } : removal(text, { start, end });
  });
  return applyEdits(source, edits, spans);
}
