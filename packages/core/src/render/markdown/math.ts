import type { Element, ElementContent } from 'hast';
import temml from 'temml';
import { type Context, report } from '../context.ts';
import { parseHtml } from '../html/parse.ts';
import { element, text } from '../html/tree.ts';

export function inlineMath(context: Context, source: string, line: number): ElementContent {
  const latex = source.replace(/^\$[$`]?|[$`]?\$$/g, '').trim();
  const children = toMathMl(context, latex, false, line);
  return children ? element('math', { dataLatex: latex }, children) : text(source);
}

export function displayMath(context: Context, source: string, line: number): Element {
  const latex = source.trim();
  const children = toMathMl(context, latex, true, line);
  if (!children) return element('pre', {}, [element('code', { className: ['language-tex'] }, [text(latex)])]);
  return element('div', { className: ['wp-block-math'] }, [element('math', { display: 'block' }, children)]);
}

/** The same library and options as the editor's, so that a formula opens there as it was published. */
function toMathMl(context: Context, latex: string, displayMode: boolean, line: number): ElementContent[] | undefined {
  try {
    const [math] = parseHtml(temml.renderToString(latex, { displayMode, annotate: true, throwOnError: true }), line);
    return math?.type === 'element' ? math.children : undefined;
  } catch (error) {
    const cause = error instanceof Error ? (error.message.trim().split(/\n| at position| at end of/)[0] ?? '') : '';
    const advice = String.raw`Correct the TeX, or write \$ for a dollar sign.`;
    report(
      context,
      'bad-math',
      `this formula cannot be read (${cause.slice(0, 100)}) and stays as text. ${advice}`,
      line,
    );
    return undefined;
  }
}
