import type { ElementContent } from 'hast';
import { createHighlighterCore, type HighlighterCore, type RegexEngine, type ThemedToken } from 'shiki/core';
import { createOnigurumaEngine } from 'shiki/engine/oniguruma';
import { type BundledLanguage, bundledLanguages } from 'shiki/langs';
import { type BundledTheme, bundledThemes } from 'shiki/themes';
import { element, text } from '../html/tree.ts';
import type { Colours } from './markup.ts';

/** A longer line, such as one of minified code, gets one colour: some grammars take quadratic time. */
const MAX_LINE_LENGTH = 1000;

/** Names that other highlighters know and Shiki does not. */
const ALIASES = new Map(
  Object.entries({
    golang: 'go',
    python3: 'python',
    py3: 'python',
    pycon: 'python',
    node: 'javascript',
    objectivec: 'objective-c',
    terminal: 'shellsession',
    'shell-session': 'shellsession',
    svg: 'xml',
    xhtml: 'html',
    markup: 'html',
    patch: 'diff',
    mysql: 'sql',
    postgresql: 'sql',
    h: 'c',
    hpp: 'cpp',
    gradle: 'groovy',
    env: 'dotenv',
    'go-html-template': 'html',
  }),
);

/** The CSS for each bit of a token's `fontStyle`. */
const FONT_STYLES = ['font-style:italic', 'font-weight:bold', 'text-decoration:underline'];

/** Oniguruma as WebAssembly. Shiki's other engine uses Node's own regular expressions, which differ by version. */
let engine: Promise<RegexEngine> | undefined;
const highlighters = new Map<string, Promise<HighlighterCore>>();

/**
 * Each language has a highlighter of its own. A grammar takes in others that happen to be loaded, so with a shared one
 * a post's colours would depend on the posts before it.
 */
function highlighterFor(theme: BundledTheme, language: BundledLanguage | undefined): Promise<HighlighterCore> {
  engine ??= createOnigurumaEngine(import('shiki/wasm'));
  const key = `${theme} ${language}`;
  const langs = language ? [bundledLanguages[language]] : [];
  const highlighter =
    highlighters.get(key) ?? createHighlighterCore({ engine, themes: [bundledThemes[theme]], langs, warnings: false });
  highlighters.set(key, highlighter);
  return highlighter;
}

/** Colours each line. Code in an unknown language gets the theme's plain colour. */
export async function highlight(
  lines: string[],
  language: string | undefined,
  theme: BundledTheme,
): Promise<{ lines: ElementContent[][]; colours: Colours }> {
  const written = language?.toLowerCase() ?? '';
  const name = ALIASES.get(written) ?? written;
  const lang = Object.hasOwn(bundledLanguages, name) ? (name as BundledLanguage) : undefined;
  const highlighter = await highlighterFor(theme, lang);
  const { fg, bg } = highlighter.getTheme(theme);
  const colours = { text: fg.toLowerCase(), background: bg.toLowerCase() };
  // With its time limit, Shiki gives up on a line when the machine is busy.
  const limits = { tokenizeTimeLimit: 0, tokenizeMaxLineLength: MAX_LINE_LENGTH };
  const tokens = highlighter.codeToTokensBase(lines.join('\n'), { lang: lang ?? 'text', theme, ...limits });
  return { lines: lines.map((line, index) => spans(line, tokens[index] ?? [], colours)), colours };
}

/** Plain text gets a span too, because some themes give `<code>` a colour of their own. */
function spans(line: string, tokens: ThemedToken[], colours: Colours): ElementContent[] {
  const isWhole = tokens.map(({ content }) => content).join('') === line;
  const runs: { style: string; content: string }[] = [];
  for (const { content, color, fontStyle = 0 } of isWhole ? tokens : [{ content: line, offset: 0 } as ThemedToken]) {
    const fonts = FONT_STYLES.filter((_, bit) => fontStyle > 0 && fontStyle & (1 << bit));
    const style = content.trim() ? [`color:${color?.toLowerCase() || colours.text}`, ...fonts].join(';') : '';
    const last = runs.at(-1);
    if (last && (!style || style === last.style)) last.content += content;
    else if (content) runs.push({ style, content });
  }
  return runs.map(({ style, content }) => (style ? element('span', { style }, [text(content)]) : text(content)));
}
