import type { Element, ElementContent } from 'hast';
import type { Math as MathNode } from 'mdast-util-math';
import temml from 'temml';
import { type Context, lineOf, report } from '../../context.ts';
import { hasExtension } from '../../dialects/dialect.ts';
import { parseHtml } from '../../html/parse.ts';
import { element, text } from '../../html/tree.ts';
import { anyOf } from '../../literals/patterns.ts';
import type { Handler } from '../to-html-tree.ts';

/** Without its indentation, like a display formula in any other place. */
export const math: Handler<MathNode> = (node, _state, context) =>
  displayMath(context, node.value.replace(/\n[ \t]+/g, '\n'), lineOf(node));

const NEEDS_DISPLAY = /\\tag\b|\\begin\{(?:equation|align|alignat|gather|multline|split|CD)\*?\}/;

export function inlineMath(context: Context, source: string, line: number): ElementContent {
  const latex = unescaped(context, source.replace(/^\$[$`]?|[$`]?\$$|^\\+\(|\\+\)$/g, '').trim());
  if (source.startsWith('$$') && NEEDS_DISPLAY.test(latex)) return displayMath(context, source.slice(2, -2), line);
  const children = toMathMl(context, latex, false, line);
  return children ? element('math', { dataLatex: latex }, children) : text(source);
}

export function displayMath(context: Context, source: string, line: number): Element {
  const latex = unescaped(context, source.trim());
  const children = toMathMl(context, latex, true, line);
  if (!children) return element('pre', {}, [element('code', { className: ['language-tex'] }, [text(latex)])]);
  return element('div', { className: ['wp-block-math'] }, [element('math', { display: 'block' }, children)]);
}

const UNDERSCORE = anyOf(
  'gi',
  /\\(?:text\w*|mathrm|mathtt|operatorname)\{[^{}]*\}/,
  /(?<![\\a-z])[a-z]{2,}\\_(?=[a-z]{2})/,
  /(\\_)/,
);

/** Undoes the escapes that carry TeX through a generator's Markdown. `max\_size`, and any `\_` in text, are meant. */
function unescaped({ options }: Context, latex: string): string {
  if (!hasExtension(options.dialect, 'escaped-math')) return latex;
  const tex = latex.replace(/\\\*/g, '*').replace(/(?<!\\)\\{4}(?!\\)/g, '\\\\');
  const braced = tex.includes('\\\\}') ? tex.replace(/\\(\\[{}])/g, '$1') : tex;
  return braced.replace(UNDERSCORE, (found, escaped) => (escaped ? '_' : found));
}

/** What KaTeX and MathJax take and Temml does not, with its equal. Used only on a formula that fails as it is. */
const REPAIRS: [written: RegExp, equal: string][] = [
  [/\\(KaTeX|MathJax)\b/g, String.raw`\text{$1}`],
  [/([_^])(\\(?:min|max|log|ln|sup|inf|lim|sin|cos|exp|det)\b)/g, '$1{$2}'],
  [/([_^])(\\(?:math\w+|text|bar|hat|tilde|vec)\s*\{[^{}]*\})/g, '$1{$2}'],
  [/\\require\{\w*\}|(?<!\\)\$/g, ''],
  [/\{eqnarray(\*?)\}/g, '{align$1}'],
  // Escapes that were meant for Markdown.
  [/\\(?=[*()])/g, ''],
  [/\\(?=[{}])/g, ''],
];

/** The same library and options as the editor's, so that a formula opens there as it was published. */
function parseTex(latex: string, displayMode: boolean): string {
  return temml.renderToString(latex, { displayMode, annotate: true, throwOnError: true });
}

/**
 * Outside an environment, `\\` starts a new line in KaTeX, but Temml leaves an empty operator and runs the lines
 * together.
 */
function parseDisplay(latex: string): string {
  const mathMl = parseTex(latex, true);
  const lostBreaks = (markup: string): number => markup.split('<mo></mo>').length - 1;
  // A break at the very end parts nothing.
  if (!latex.includes('\\\\') || lostBreaks(mathMl) <= Number(latex.endsWith('\\\\'))) return mathMl;
  try {
    const gathered = parseTex(`\\begin{gathered}${latex}\\end{gathered}`, true);
    return lostBreaks(gathered) < lostBreaks(mathMl) ? gathered : mathMl;
  } catch {
    return mathMl;
  }
}

/** Tries the formula as written, then after each repair. Some commands, such as `\tag`, need display mode. */
function parseLeniently(latex: string, displayMode: boolean): string {
  let firstError: unknown;
  const forms = [latex];
  for (const [written, equal] of REPAIRS) forms.push((forms.at(-1) ?? '').replace(written, equal));
  for (const form of new Set(forms)) {
    try {
      return displayMode || NEEDS_DISPLAY.test(form) ? parseDisplay(form) : parseTex(form, false);
    } catch (error) {
      firstError ??= error;
    }
  }
  throw firstError;
}

/** Temml leaves a reference empty, for a script in the page to fill. */
function withoutReferences(context: Context, latex: string, line: number): string {
  return latex.replace(/\\(eq)?ref\s*\{([^{}]*)\}/g, (written, inParentheses: string | undefined, label: string) => {
    const text = `${written} shows its label, since equations are not numbered. Give the equation a \\tag{1}, and write (1) here.`;
    report(context, 'bad-math', text, line);
    const shown = label.replace(/[_#%&$]/g, '\\$&');
    return `\\text{${inParentheses ? `(${shown})` : shown}}`;
  });
}

function toMathMl(context: Context, latex: string, displayMode: boolean, line: number): ElementContent[] | undefined {
  try {
    const [math] = parseHtml(parseLeniently(withoutReferences(context, latex, line), displayMode), line);
    return math?.type === 'element' ? math.children.map(selfContained) : undefined;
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

/**
 * CSS for overlines, underlines and strikes. Chromium draws `<menclose>` only with Temml's style sheet, which a site
 * does not have, and a missing line changes the formula's meaning.
 */
const ENCLOSURES = new Map([
  ['top', 'border-top:0.06em solid;padding-top:0.1em'],
  ['bottom', 'border-bottom:0.06em solid;padding-bottom:0.1em'],
  ['updiagonalstrike', 'text-decoration:line-through'],
]);

function selfContained(node: ElementContent): ElementContent {
  if (node.type !== 'element') return node;
  const { notation, style } = node.properties;
  const enclosure = node.tagName === 'menclose' ? ENCLOSURES.get(String(notation)) : undefined;
  // Without the last semicolon, as WordPress stores it for an Author.
  const css = enclosure ?? (typeof style === 'string' ? style.replace(/;\s*$/, '') : undefined);
  const properties = { ...node.properties, style: css, notation: enclosure ? undefined : notation };
  return element(enclosure ? 'mrow' : node.tagName, properties, node.children.map(selfContained));
}
